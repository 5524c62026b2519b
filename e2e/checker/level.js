/**
 * @typedef {object} Chunk
 * @property {number} x
 * @property {number} z
 * @property {import('./decode/chunks.js').Section[]} sections
 * @property {{x: number, y: number, z: number, type: number, nbt: any}[]} blockEntities as first sent
 * @property {{sky: (Buffer | undefined)[], block: (Buffer | undefined)[]}} light from the section below the world
 */

/**
 * @typedef {object} Entity
 * @property {string} type
 * @property {string} uuid
 * @property {import('./decode/reader.js').Point} [position]
 * @property {number} [yaw]
 * @property {number} [pitch]
 * @property {number} [headYaw]
 * @property {import('./decode/reader.js').Point} [velocity]
 * @property {number} [vehicle]
 * @property {number} [holder] of its lead, or 0
 * @property {number[]} [passengers] as last sent
 * @property {Record<string, any>} metadata by minecraft-data's names
 * @property {(import('./decode/items.js').Stack | null)[]} equipment
 */

/** @type {(x: number, y: number, z: number) => number} */
const cell = (x, y, z) => (y & 15) << 8 | (z & 15) << 4 | x & 15

/** @type {(x: number, z: number) => number} */
const key = (x, z) => x * 2 ** 23 + z

/** One dimension, as far as a client has been told of it. */
export class Level {
  /** @type {Map<number, Chunk>} */
  chunks = new Map()
  /** @type {Map<number, Entity>} */
  entities = new Map()
  /** @type {{x: number, z: number} | null} */
  centre = null

  /**
   * @param {string} name
   * @param {{min_y: number, height: number, has_skylight: number}} type
   * @param {import('./facts.js').Facts} facts
   */
  constructor(name, type, facts) {
    this.facts = facts
    this.name = name
    this.minY = type.min_y
    this.height = type.height
    this.hasSky = Boolean(type.has_skylight)
  }

  /** @type {(x: number, z: number) => Chunk | undefined} */
  chunk = (x, z) => this.chunks.get(key(x, z))

  /** @param {Chunk} chunk */
  add(chunk) { this.chunks.set(key(chunk.x, chunk.z), chunk) }

  /** @type {(x: number, z: number) => boolean} */
  forget = (x, z) => this.chunks.delete(key(x, z))

  /** @type {(x: number, y: number, z: number) => import('./decode/chunks.js').Section | undefined} */
  section = (x, y, z) => this.chunk(x >> 4, z >> 4)?.sections[y - this.minY >> 4]

  /** @type {(x: number, y: number, z: number) => number | undefined} */
  state = (x, y, z) => {
    const blocks = this.section(x, y, z)?.blocks
    return blocks?.[blocks.length === 1 ? 0 : cell(x, y, z)]
  }

  /** @type {(x: number, y: number, z: number, state: number) => void} */
  setState = (x, y, z, state) => {
    const section = this.section(x, y, z)
    if (section.blocks.length === 1) section.blocks = new Uint16Array(4096).fill(section.blocks[0])
    section.blocks[cell(x, y, z)] = state
  }

  /** @type {(x: number, y: number, z: number) => {name: string, properties: Record<string, string>} | undefined} */
  block = (x, y, z) => {
    const state = this.state(x, y, z)
    return state === undefined ? undefined : this.facts.blocks.describe(state)
  }

  /**
   * Returns a light level. Like the game, it takes sky light that was never sent from the next section above.
   * @type {(layer: 'sky' | 'block', x: number, y: number, z: number) => number | undefined}
   */
  light = (layer, x, y, z) => {
    const arrays = this.chunk(x >> 4, z >> 4)?.light[layer]
    if (!arrays) return undefined
    const own = (y - this.minY >> 4) + 1
    const open = layer === 'sky' && this.hasSky
    const array = arrays[own] ?? (open ? arrays.find((above, i) => above && i > own) : undefined)
    if (!array) return open ? 15 : 0
    const index = cell(x, arrays[own] ? y : 0, z)
    return array[index >> 1] >> 4 * (index & 1) & 15
  }
}
