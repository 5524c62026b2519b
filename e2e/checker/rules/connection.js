import { createPublicKey } from 'node:crypto'
import { isCompound } from '../decode/nbt.js'
import { toMessage } from '../decode/text.js'
import { demand, Fault } from '../fault.js'

const LOGIN_STEPS = ['hello', 'login_compression', 'login_finished']
const ALWAYS_ALLOWED = ['login_disconnect', 'disconnect', 'keep_alive']
const MAX_BUNDLE = 4096

/** The status exchange, the login steps, changes of state, bundles, keep-alives and pings. */
export class ConnectionRules {
  /** @type {{uuid: string, name: string} | null} */
  profile = null
  #checker
  #loginStep = -1
  /** @type {string | null} the reply that the server has to wait for */
  #awaited = null
  /** @type {number | null} */
  #bundled = null
  #keepAliveOpen = false
  /** @type {Set<number>} */
  #openPings = new Set()

  /** @param {import('../checker.js').Checker} checker */
  constructor(checker) {
    this.#checker = checker
  }

  /**
   * Checks that a packet may come now, whatever it holds.
   * @param {string} name
   */
  admit(name) {
    if (this.#bundled !== null && name !== 'bundle_delimiter') {
      demand(++this.#bundled <= MAX_BUNDLE, 'bundle', 'too many packets')
    }
    if (ALWAYS_ALLOWED.includes(name)) return
    demand(!this.#awaited, 'awaited-reply', `came before the client's ${this.#awaited}`)
    if (this.#checker.state === 'login') {
      demand(LOGIN_STEPS.indexOf(name) > this.#loginStep, 'login-order', `came after ${LOGIN_STEPS[this.#loginStep]}`)
      this.#loginStep = LOGIN_STEPS.indexOf(name)
    }
    if (this.#checker.state === 'play') demand((name === 'login') === !this.#checker.level, 'login-first', 'out of turn')
  }

  /** @type {import('../checker.js').Handlers} */
  received = {
    status_response: ({ status }) => checkStatus(status, this.#checker.facts),
    hello: ({ publicKey }) => {
      try {
        createPublicKey({ key: publicKey, format: 'der', type: 'spki' })
      } catch (error) {
        throw new Fault('value', `the public key: ${error.message}`)
      }
      this.#awaited = 'encryption_begin'
    },
    login_compression: ({ threshold }) => { this.#checker.frames.threshold = threshold },
    login_finished: (profile) => {
      this.profile = profile
      this.#checker.state = 'configuration'
      this.#awaited = 'login_acknowledged'
    },
    select_known_packs: () => { this.#awaited = 'select_known_packs' },
    finish_configuration: () => {
      this.#checker.state = 'play'
      this.#awaited = 'finish_configuration'
    },
    bundle_delimiter: () => { this.#bundled = this.#bundled === null ? 0 : null },
    ping: ({ id }) => {
      demand(!this.#openPings.has(id), 'ping', `${id} is still unanswered`)
      this.#openPings.add(id)
    },
    keep_alive: () => {
      demand(!this.#keepAliveOpen, 'keep-alive', 'the last one is unanswered')
      this.#keepAliveOpen = true
    },
  }

  /** @type {import('../checker.js').Handlers} */
  sent = {
    keep_alive: () => { this.#keepAliveOpen = false },
    pong: ({ id }) => { this.#openPings.delete(id) },
    ...Object.fromEntries(['encryption_begin', 'login_acknowledged', 'select_known_packs', 'finish_configuration']
      .map(name => [name, () => { if (this.#awaited === name) this.#awaited = null }])),
  }

  owed() {
    return this.#bundled === null ? [] : [new Fault('bundle', 'a bundle is never closed')]
  }
}

/**
 * @param {any} status
 * @param {import('../facts.js').Facts} facts
 */
function checkStatus(status, facts) {
  demand(isCompound(status), 'status', 'not an object')
  const { version, players, description, favicon } = status
  demand(typeof version?.name === 'string' && Number.isInteger(version.protocol), 'status', 'bad version')
  demand(Number.isInteger(players?.max) && Number.isInteger(players.online), 'status', 'bad player counts')
  const { sample = [] } = players
  demand(Array.isArray(sample) && sample.every(({ name, id }) => typeof name === 'string' && /^[0-9a-f-]{36}$/.test(id)), 'status', 'bad player sample')
  toMessage(description, facts)
  if (favicon === undefined) return
  const png = Buffer.from(/^data:image\/png;base64,([A-Za-z0-9+/=]+)$/.exec(favicon)?.[1] ?? '', 'base64')
  demand(png.length > 24 && png.toString('latin1', 1, 4) === 'PNG' && png.readUInt32BE(16) === 64 && png.readUInt32BE(20) === 64, 'status', 'the icon is not a PNG of 64 by 64')
}
