import { demand, Fault } from '../fault.js'
import { Level } from '../level.js'

/** The void in which a player takes the bot checks and waits for their password. */
export const GATE = 'bastion:gate'
/** The copy of a place in the world that stands in for the void at the password prompt. */
export const LOBBY = 'bastion:lobby'

/** @param {string} dimension */
export const isGate = dimension => dimension === GATE || dimension === LOBBY

const CHANGE_GAME_MODE = 3
const CHUNKS_COMING = 13
const OWED_EVERYWHERE = ['player_position', 'game_event 13']
const OWED_IN_THE_WORLD = [
  'player_abilities',
  'set_held_slot',
  'initialize_border',
  'set_time',
  'set_default_spawn_position',
  'container_set_content',
]

/** Logins and respawns, and the state of the client's own player. */
export class JoinRules {
  entity = 0
  gameMode = 0
  abilities = 0
  /** Where the server last put the player, or the player last said it was. */
  position = { x: 0, y: 0, z: 0 }
  yaw = 0
  pitch = 0
  #checker
  /** @type {string[]} */
  #dimensions = []
  /** @type {Set<string>} */
  #missing = new Set()

  /** @param {import('../checker.js').Checker} checker */
  constructor(checker) {
    this.#checker = checker
  }

  /** @type {import('../checker.js').Handlers} */
  received = {
    ...Object.fromEntries(OWED_IN_THE_WORLD.map(name => [name, () => this.#missing.delete(name)])),
    login: (login) => {
      demand(login.entity > 0, 'entity-id', `the player is entity ${login.entity}`)
      this.entity = login.entity
      this.#dimensions = login.dimensions
      this.#enter(login)
    },
    respawn: (respawn) => {
      demand(this.#missing.size === 0, 'join-complete', `the last join had no ${[...this.#missing].join(', ')}`)
      this.#enter(respawn)
    },
    player_abilities: ({ flags }) => {
      this.abilities = flags
      this.#missing.delete('player_abilities')
    },
    game_event: ({ event, value }) => {
      if (event === CHUNKS_COMING) this.#missing.delete('game_event 13')
      if (event !== CHANGE_GAME_MODE) return
      demand([0, 1, 2, 3].includes(value), 'value', `game mode ${value}`)
      this.gameMode = value
    },
    player_position: ({ position, yaw, pitch, relative }) => {
      /** @type {(bit: number, old: number, given: number) => number} */
      const apply = (bit, old, given) => relative >> bit & 1 ? old + given : given
      const { x, y, z } = this.position
      this.position = { x: apply(0, x, position.x), y: apply(1, y, position.y), z: apply(2, z, position.z) }
      this.yaw = apply(3, this.yaw, yaw)
      this.pitch = apply(4, this.pitch, pitch)
      this.#missing.delete('player_position')
    },
  }

  /** @param {{x?: number, y?: number, z?: number, yaw?: number, pitch?: number}} move */
  #moved = ({ x, y, z, yaw = this.yaw, pitch = this.pitch }) => {
    Object.assign(this, { yaw, pitch, position: x === undefined ? this.position : { x, y, z } })
  }

  /** @type {import('../checker.js').Handlers} */
  sent = { position: this.#moved, position_look: this.#moved, look: this.#moved }

  /** @param {{dimension: string, dimensionType: number, gameMode: number}} spawn */
  #enter({ dimension, dimensionType, gameMode }) {
    const checker = this.#checker
    demand(this.#dimensions.includes(dimension), 'dimension', `${dimension} is not among ${this.#dimensions}`)
    // The client keeps its chunks and entities when the dimension stays the same.
    if (checker.level?.name !== dimension) {
      checker.level = new Level(dimension, checker.registries.entries.get('dimension_type')[dimensionType].value, checker.facts)
    }
    this.gameMode = gameMode
    this.#missing = new Set(isGate(dimension) ? OWED_EVERYWHERE : [...OWED_EVERYWHERE, ...OWED_IN_THE_WORLD])
  }

  owed() {
    const { level } = this.#checker
    const faults = [...this.#missing].map(name => new Fault('join-complete', `no ${name} came`))
    if (!level || faults.length > 0) return faults
    // The loading screen stays until the player's own section is drawn, which takes its neighbours too.
    const [x, z] = [Math.floor(this.position.x / 16), Math.floor(this.position.z / 16)]
    const surrounded = [-1, 0, 1].every(dx => [-1, 0, 1].every(dz => level.chunk(x + dx, z + dz)))
    return surrounded ? [] : [new Fault('join-complete', `chunks are missing round the player's own, ${x},${z}`)]
  }
}
