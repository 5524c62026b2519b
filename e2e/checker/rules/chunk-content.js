// Whether the parts of one chunk agree with each other.
import { longsFor, unpack } from '../decode/chunks.js'
import { demand, Fault } from '../fault.js'

/** @typedef {import('../level.js').Level} Level */
/** @typedef {import('../level.js').Chunk} Chunk */

const WORLD_SURFACE = 1
const MOTION_BLOCKING = 4
const MOTION_BLOCKING_NO_LEAVES = 5
const DARK = Buffer.alloc(2048)

/**
 * Checks the counts, heightmaps and block entities of a chunk that the level holds.
 * @param {Level} level
 * @param {Chunk} chunk
 * @param {{type: number, longs: Buffer}[]} heightmaps
 */
export function checkContent(level, chunk, heightmaps) {
  demand(chunk.sections.length === level.height / 16, 'sections', `${chunk.sections.length} in a height of ${level.height}`)
  const { isAir, hasFluid, needsBlockEntity } = level.facts.blocks
  const tops = { block: new Uint16Array(256), fluid: new Uint16Array(256) }
  let drawn = 0
  chunk.sections.forEach(({ nonAir, fluids, blocks }, index) => {
    let [blockCount, fluidCount] = [0, 0]
    const cells = blocks.length === 1 && isAir[blocks[0]] ? 0 : 4096
    for (let cell = 0; cell < cells; cell++) {
      const state = blocks[blocks.length === 1 ? 0 : cell]
      if (isAir[state]) continue
      const top = index * 16 + (cell >> 8) + 1
      tops.block[cell & 255] = top
      if (hasFluid[state]) tops.fluid[cell & 255] = top
      blockCount++
      fluidCount += hasFluid[state]
      drawn += needsBlockEntity[state]
    }
    demand(nonAir === blockCount, 'block-count', `section ${index} says ${nonAir} and has ${blockCount}`)
    demand(!level.facts.since('26.1') || fluids === fluidCount, 'fluid-count', `section ${index} says ${fluids} and has ${fluidCount}`)
  })
  checkHeightmaps(level, heightmaps, tops)
  checkBlockEntities(level, chunk, drawn)
}

/**
 * @param {Level} level
 * @param {{type: number, longs: Buffer}[]} heightmaps
 * @param {{block: Uint16Array, fluid: Uint16Array}} tops the height of each column's highest block and fluid
 */
function checkHeightmaps(level, heightmaps, tops) {
  const bits = Math.ceil(Math.log2(level.height + 1))
  demand(heightmaps.length === 3, 'heightmap', `${heightmaps.length} of them`)
  const [surface, motion, noLeaves] = [WORLD_SURFACE, MOTION_BLOCKING, MOTION_BLOCKING_NO_LEAVES].map((type) => {
    const longs = heightmaps.find(map => map.type === type)?.longs
    demand(longs?.length === 8 * longsFor(256, bits), 'heightmap', `type ${type} is missing or has the wrong length`)
    return unpack(longs, 256, bits)
  })
  // Which blocks stop motion is not in minecraft-data, so those two maps are only bounded.
  for (let i = 0; i < 256; i++) {
    if (surface[i] !== tops.block[i] || motion[i] > surface[i] || motion[i] < tops.fluid[i] || noLeaves[i] > motion[i]) {
      throw new Fault('heightmap', `column ${i} is ${tops.block[i]} high, sent as ${surface[i]}, ${motion[i]} and ${noLeaves[i]}`)
    }
  }
}

/**
 * @param {Level} level
 * @param {Chunk} chunk
 * @param {number} drawn how many of its blocks are invisible without a block entity
 */
function checkBlockEntities(level, chunk, drawn) {
  const places = new Set()
  let listed = 0
  for (const { x, y, z, type } of chunk.blockEntities) {
    listed += level.facts.blocks.needsBlockEntity[checkBlockEntity(level, { x: chunk.x * 16 + x, y, z: chunk.z * 16 + z, type })]
    places.add(`${x},${y},${z}`)
  }
  demand(places.size === chunk.blockEntities.length, 'block-entity', 'two in one place')
  demand(listed === drawn, 'block-entity', `${drawn - listed} blocks would be invisible`)
}

/**
 * Checks that a block entity suits its block, and returns the block's state.
 * @param {Level} level
 * @param {{x: number, y: number, z: number, type: number}} entity
 */
export function checkBlockEntity(level, { x, y, z, type }) {
  const state = level.state(x, y, z) ?? 0
  const { blocks } = level.facts
  demand(blocks.blockEntity[state] === type, 'block-entity', `type ${type} in ${blocks.describe(state).name} at ${x},${y},${z}`)
  return state
}

/**
 * Checks light data and stores it in its chunk.
 * @param {Level} level
 * @param {Chunk} chunk
 * @param {Record<'sky' | 'block', import('../decode/chunks.js').LightLayer>} light
 */
export function applyLight(level, chunk, light) {
  const count = level.height / 16 + 2
  demand(level.hasSky || light.sky.mask === 0n, 'light', `sky light in ${level.name}`)
  for (const [layer, { mask, empty, arrays }] of Object.entries(light)) {
    demand((mask | empty) >> BigInt(count) === 0n, 'light', `a ${layer} mask has more than ${count} bits`)
    demand((mask & empty) === 0n, 'light', `a ${layer} section is both sent and empty`)
    demand(arrays.every(array => array.length === 2048), 'light', `a ${layer} array is not 2048 bytes`)
    let used = 0
    for (let bit = 0; bit < count; bit++) {
      if (mask >> BigInt(bit) & 1n) chunk.light[layer][bit] = arrays[used++]
      if (empty >> BigInt(bit) & 1n) chunk.light[layer][bit] = DARK
    }
    demand(used === arrays.length, 'light', `${arrays.length} ${layer} arrays for ${used} bits`)
  }
}
