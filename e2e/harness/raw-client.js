import { constants, createCipheriv, createDecipheriv, createHash, publicEncrypt, randomBytes } from 'node:crypto'
import { deflateSync } from 'node:zlib'
import { bytes, counted, string, varint } from './bytes.js'
import { rephrase, serialize } from './dialects.js'
import { Player } from './player.js'

/**
 * @typedef {object} Options
 * @property {string} [from] the source address; by default one of its own
 * @property {number} [port] a stand-in's, in place of the server's
 * @property {'status' | 'login' | 'transfer'} [intent]
 * @property {string} [version] the game that it speaks; by default $BASTION_GAME, or else 26.1
 * @property {number} [protocol] what it claims in its handshake, in place of its version's
 * @property {string | null} [pack] the version of the core pack that it knows; null gets the registries in full
 * @property {boolean} [silent] send nothing on connecting, not even the handshake
 * @property {string[]} [ignore] packets to leave unanswered
 * @property {object} [settings] changes to its client information
 * @property {number} [chunksPerTick]
 * @property {string} [uuid] what it claims in its hello
 * @property {(hash: string) => Promise<unknown>} [authenticate] tells Mojang of a join. Without it, a client that is asked hangs up
 * @property {string} [brand]
 * @property {string[]} [channels] what it registers in the configuration state
 */

const GRAVITY = 0.08
const DRAG = Math.fround(0.98)

export const SETTINGS = Object.freeze({
  locale: 'en_us',
  viewDistance: 12,
  chatFlags: 0,
  chatColors: true,
  skinParts: 0x7f,
  mainHand: 1,
  enableTextFiltering: false,
  enableServerListing: true,
  particleStatus: 'all',
})

/**
 * Returns the name under which Mojang knows a connection: a SHA-1, printed as a signed number.
 * @param {...(string | Buffer)} parts
 */
export function sessionHash(...parts) {
  const digest = parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex')
  return BigInt.asIntN(160, BigInt(`0x${digest}`)).toString(16)
}

/** A client without physics that answers as the game's does, and can be told to misbehave. */
export class RawClient extends Player {
  /** The state that its own packets are in. */
  state = 'handshaking'
  #options
  /** @type {import('node:crypto').Cipher | null} */
  #cipher = null
  /** @type {import('node:crypto').Decipher | null} */
  #decipher = null
  #loading = false

