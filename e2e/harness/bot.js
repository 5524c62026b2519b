import minecraftProtocol from 'minecraft-protocol'
import mineflayer from 'mineflayer'
import { VERSION } from '../checker/facts.js'
import { rephrase } from './dialects.js'
import { Player } from './player.js'

const PREDICTED = ['block_dig', 'block_place', 'use_item']
// Dropping, releasing and swapping are actions too, but the game sends them with sequence 0.
const LAST_DIGGING_STATUS = 2

// Codecs are compiled on first use, which would otherwise run down the server's deadlines and the tests' waits.
for (const state of ['handshaking', 'login', 'configuration', 'play']) {
  minecraftProtocol.createSerializer({ state, version: VERSION })
  minecraftProtocol.createDeserializer({ state, version: VERSION })
}

/** A mineflayer bot, as `bot`, with the checker on its connection and its known faults worked round. */
export class Bot extends Player {
  /**
   * @param {import('./client.js').Target} target
   * @param {object} [options] more of mineflayer's
   */
  constructor(target, options) {
    super(target, 'login')
    this.bot = mineflayer.createBot({
      username: target.name,
      auth: 'offline',
      host: target.host,
      port: target.port,
      logErrors: false,
      connect: client => client.setSocket(this.socket),
      ...options,
      version: this.facts.version,
    })
    this.bot.on('error', (error) => {
      if (!['ECONNRESET', 'EPIPE', 'ERR_STREAM_WRITE_AFTER_END'].includes(error.code)) this.fail(error)
    })
    this.#tap(this.bot._client)
    this.#forgetOldDimensions(this.bot._client)
  }

  /** @param {import('minecraft-protocol').Client} client */
  #tap(client) {
    // The splitter is the first stage after decryption, so the checker has the bytes before the parser can alter them.
    const split = client.splitter._transform.bind(client.splitter)
    client.splitter._transform = (chunk, encoding, done) => {
      this.inspect(chunk)
      split(chunk, encoding, done)
    }
    const write = client.write.bind(client)
    client.write = (name, given) => {
      const unnumbered = PREDICTED.includes(name) && !given.sequence && !(given.status > LAST_DIGGING_STATUS)
      const fields = unnumbered ? { ...given, sequence: this.nextSequence() } : given
      this.note(name, fields)
      write(name, fields)
    }
  }

  /**
   * mineflayer tells dimensions apart by their type, and the game by their name. The gate has the Overworld's type, so
   * a bot would keep its empty chunks, and fall through them into the ground before the real ones came.
   * @param {import('minecraft-protocol').Client} client
   */
  #forgetOldDimensions(client) {
    let dimension = ''
    /** @param {{worldState: {name: string}}} join */
    const enter = ({ worldState: { name } }) => {
      const columns = name === dimension ? [] : this.bot.world?.getColumns() ?? []
      for (const { chunkX, chunkZ } of columns) this.bot.world.unloadColumn(Number(chunkX), Number(chunkZ))
      dimension = name
    }
    client.on('login', enter).on('respawn', enter)
  }

  /**
   * @param {string} name
   * @param {object} fields
   */
  send(name, fields) {
    for (const message of rephrase(this.facts, name, fields)) this.bot._client.write(...message)
  }

  /** Also waits for mineflayer's own view, since it parses later than the checker. */
  async entered() {
    await super.entered()
    await this.bot.waitForTicks(1)
    await this.bot.waitForChunksToLoad()
    return this
  }
}
