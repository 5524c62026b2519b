// A second opinion on light, from its defining equation rather than from a flood fill.
import { data, factsFor } from '../checker/facts.js'

/** @typedef {import('../checker/level.js').Level} Level */

const SIDES = [[0, 1, 0], [0, -1, 0], [1, 0, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1]]

// minecraft-data has one light figure for all states of a block, so only blocks whose states agree are judged.
const SOLID = /^(stone|deepslate|dirt|grass_block|bedrock|granite|diorite|andesite|tuff|gravel|sand|snow_block|\w+_log|\w+_planks)$/
const DIMMING = /^(water|\w+_leaves)$/
const CLEAR = /^(glass|short_grass|tall_grass|torch|wall_torch|glowstone)$/

/** @type {Map<number, {solid: boolean, dims: boolean, emits: number}>} */
const OPTICS = new Map()
for (const { name, minStateId, maxStateId, emitLight } of data.blocksArray) {
  if (!factsFor().blocks.isAir[minStateId] && ![SOLID, DIMMING, CLEAR].some(family => family.test(name))) continue
  const optics = { solid: SOLID.test(name) || name === 'glowstone', dims: DIMMING.test(name), emits: emitLight }
  for (let state = minStateId; state <= maxStateId; state++) OPTICS.set(state, optics)
}

/**
 * Tests that each cell of a chunk is as bright as its own glow, or its brightest neighbour less one, and that full
 * sky light falls straight down. Cells beside an unjudged block or a missing chunk are left out.
 * @param {Level} level
 * @param {number} chunkX
 * @param {number} chunkZ
 * @returns {{judged: number, shaded: number, wrong: string[]}} `shaded` counts the judged values from 1 to 14
 */
export function auditLight(level, chunkX, chunkZ, [bottom, top] = [level.minY + 1, level.minY + level.height - 2]) {
  const result = { judged: 0, shaded: 0, wrong: [] }
  for (let cell = 0; cell < 256 * (top - bottom + 1); cell++) {
    const [x, y, z] = [chunkX * 16 + (cell & 15), bottom + (cell >> 8), chunkZ * 16 + (cell >> 4 & 15)]
    const own = OPTICS.get(level.state(x, y, z))
    if (!own || !SIDES.every(([dx, dy, dz]) => OPTICS.has(level.state(x + dx, y + dy, z + dz)))) continue
    for (const layer of ['sky', 'block']) {
      const around = own.solid ? [] : SIDES.map(([dx, dy, dz]) => level.light(layer, x + dx, y + dy, z + dz))
      const source = layer === 'block' ? own.emits : around[0] === 15 && !own.dims ? 15 : 0
      const [expected, actual] = [Math.max(source, Math.max(...around) - 1), level.light(layer, x, y, z)]
      result.judged++
      if (actual > 0 && actual < 15) result.shaded++
      if (actual !== expected && result.wrong.length < 5) result.wrong.push(`${layer} light at ${x},${y},${z} is ${actual}, not ${expected}`)
    }
  }
  return result
}