  /**
   * @param {import('./client.js').Target} target
   * @param {Options} options
   */
  constructor(target, options) {
    const { intent = 'login', protocol, silent = false, uuid = '00000000-0000-0000-0000-000000000000' } = options
    super(target, intent === 'status' ? 'status' : 'login')
    this.#options = { pack: this.facts.version, ignore: [], chunksPerTick: 64, brand: 'vanilla', ...options }
    this.socket.on('data', chunk => this.inspect(this.#decipher?.update(chunk) ?? chunk, packet => this.#answer(packet)))
    if (silent) return
    this.handshake(intent, protocol)
    if (intent === 'status') this.send('ping_start', {})
    else this.send('login_start', { username: this.name, playerUUID: uuid })
  }

  /** @param {'status' | 'login' | 'transfer'} intent */
  handshake(intent, protocolVersion = this.facts.protocol) {
    const nextState = { status: 1, login: 2, transfer: 3 }[intent]
    this.send('set_protocol', { protocolVersion, serverHost: 'localhost', serverPort: 25565, nextState })
    this.state = intent === 'status' ? 'status' : 'login'
  }

  /**
   * Sends a packet, by minecraft-protocol's name and fields for 26.1, as this client's version would.
   * @param {string} name
   * @param {object} fields
   */
  send(name, fields) {
    this.note(name, fields)
    for (const message of rephrase(this.facts, name, fields)) this.sendPacket(serialize(this.facts, this.state, ...message))
  }

  /**
   * Sends any bytes as a packet's id and body, properly framed.
   * @param {Buffer} packet
   */
  sendPacket(packet) {
    const { threshold } = this.checker.frames
    if (threshold < 0) this.sendBytes(counted(packet))
    else this.sendBytes(counted(packet.length < threshold ? bytes(0, packet) : bytes(varint(packet.length), deflateSync(packet))))
  }

  /**
   * Sends bytes without a frame, encrypted if the connection is.
   * @param {Buffer} raw
   */
  sendBytes(raw) {
    this.socket.write(this.#cipher?.update(raw) ?? raw)
  }

  /**
   * Answers the server's request for encryption, and switches it on.
   * @param {{publicKey: Buffer, challenge: Buffer}} request
   */
  encrypt({ publicKey, challenge }, secret = randomBytes(16)) {
    const key = { key: publicKey, format: 'der', type: 'spki', padding: constants.RSA_PKCS1_PADDING }
    this.send('encryption_begin', { sharedSecret: publicEncrypt(key, secret), verifyToken: publicEncrypt(key, challenge) })
    this.#cipher = createCipheriv('aes-128-cfb8', secret, secret)
    this.#decipher = createDecipheriv('aes-128-cfb8', secret, secret)
  }

  /** @param {{serverId: string, publicKey: Buffer, challenge: Buffer}} request */
  async #authenticate(request) {
    if (!this.#options.authenticate) return void this.socket.destroy()
    const secret = randomBytes(16)
    await this.#options.authenticate(sessionHash(request.serverId, secret, request.publicKey))
    this.encrypt(request, secret)
  }

  /**
   * Names channels, as a mod loader does.
   * @param {string[]} channels
   */
  announce(channels) {
    this.send('custom_payload', { channel: 'minecraft:register', data: Buffer.from(channels.join('\0')) })
  }

  /** Drops from where the gate put it to the floor, by the game's law but without waiting for ticks. */
  async fall() {
    await this.settled()
    const [x, top, z] = this.position
    let floor = Math.floor(top)
    while (this.level.block(Math.floor(x), floor - 1, Math.floor(z)).name === 'air') floor--
    for (let y = top, speed = 0; y > floor; speed = (speed - GRAVITY) * DRAG) {
      y = Math.max(y + speed, floor)
      this.move([x, y, z], y === floor)
    }
    return this
  }

  /** @param {number} teleportId */
  #acceptTeleport(teleportId) {
    const { position, yaw, pitch } = this.player
    const pose = { ...position, yaw, pitch }
    if (this.facts.since('26.3')) return this.send('teleport_confirm', { teleportId, ...pose })
    this.send('teleport_confirm', { teleportId })
    this.send('position_look', { ...pose, flags: { onGround: false } })
  }

  /** @param {import('./client.js').Packet} packet */
  #answer({ name, fields }) {
    if (this.#options.ignore.includes(name)) return
    this.#answers[name]?.(fields)
    const { x, z } = this.player.position
    if (this.#loading && this.level.chunk(Math.floor(x / 16), Math.floor(z / 16))) {
      this.#loading = false
      this.send('player_loaded', {})
    }
  }

  /** @type {import('../checker/checker.js').Handlers} */
  #answers = {
    hello: request => request.authenticate ? this.#authenticate(request).catch(error => this.fail(error)) : this.encrypt(request),
    login_finished: () => {
      this.send('login_acknowledged', {})
      this.state = 'configuration'
      this.send('custom_payload', { channel: 'minecraft:brand', data: string(this.#options.brand) })
      if (this.#options.channels) this.announce(this.#options.channels)
      this.send('settings', { ...SETTINGS, ...this.#options.settings })
    },
    select_known_packs: ({ packs }) => {
      this.send('select_known_packs', { packs: packs.filter(pack => pack.version === this.#options.pack) })
    },
    finish_configuration: () => {
      this.send('finish_configuration', {})
      this.state = 'play'
    },
    keep_alive: ({ id }) => this.send('keep_alive', { keepAliveId: id }),
    ping: ({ id }) => this.send('pong', { id }),
    game_event: ({ event }) => { this.#loading ||= event === 13 },
    player_position: ({ teleport }) => this.#acceptTeleport(teleport),
    chunk_batch_finished: () => this.send('chunk_batch_received', { chunksPerTick: this.#options.chunksPerTick }),
  }
}
