import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { checkFindings } from './findings.js'
import { confine, confineHooks } from './outside.js'
import { PASSWORD, SECRET } from './player.js'
import { Process } from './process.js'
import { program } from './programs.js'
import { RawClient } from './raw-client.js'
import { checksOff, checksOn, checkViolations, covers, readViolation } from './violations.js'

export { checksOff }

/** @typedef {Record<string, string | number | boolean | unknown[] | undefined>} Settings by dotted key; undefined leaves one to the file */
/** @typedef {import('./player.js').Xyz} Xyz */
/** @typedef {import('./raw-client.js').Options} ClientOptions */

const QUICK = { 'server.view-distance': 2, 'world.generator': 'flat', 'auth.bcrypt-cost': 4 }
/** Off unless a test is about them. */
const UNGUARDED = { 'premium.enabled': false, 'antibot.enabled': false, 'chat.spam.max-messages': 0, 'world.natural-spawning': false }
const HAND_CHECKS = ['blockbreak.fastbreak', 'blockbreak.reach', 'blockbreak.direction', 'blockbreak.noswing', 'blockplace.fastplace', 'blockplace.reach', 'blockplace.direction', 'blockplace.projectile']
/** Settings that switch the checks on digs and clicks on. They are off otherwise, as `dig` and `click` neither aim nor wait. */
export const CHECKED_HANDS = checksOn(...HAND_CHECKS)
const MOVE_CHECKS = ['moving.runfly', 'moving.morepackets']
/** Settings that switch the checks on moves on. They are off otherwise, as `move` leaps, takes no time, and never falls. */
export const CHECKED_MOVES = checksOn(...MOVE_CHECKS)
/** Tests type faster than people do, and count the lines in chat. The log tells of every violation. */
const ANTICHEAT = { ...checksOff('chat.nopwnage'), 'anticheat.mods.joincodes': false, 'anticheat.logging.violations': true }
/** Settings for a test that clicks on entities by their numbers, with no aim or swing. */
export const UNAIMED = checksOff('fight.direction', 'fight.noswing', 'fight.reach')
/** Off too, so that a summoned mob has the game's health and stays where it is, and no night is announced. */
const PLAIN_MOBS = { 'leveled-mobs.enabled': false, 'stacker.enabled': false }
/** Settings that switch levels and stacks on again, with no Blood Moon by chance. */
export const LEVELS_AND_STACKS = { 'leveled-mobs.enabled': true, 'stacker.enabled': true, 'blood-moon.chance': 0 }

/**
 * Starts a server for one test.
 * @param {import('node:test').TestContext} t
 * @param {Settings} [settings]
 */
export function startServer(t, settings) {
  return new Server(t, settings).start()
}

/** A server's folder, its runs and its clients. It fails its test if a client found a fault, the anti-dupe raised an alarm, a check failed unexpectedly or a password got out. */
export class Server {
  dir = mkdtempSync(path.join(tmpdir(), 'bastion-e2e-'))
  worldDir = path.join(this.dir, 'data', 'world')
  port = 0
  /** @type {'127.0.0.1' | '::1'} where the next run listens */
  host = '127.0.0.1'
  /** Set by a test that makes the server log an error. */
  expectsErrors = false
  /** @type {RegExp[]} the forged actions and imbalances that the test causes. Any other in the log fails it. */
  expectedFindings = []
  /** Set, before the start, to give the console a terminal in place of pipes. */
  onTerminal = false
  /** @type {string[]} a command through which the next run starts */
  wrapper = []
  /** @type {Process | null} the run that `start` began last */
  process = null
  /** @type {Process[]} */
  #runs = []
  /** @type {import('./client.js').Client[]} */
  #clients = []
  /** @type {string[]} */
  #expectedViolations = []
  #marks = 0
  #fresh = true

