import { decode } from './decode/packets.js'
import { Reader } from './decode/reader.js'
import { factsFor } from './facts.js'
import { demand, Fault } from './fault.js'
import { Frames } from './frames.js'
import { Registries } from './registries.js'
import { BorderRules } from './rules/border.js'
import { ChunkRules } from './rules/chunks.js'
import { CommandRules } from './rules/commands.js'
import { ConfigurationRules } from './rules/configuration.js'
import { ConnectionRules } from './rules/connection.js'
import { EntityRules } from './rules/entities.js'
import { InventoryRules } from './rules/inventory.js'
import { JoinRules } from './rules/join.js'
import { MapRules } from './rules/maps.js'

/** @typedef {import('./decode/packets.js').State} State */
/** @typedef {{state: State, name: string, fields: any, bytes: Buffer}} Packet */
/** @typedef {Record<string, (fields: any) => void>} Handlers */

/**
 * One family of rules. `received` is keyed by the game's packet names, `sent` by minecraft-protocol's.
 * @typedef {{received: Handlers, sent?: Handlers, owed?: () => Fault[]}} Rules
 */

const MAX_SILENCE_MS = 30_000

/**
 * Judges all that one connection receives as strictly as the game's client would, or more so, and keeps what that
 * client would know. Its methods throw a Fault; after one the checker is spent.
 */
export class Checker {
  frames = new Frames()
  /** @type {import('./level.js').Level | null} */
  level = null
  /** @type {Rules[]} */
  #rules
  #lastHeard = Infinity

  /**
   * @param {State} state what the handshake asked for
   * @param {string} [version] of the client
   */
  constructor(state, version) {
    this.state = state
    this.facts = factsFor(version)
    this.registries = new Registries(this.facts)
    this.connection = new ConnectionRules(this)
    this.player = new JoinRules(this)
    this.entities = new EntityRules(this)
    this.inventory = new InventoryRules()
    this.commands = new CommandRules(this)
    this.maps = new MapRules(this)
    this.border = new BorderRules(this)
    this.#rules = [
      ...[this.connection, new ConfigurationRules(this), this.player, new ChunkRules(this)],
      ...[this.entities, this.inventory, this.commands, this.maps, this.border],
    ]
  }

  /**
   * Judges a packet from the server.
   * @param {Buffer} bytes its id and body, uncompressed
   * @param {number} now in milliseconds
   * @returns {Packet}
   */
  receive(bytes, now) {
    demand(now - this.#lastHeard <= MAX_SILENCE_MS, 'silence', `${now - this.#lastHeard} ms without a packet`)
    this.#lastHeard = now
    const { state } = this
    const { name, fields } = decode(state, new Reader(bytes, this.registries))
    try {
      this.connection.admit(name)
      for (const rules of this.#rules) rules.received[name]?.(fields)
    } catch (error) {
      if (error instanceof Fault) error.message = `${name}: ${error.message}`
      throw error
    }
    return { state, name, fields, bytes }
  }

  /**
   * Notes a packet to the server, since some rules are about answers.
   * @param {string} name
   * @param {object} fields
   */
  sent(name, fields) {
    for (const rules of this.#rules) rules.sent?.[name]?.(fields)
  }

  /** Lists what the server has yet to send: faults, if the connection is healthy and they stay. */
  owed() {
    return this.#rules.flatMap(rules => rules.owed?.() ?? [])
  }
}
