// What the checker knows of block states.

const ALWAYS_FLUID = new Set(['water', 'lava', 'seagrass', 'tall_seagrass', 'kelp', 'kelp_plant', 'bubble_column'])

// In the registry order of 26.1. A type without a pattern belongs to the block of its own name.
export const BLOCK_ENTITIES = Object.freeze({
  furnace: null,
  chest: /^(.*copper_)?chest$/,
  trapped_chest: null,
  ender_chest: null,
  jukebox: null,
  dispenser: null,
  dropper: null,
  sign: /(?<!hanging)_sign$/,
  hanging_sign: /_hanging_sign$/,
  mob_spawner: /^spawner$/,
  creaking_heart: null,
  piston: /^moving_piston$/,
  brewing_stand: null,
  enchanting_table: null,
  end_portal: null,
  beacon: null,
  skull: /(?<!piston)_(skull|head)$/,
  daylight_detector: null,
  hopper: null,
  comparator: null,
  banner: /_banner$/,
  structure_block: null,
  end_gateway: null,
  command_block: /command_block$/,
  shulker_box: /shulker_box$/,
  bed: /_bed$/,
  conduit: null,
  barrel: null,
  smoker: null,
  blast_furnace: null,
  lectern: null,
  bell: null,
  jigsaw: null,
  campfire: /campfire$/,
  beehive: /^bee(hive|_nest)$/,
  sculk_sensor: null,
  calibrated_sculk_sensor: null,
  sculk_catalyst: null,
  sculk_shrieker: null,
  chiseled_bookshelf: null,
  shelf: /_shelf$/,
  brushable_block: /^suspicious_/,
  decorated_pot: null,
  crafter: null,
  trial_spawner: null,
  vault: null,
  test_block: null,
  test_instance_block: null,
  copper_golem_statue: /copper_golem_statue$/,
})

// These blocks have no model of their own, or only part of one.
const DRAWN = new Set([
  'chest',
  'trapped_chest',
  'ender_chest',
  'sign',
  'hanging_sign',
  'bed',
  'banner',
  'skull',
  'shulker_box',
  'conduit',
  'bell',
  'decorated_pot',
  'end_portal',
  'end_gateway',
  'enchanting_table',
  'copper_golem_statue',
])

/** The block states of one version. Its tables are by state id. */
export class Blocks {
  #data

  /** @param {import('./facts.js').Reference} reference */
  constructor({ data, builtIn, blockEntities }) {
    this.#data = data
    this.isAir = new Uint8Array(builtIn.block_state)
    this.hasFluid = new Uint8Array(builtIn.block_state)
    this.needsBlockEntity = new Uint8Array(builtIn.block_state)
    /** A type id, or -1. */
    this.blockEntity = new Int8Array(builtIn.block_state)
    for (const { name, states, minStateId, maxStateId } of data.blocksArray) {
      const range = [minStateId, maxStateId + 1]
      const type = blockEntities.findIndex(own => BLOCK_ENTITIES[own]?.test(name) ?? own === name)
      this.blockEntity.fill(type, ...range)
      this.needsBlockEntity.fill(Number(DRAWN.has(blockEntities[type])), ...range)
      this.isAir.fill(Number(/^(cave_|void_)?air$/.test(name)), ...range)
      this.hasFluid.fill(Number(ALWAYS_FLUID.has(name)), ...range)
      if (!states.some(property => property.name === 'waterlogged')) continue
      for (let state = minStateId; state <= maxStateId; state++) {
        this.hasFluid[state] = Number(this.describe(state).properties.waterlogged === 'true')
      }
    }
  }

  /**
   * Returns the name and properties of a state.
   * @param {number} state
   * @returns {{name: string, properties: Record<string, string>}}
   */
  describe(state) {
    const block = this.#data.blocksByStateId[state]
    /** @type {Record<string, string>} */
    const properties = {}
    let rest = state - block.minStateId
    for (const { name, values = ['true', 'false'] } of block.states.toReversed()) {
      properties[name] = values[rest % values.length]
      rest = Math.floor(rest / values.length)
    }
    return { name: block.name, properties }
  }
}