  /**
   * @param {import('node:test').TestContext} t
   * @param {Settings} [settings]
   */
  constructor(t, settings = {}) {
    this.settings = { ...QUICK, ...UNGUARDED, ...ANTICHEAT, ...PLAIN_MOBS, ...checksOff(...HAND_CHECKS, ...MOVE_CHECKS), ...settings }
    t.after(() => this.#finish())
  }

  /**
   * Runs the binary on this folder, always on a free loopback port and with nowhere outside to send a request.
   * @param {...string} args
   */
  launch(...args) {
    const address = this.host === '::1' ? '[::1]:0' : '127.0.0.1:0'
    const overrides = Object.entries({ ...confine(this.settings), 'server.address': address })
      .filter(([, value]) => value !== undefined)
      .flatMap(([key, value]) => ['--set', `${key}=${JSON.stringify(value)}`])
    const run = new Process(['--dir', this.dir, ...overrides, ...args], this.onTerminal, this.wrapper)
    this.#runs.push(run)
    return run
  }

  /** @param {Settings} [changes] */
  async start(changes) {
    Object.assign(this.settings, changes)
    this.process = this.launch()
    this.port = Number((await this.logs(/ listening .*address=(?:127\.0\.0\.1|\[::1\]):(\d+)/))[1])
    if (this.#fresh && !this.onTerminal) {
      // Grass that spreads or dies at random would fail a test now and then. The world keeps the rule.
      this.#fresh = false
      await this.command('gamerule random_tick_speed 0', /random_tick_speed is now/)
    }
    return this
  }

  /** Stops the server from its console, and demands a clean exit. */
  async stop() {
    this.type('stop')
    assert.deepEqual(await this.process.ended(), { code: 0, signal: null }, this.process.tail())
  }

  /** @param {NodeJS.Signals} signal */
  kill(signal) {
    this.process.child.kill(signal)
    return this.process.ended()
  }

  /** @param {Settings} [changes] */
  async restart(changes) {
    await this.stop()
    await this.start(changes)
  }

  /**
   * Writes a file in the server's folder.
   * @param {string} name
   * @param {string | Buffer} content
   */
  write(name, content) {
    if (name === 'config.toml') confineHooks(String(content))
    mkdirSync(path.dirname(path.join(this.dir, name)), { recursive: true })
    writeFileSync(path.join(this.dir, name), content)
  }

  /** Returns the index that the next line of output will have. */
  mark() { return this.process.lines.length }

  /**
   * Waits for a line of this run's output, old or new.
   * @param {RegExp} pattern
   * @param {number} [patience]
   */
  async logs(pattern, from = 0, patience) {
    return pattern.exec(await this.process.lines.find(line => pattern.test(line), from, `the log line ${pattern}`, patience))
  }

  /**
   * Lets checks fail without failing the test.
   * @param {...string} checks names such as fight.reach, or families such as moving
   */
  expectViolations(...checks) { this.#expectedViolations.push(...checks) }

  /** The violations that this run has logged: at most one a second for each player and check. */
  get violations() { return this.process.lines.entries.map(readViolation).filter(Boolean) }

  /**
   * Expects a violation, and waits for it.
   * @param {string} check a name or a family
   * @param {string} [name] the player's
   */
  async violation(check, name, from = 0) {
    this.expectViolations(check)
    const fits = found => found && covers(check, found.check) && (name ?? found.name) === found.name
    return readViolation(await this.process.lines.find(line => fits(readViolation(line)), from, `a violation of ${check}`))
  }

  /**
   * Writes a line to the console without waiting.
   * @param {string} line
   */
  type(line) { this.process.child.stdin.write(`${line}\n`) }

  /**
   * Runs a console command and waits for a new line that matches.
   * @param {string} line
   * @param {RegExp} reply
   */
  command(line, reply) {
    const from = this.mark()
    this.type(line)
    return this.logs(reply, from)
  }

  /**
   * Runs console commands to their end, and returns what was logged meanwhile.
   * @param {...string} lines
   */
  async run(...lines) {
    const [from, end] = [this.mark(), `end${++this.#marks}`]
    for (const line of lines) this.type(line)
    // The console keeps its commands in order, so the answer to this harmless one follows their replies.
    const { input } = await this.command(`perm user Nobody check ${end}`, new RegExp(`\\b${end}\\b`))
    const { entries } = this.process.lines
    return entries.slice(from, entries.lastIndexOf(input)).join('\n')
  }

  /**
   * @param {string} name
   * @param {Pick<ClientOptions, 'from' | 'port' | 'version'>} options
   * @returns {import('./client.js').Target}
   */
  #target(name, { from, port = this.port, version }) {
    return { name, from, version, host: this.host, port, serverTail: () => this.process.tail() }
  }

  /**
   * Opens a connection with the low-level client.
   * @param {string} name
   * @param {ClientOptions} [options]
   */
  connect(name, options = {}) {
    const client = new RawClient(this.#target(name, options), options)
    this.#clients.push(client)
    return client
  }

  /**
   * Brings a low-level client into the world, registering it if need be.
   * @param {string} name
   * @param {ClientOptions & {password?: string}} [options]
   */
  join(name, options = {}) {
    return this.connect(name, options).enter(options.password ?? PASSWORD)
  }

  /**
   * Opens a connection with mineflayer.
   * @param {string} name
   * @param {object} [options] mineflayer's
   */
  async connectBot(name, options = {}) {
    // Loaded on demand, since most test files have no use for it and it is slow to load.
    const { Bot } = await import('./bot.js')
    const client = new Bot(this.#target(name, options), options)
    this.#clients.push(client)
    return client
  }

  /**
   * Brings a mineflayer bot into the world, registering it if need be.
   * @param {string} name
   * @param {object} [options] mineflayer's
   */
  async joinBot(name, options) {
    return (await this.connectBot(name, options)).enter()
  }

  /**
   * Disconnects a player and waits until the server has let go of it.
   * @param {import('./client.js').Client} client
   */
  async part(client) {
    const from = this.mark()
    await client.leave()
    await this.logs(new RegExp(` left name=${client.checker.connection.profile.name}\\b`), from)
  }

  /**
   * Teleports a player from the console, and waits until the ground there has arrived.
   * @param {import('./player.js').Player} player
   * @param {Xyz} position
   */
  async teleport(player, position) {
    const from = player.mark()
    this.type(`tp ${player.name} ${position.map(n => n.toFixed(3)).join(' ')}`)
    await player.packet('player_position', undefined, from)
    await player.settled()
  }

  /**
   * Asks for the entry in the server list.
   * @param {ClientOptions} [options]
   */
  async status(options) {
    const client = this.connect('status', { ...options, intent: 'status' })
    const { status } = await client.packet('status_response')
    await client.leave()
    return status
  }

  /**
   * Reads the whole saved world with go-mc, and returns its count of chunks and the blocks at some places.
   * @param {Xyz[]} positions
   * @returns {{chunks: number, full: number, blocks: {name: string, properties: Record<string, string>}[]}}
   */
  readRegions(positions) {
    return JSON.parse(execFileSync(program('regioncheck'), [this.worldDir, ...positions.map(String)], { encoding: 'utf8' }))
  }

  async #finish() {
    try {
      await Promise.all(this.#clients.map(client => client.leave()))
      for (const client of this.#clients) client.saveRecording()
      if (this.process && !this.process.exit) {
        assert.deepEqual(await this.kill('SIGTERM'), { code: 0, signal: null }, this.process.tail())
      }
      const faults = this.#clients.flatMap(client => client.faults.map(fault => `${client.name}: ${fault.stack}`))
      assert.ok(faults.length === 0, faults.join('\n'))
      this.#checkOutput()
    } finally {
      for (const run of this.#runs) run.child.kill('SIGKILL')
      rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 })
    }
  }

  #checkOutput() {
    for (const { output } of this.#runs) {
      assert.doesNotMatch(output, /panic|DATA RACE|goroutine \d+/)
      checkFindings(output, this.expectedFindings)
      checkViolations(output, this.#expectedViolations)
      if (!this.expectsErrors) assert.doesNotMatch(output, /^\S+ ERROR /m)
      assert.ok(!output.includes(SECRET), `a password reached the console:\n${output}`)
    }
    for (const entry of readdirSync(this.dir, { recursive: true, withFileTypes: true })) {
      const file = path.join(entry.parentPath, entry.name)
      assert.ok(!entry.isFile() || !readFileSync(file).includes(SECRET), `a password reached ${file}`)
    }
  }
}
