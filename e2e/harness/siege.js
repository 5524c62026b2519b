// A server that hostile clients try to stop, with a bystander who must not notice.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { bytes, counted } from './bytes.js'
import { rephrase, serialize } from './dialects.js'
import { startServer } from './server.js'

/** The most resident memory that the server may ever have held. */
const MEMORY_CAP_MB = 200
/** A client that is dropped for its silence would also pass, so the wait ends before the shortest deadline. */
const SOONER_THAN_ANY_DEADLINE = 8000

/**
 * Encodes a packet of the play state, with its id, as a client's version would.
 * @param {import('./raw-client.js').RawClient} client
 * @param {string} name
 * @param {object} fields
 */
export const packetOf = (client, name, fields) => serialize(client.facts, 'play', ...rephrase(client.facts, name, fields)[0])

/**
 * Sends a packet many times over, in one write.
 * @param {import('./raw-client.js').RawClient} client
 * @param {number} count
 * @param {...Buffer} packets they take turns
 */
export function repeat(client, count, ...packets) {
  const frames = packets.map(packet => counted(bytes(0, packet)))
  client.sendBytes(Buffer.concat(Array.from({ length: count }, (_, i) => frames[i % frames.length])))
}

/**
 * Demands that a server has kept under the memory cap, and returns its peak in MB.
 * @param {import('./server.js').Server} server
 */
export function assertUnderCap(server) {
  const peak = Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.process.child.pid}/status`, 'utf8'))[1] / 1024)
  assert.ok(peak < MEMORY_CAP_MB, `the server has held ${peak} MB`)
  return peak
}

export class Siege {
  peakMB = 0
  #joined = 0
  #lines = 0

  /**
   * @param {import('node:test').TestContext} t
   * @param {import('./server.js').Settings} [settings]
   */
  static async start(t, settings) {
    const siege = new Siege()
    siege.server = await startServer(t, { 'auth.enabled': false, 'server.spawn-protection': 0, ...settings })
    siege.bystander = await siege.server.join('Bystander')
    await siege.server.run('perm user Bystander set bastion.bypass.chat-spam')
    return siege
  }

  /** @param {import('./raw-client.js').Options} [options] */
  join(options) { return this.server.join(`Bad${++this.#joined}`, options) }

  /**
   * Waits until a client is dropped, and demands that the log gives a certain cause.
   * @param {import('./raw-client.js').RawClient} client
   * @param {RegExp} cause
   */
  async drops(client, cause) {
    await client.disconnected(SOONER_THAN_ANY_DEADLINE)
    const { input } = await this.server.logs(new RegExp(` dropped .*address=${client.address}\\b`))
    assert.match(input, cause)
  }

  /** Demands that the bystander plays on, and that the server has kept under the cap. */
  async holds() {
    const line = `still here ${++this.#lines}`
    this.bystander.chat(line)
    await this.bystander.hears(`<Bystander> ${line}`)
    this.peakMB = assertUnderCap(this.server)
  }
}
