import { mkdirSync, writeFileSync } from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { Checker } from '../checker/checker.js'
import { isGate } from '../checker/rules/join.js'
import { Journal } from './journal.js'
import { misreadByMinestom } from './misread.js'

/** @typedef {import('../checker/checker.js').Packet} Packet */
/** @typedef {{received: Buffer, now: number, state?: string} | {sent: string, fields: object}} Event */
/** @typedef {{name: string, host: string, port: number, from?: string, version?: string, serverTail: () => string}} Target */

const FAREWELLS = ['disconnect', 'login_disconnect']
/** The bytes of a chunk packet's id and coordinates. */
const CHUNK_HEADER = 9

let connections = 0
let recordings = 0

/** Returns a loopback address that no other client of this process has. */
export function newAddress() {
  const number = ++connections
  return `127.1.${Math.floor(number / 250)}.${number % 250 + 1}`
}

/** One connection to the server: all that it receives is recorded and passes the checker. Subclasses do the talking. */
export class Client {
  /** @type {Journal<Packet>} */
  packets
  /** @type {Event[]} both directions, in order, so that a checker can be run over them again */
  transcript = []
  /** @type {Error[]} */
  faults = []
  closed = false
  /** Puts the recording in a subfolder, out of Minestom's sight. */
  recordingFolder = ''
  /** @type {WeakMap<object, number>} the last sequence number in each level */
  #sequences = new WeakMap()

  /**
   * @param {Target} target
   * @param {'status' | 'login'} state
   */
  constructor({ name, host, port, from = net.isIPv6(host) ? host : newAddress(), version, serverTail }, state) {
    this.name = name
    this.address = from
    this.checker = new Checker(state, version)
    this.packets = new Journal(() => `${name} last read: ${JSON.stringify(this.messages().slice(-4))}\n${serverTail()}`)
    this.socket = net.connect({ host, port, localAddress: from, noDelay: true })
    // The server may reset a connection that it drops; the close that follows is what counts.
    this.socket.on('error', () => {})
    this.socket.on('close', () => {
      this.closed = true
      this.packets.close(new Error(`${name} was disconnected: ${this.farewell ?? 'no reason given'}`))
    })
  }

  get facts() { return this.checker.facts }
  get level() { return this.checker.level }
  get player() { return this.checker.player }
  get inventory() { return this.checker.inventory }
  get uuid() { return this.checker.connection.profile.uuid }
  get inWorld() { return this.level !== null && !isGate(this.level.name) }

  /** @returns {string | undefined} the reason that the server gave for closing */
  get farewell() { return this.packets.entries.findLast(packet => FAREWELLS.includes(packet.name))?.fields.text }

  /**
   * Passes decrypted bytes from the server to the checker.
   * @param {Buffer} bytes
   * @param {(packet: Packet) => void} [answer] called for each packet, before any wait sees it
   */
  inspect(bytes, answer) {
    if (this.faults.length > 0) return
    try {
      for (const received of this.checker.frames.push(bytes)) {
        const now = performance.now()
        this.transcript.push({ received, now, state: this.checker.state })
        const packet = this.checker.receive(received, now)
        answer?.(packet)
        this.packets.add(packet)
      }
    } catch (error) {
      this.fail(error)
    }
  }

  /**
   * Fails every wait on this client, and its test at the end.
   * @param {Error} error
   */
  fail(error) {
    this.faults.push(error)
    this.packets.close(new Error(`${this.name} found a fault: ${error.message}`))
  }

  /**
   * Tells the checker of a packet to the server.
   * @param {string} name
   * @param {object} fields
   */
  note(name, fields) {
    this.transcript.push({ sent: name, fields })
    this.checker.sent(name, fields)
  }

  /** Returns the sequence number for a dig or a click. As in the game, they start again in each dimension. */
  nextSequence() {
    const sequence = (this.#sequences.get(this.level) ?? 0) + 1
    this.#sequences.set(this.level, sequence)
    return sequence
  }

  /** Returns the index that the next packet will have. */
  mark() { return this.packets.length }

  /**
   * Returns the fields of every packet of one kind so far.
   * @param {string} name
   * @returns {any[]}
   */
  all(name, from = 0) {
    return this.packets.entries.slice(from).filter(packet => packet.name === name).map(packet => packet.fields)
  }

  /** @returns {string[]} the chat so far, as a player reads it */
  messages(from = 0) {
    return this.all('system_chat', from).map(message => message.text)
  }

  /**
   * Waits for a packet, old or new, and returns its fields.
   * @param {string} name
   * @param {(fields: any) => unknown} [matches]
   * @param {number} [patience]
   */
  async packet(name, matches = () => true, from = 0, patience) {
    const what = `${this.name} to receive ${name} ${matches}`
    return (await this.packets.find(packet => packet.name === name && matches(packet.fields), from, what, patience)).fields
  }

  /**
   * Waits for a chat line, old or new, and returns it.
   * @param {RegExp | string} expected a string has to be the whole line
   * @returns {Promise<string>}
   */
  async hears(expected, from = 0) {
    /** @param {Packet} packet */
    const matches = ({ name, fields }) =>
      name === 'system_chat' && (typeof expected === 'string' ? fields.text === expected : expected.test(fields.text))
    return (await this.packets.find(matches, from, `${this.name} to read ${expected}`)).fields.text
  }

  /**
   * Waits until something is true of what this client knows.
   * @template R
   * @param {() => R} condition
   * @param {string} [what]
   */
  until(condition, what) { return this.packets.until(condition, what) }

  /** Waits until the client is in some dimension, and the server owes it nothing. */
  async settled() {
    try {
      await this.until(() => this.level && this.checker.owed().length === 0, `${this.name} to have all it needs`)
    } catch (error) {
      error.message += `\nstill owed: ${this.checker.owed().map(fault => fault.message).join('; ')}`
      throw error
    }
  }

  /**
   * Waits for the server to close the connection, and returns the reason that it gave.
   * @param {number} [patience]
   */
  async disconnected(patience) {
    await this.packets.until(() => this.closed, `${this.name} to be disconnected`, patience)
    return this.farewell
  }

  /** Leaves. A player first waits for what it is owed, so that an omission cannot pass unseen. */
  async leave() {
    try {
      if (this.level && !this.closed && this.faults.length === 0) await this.settled()
    } catch (error) {
      if (!this.closed) this.fail(error)
    }
    this.socket.destroy()
  }

  /**
   * Writes what this client received to the folder $BASTION_RECORDINGS, if that is set. A chunk that repeats an earlier
   * one but for its coordinates is left out: flat ground would make up gigabytes. So is what Minestom misreads.
   */
  saveRecording() {
    const received = this.transcript.filter(event => 'received' in event)
    if (!process.env.BASTION_RECORDINGS || received.length === 0) return
    const chunks = new Set()
    const lines = received.flatMap(({ state, received: bytes }, i) => {
      const packet = this.packets.entries[i]
      if (packet && misreadByMinestom(packet)) return []
      if (packet?.name === 'level_chunk_with_light') {
        const content = bytes.toString('latin1', CHUNK_HEADER)
        if (chunks.has(content)) return []
        chunks.add(content)
      }
      return `${JSON.stringify({ protocol: this.facts.protocol, state, data: bytes.toString('base64') })}\n`
    })
    const folder = path.join(process.env.BASTION_RECORDINGS, this.recordingFolder)
    const name = [path.basename(process.argv[1], '.test.js'), ++recordings, this.name.replace(/\W/g, '_')].join('-')
    mkdirSync(folder, { recursive: true })
    writeFileSync(path.join(folder, `${name}.jsonl`), lines.join(''))
  }
}
