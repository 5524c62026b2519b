import assert from 'node:assert/strict'
import minecraftProtocol from 'minecraft-protocol'
import { Checker } from '../checker/checker.js'
import { encode } from './bytes.js'

/** A copy of what one client sent and received, to be damaged and judged again. Packets go by the game's names. */
export class Recording {
  /** @type {(import('./client.js').Event & {packet?: import('./client.js').Packet})[]} */
  #events
  /** @type {string} */
  #version

  /** @param {import('./client.js').Client} client */
  constructor({ transcript, packets, facts }) {
    this.#version = facts.version
    let next = 0
    this.#events = transcript.map(event => 'sent' in event ? event : { ...event, packet: packets.entries[next++] })
  }

  /** Runs a new checker over the recording, and throws its first fault. */
  replay() {
    const checker = new Checker('login', this.#version)
    for (const event of this.#events) {
      if ('sent' in event) checker.sent(event.sent, event.fields)
      else checker.receive(event.received, event.now)
    }
    const [owed] = checker.owed()
    if (owed) throw owed
  }

  /**
   * Returns the index of the last packet of a kind.
   * @param {string} name
   * @param {(fields: any) => boolean} [matches]
   */
  #last(name, matches = () => true) {
    const index = this.#events.findLastIndex(({ packet }) => packet?.name === name && matches(packet.fields))
    assert.ok(index >= 0, `the recording has no such ${name}`)
    return index
  }

  /**
   * Changes the bytes of the last packet of a kind.
   * @param {string} name
   * @param {(bytes: Buffer, state: string) => Buffer} change
   * @param {(fields: any) => boolean} [matches]
   */
  replace(name, change, matches) {
    const event = this.#events[this.#last(name, matches)]
    event.received = change(Buffer.from(event.received), event.packet.state)
  }

  /**
   * Changes the last packet of a kind through minecraft-protocol's fields.
   * @param {string} name
   * @param {(params: any) => void} change
   * @param {(fields: any) => boolean} [matches]
   */
  edit(name, change, matches) {
    this.replace(name, (bytes, state) => {
      const { data } = minecraftProtocol.createDeserializer({ state, version: this.#version }).parsePacketBuffer(bytes)
      change(data.params)
      return encode(state, data.name, data.params, true, this.#version)
    }, matches)
  }

  /**
   * @param {string} name
   * @param {Buffer} received
   */
  insertAfter(name, received) {
    const index = this.#last(name)
    this.#events.splice(index + 1, 0, { received, now: this.#events[index].now })
  }

  /** @param {string} name */
  repeat(name) { this.insertAfter(name, this.#events[this.#last(name)].received) }

  /** @param {...Buffer} packets */
  append(...packets) {
    const { now } = this.#events.findLast(event => 'received' in event)
    this.#events.push(...packets.map(received => ({ received, now })))
  }

  /**
   * @param {string} name
   * @param {number} milliseconds
   */
  delay(name, milliseconds) { this.#events[this.#last(name)].now += milliseconds }

  /** @param {string} name every received packet of this kind goes */
  drop(name) { this.#events = this.#events.filter(({ packet }) => packet?.name !== name) }

  /** @param {string} name by minecraft-protocol's name */
  dropSent(name) { this.#events = this.#events.filter(({ sent }) => sent !== name) }
}
