import { demand } from '../fault.js'

/** @typedef {import('../level.js').Entity} Entity */

const SWINGS = [0, 3]
const WAKE_UP = 2
const GUARDIAN_ATTACK = 21
const SNIFFER_DIG = 63
/** A client numbers the parts of a dragon after the dragon itself. */
const DRAGON_PARTS = 8

/** The player list and the entities in sight. */
export class EntityRules {
  /** @type {Map<string, Record<string, any>>} the player list, by UUID */
  players = new Map()
  /** @type {Entity | null} */
  self = null
  #checker

  /** @param {import('../checker.js').Checker} checker */
  constructor(checker) {
    this.#checker = checker
  }

  /** @param {{entity: number, step?: import('../decode/reader.js').Point}} move */
  #move = ({ entity: id, step, ...fields }) => {
    const entity = Object.assign(this.#find(id), fields)
    if (!step) return
    const { x, y, z } = entity.position
    entity.position = { x: x + step.x, y: y + step.y, z: z + step.z }
  }

  /** @param {{keep?: number}} join */
  #join = ({ keep = 0 }) => {
    const metadata = keep & 2 ? this.self.metadata : {}
    this.self = { type: 'player', uuid: this.#checker.connection.profile.uuid, metadata, equipment: [] }
  }

  /** @type {import('../checker.js').Handlers} */
  received = {
    login: this.#join,
    respawn: this.#join,
    player_info_update: ({ players }) => {
      for (const update of players) {
        demand('name' in update || this.players.has(update.uuid), 'player-info', `${update.uuid} is not listed`)
        this.players.set(update.uuid, { ...this.players.get(update.uuid), ...update })
      }
    },
    player_info_remove: ({ uuids }) => uuids.forEach(uuid => this.players.delete(uuid)),
    add_entity: ({ entity: id, ...fields }) => {
      const { level: { entities }, player } = this.#checker
      demand(id > 0 && id !== player.entity && !entities.has(id), 'entity-id', `${id} is not free`)
      for (let part = 1; part <= DRAGON_PARTS; part++) {
        const taken = entities.get(id - part)?.type === 'ender_dragon' || (fields.type === 'ender_dragon' && this.#known(id + part))
        demand(!taken, 'entity-id', `${id} clashes with a dragon's part`)
      }
      demand(![this.self, ...entities.values()].some(other => other.uuid === fields.uuid), 'entity-id', `${fields.uuid} is not free`)
      demand(fields.type !== 'player' || this.players.has(fields.uuid), 'player-info', `${fields.uuid} is not listed`)
      if (fields.type === 'painting') demand(fields.data >= 2 && fields.data <= 5, 'entity-kind', 'a painting that is not upright')
      if (fields.type === 'falling_block') demand(fields.data >= 0 && fields.data < this.#checker.facts.builtIn.block_state, 'registry-id', `no block state ${fields.data}`)
      entities.set(id, { ...fields, metadata: {}, equipment: [] })
    },
    remove_entities: ({ entities }) => {
      for (const id of entities) demand(this.#checker.level.entities.delete(id), 'entity-id', `${id} is unknown`)
    },
    move_entity_pos: this.#move,
    move_entity_pos_rot: this.#move,
    move_entity_rot: this.#move,
    entity_position_sync: this.#move,
    rotate_head: this.#move,
    set_entity_motion: this.#move,
    take_item_entity: ({ entity: id, collector }) => {
      this.#find(id)
      demand(this.#isLiving(this.#find(collector)), 'entity-kind', 'the collector is not alive')
    },
    set_entity_link: ({ entity: id, holder }) => {
      if (holder !== 0) this.#find(holder)
      this.#find(id).holder = holder
    },
    set_passengers: ({ entity: id, passengers }) => {
      const vehicle = this.#find(id)
      for (const other of [this.self, ...this.#checker.level.entities.values()]) {
        if (other.vehicle === id) delete other.vehicle
      }
      for (const passenger of passengers) {
        for (let under = id; under !== undefined; under = this.#known(under)?.vehicle) {
          demand(under !== passenger, 'riding', `${passenger} would ride itself`)
        }
        this.#find(passenger).vehicle = id
      }
      vehicle.passengers = passengers
    },
    move_vehicle: (fields) => {
      const vehicle = this.#known(this.self.vehicle)
      demand(vehicle, 'riding', 'the player rides nothing')
      Object.assign(vehicle, fields)
    },
    animate: ({ entity: id, action }) => {
      const entity = this.#find(id)
      demand(SWINGS.includes(action) ? this.#isLiving(entity) : action !== WAKE_UP || entity.type === 'player', 'entity-kind', `action ${action} on ${entity.type}`)
    },
    swing_animation: ({ entity: id }) => demand(this.#isLiving(this.#find(id)), 'entity-kind', 'not alive'),
    entity_event: ({ entity: id, event }) => {
      const { type } = this.#find(id)
      demand(event !== GUARDIAN_ATTACK || type.endsWith('guardian'), 'entity-kind', `event ${event} on ${type}`)
      demand(event !== SNIFFER_DIG || type === 'sniffer', 'entity-kind', `event ${event} on ${type}`)
    },
    update_attributes: ({ entity: id }) => demand(this.#isLiving(this.#find(id)), 'entity-kind', 'not alive'),
    damage_event: ({ entity, attacker, direct }) => [entity, attacker, direct].filter(id => id !== -1).forEach(id => this.#find(id)),
    set_equipment: ({ entity: id, slots }) => {
      const entity = this.#find(id)
      demand(this.#isLiving(entity), 'entity-kind', 'not alive')
      for (const { slot, item } of slots) entity.equipment[slot] = item
    },
    set_entity_data: ({ entity: id, values }) => {
      const entity = this.#find(id)
      const fields = this.#checker.facts.fieldsOf(entity.type)
      for (const { index, serializer, value } of values) {
        const field = fields[index] ?? {}
        demand(field.serializer === serializer, 'metadata', `${serializer} at index ${index} (${field.name}) of ${entity.type}`)
        entity.metadata[field.name] = value
      }
    },
  }

  /** @param {Entity} entity */
  #isLiving({ type }) {
    return this.#checker.facts.fieldsOf(type).some(field => field.name === 'health')
  }

  /**
   * @param {number} id
   * @returns {Entity}
   */
  #find(id) {
    const entity = this.#known(id)
    demand(entity, 'entity-id', `${id} is unknown`)
    return entity
  }

  /**
   * @param {number | undefined} id
   * @returns {Entity | undefined}
   */
  #known(id) {
    return id === this.#checker.player.entity ? this.self : this.#checker.level.entities.get(id)
  }
}
