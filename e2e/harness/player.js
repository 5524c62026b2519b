import { Client } from './client.js'

/** @typedef {[number, number, number]} Xyz */

/** Every password in the tests holds this, so that one search shows that none reached a log or a file. */
export const SECRET = 'hunter2'
export const PASSWORD = `${SECRET}-first`

export const FACE = Object.freeze({ down: 0, up: 1, north: 2, south: 3, west: 4, east: 5 })
export const DIG = Object.freeze({ start: 0, abort: 1, finish: 2, dropStack: 3, drop: 4, swapHands: 6 })
export const MODE = Object.freeze({ survival: 0, creative: 1, adventure: 2, spectator: 3 })
/** Slot numbers in the player's own menu. */
export const SLOT = Object.freeze({ head: 5, main: 9, hotbar: 36, offhand: 45 })

const UNSIGNED = { timestamp: 0n, salt: 0n, acknowledged: Buffer.alloc(3), checksum: 0 }

/** What a player does, in the packets that the game's client would send. A subclass provides `send`. */
export class Player extends Client {
  /** Whether it ends its ticks, as the game does. The server then waits for the end of a tick before it applies a click. */
  strict = false
  #completions = 0

  endTick() {
    if (this.strict) this.send('tick_end', {})
  }

  /** @param {string} message */
  chat(message) { this.send('chat_message', { ...UNSIGNED, message, offset: 0 }) }

  /**
   * Sends a command without waiting. Like the game, it uses the signed packet for those that end in a message.
   * @param {string} line with its slash
   */
  type(line) {
    const command = line.slice(1)
    const signed = /^(say|me|msg|tell|w|kick) /.test(command)
    this.send(signed ? 'chat_command_signed' : 'chat_command', { ...UNSIGNED, command, argumentSignatures: [], messageCount: 0 })
  }

  /**
   * Sends a command and waits for a new chat line that matches.
   * @param {string} line
   * @param {RegExp | string} reply
   */
  command(line, reply) {
    const from = this.mark()
    this.type(line)
    return this.hears(reply, from)
  }

  /**
   * Asks the server to complete a line.
   * @param {string} text
   * @returns {Promise<{start: number, length: number, matches: string[]}>}
   */
  async complete(text) {
    const transactionId = ++this.#completions
    this.send('tab_complete', { transactionId, text })
    const { start, length, matches } = await this.packet('command_suggestions', ({ id }) => id === transactionId)
    return { start, length, matches: matches.map(({ match }) => match) }
  }

  /** Waits in the gate for its prompt, and returns the command that it asks for. */
  async prompt(from = 0) {
    const line = await this.hears(/\/(register|login)/, from)
    await this.settled()
    return line.includes('/register') ? 'register' : 'login'
  }

  /** Waits until the player stands in the world. */
  async entered() {
    await this.until(() => this.inWorld, `${this.name} to enter the world`)
    await this.settled()
    return this
  }

  register(password = PASSWORD) {
    this.type(`/register ${password} ${password}`)
    return this.entered()
  }

  login(password = PASSWORD) {
    this.type(`/login ${password}`)
    return this.entered()
  }

  /** Does whatever the gate asks, if there is one. */
  async enter(password = PASSWORD) {
    await this.until(() => this.level, `${this.name} to reach the play state`)
    return this.inWorld ? this.entered() : this[await this.prompt()](password)
  }

  /**
   * Sends a packet that carries a sequence number, and waits for its acknowledgement.
   * @param {string} name
   * @param {object} fields
   */
  async predict(name, fields) {
    const [from, sequence] = [this.mark(), this.nextSequence()]
    this.send(name, { ...fields, sequence })
    await this.packet('block_changed_ack', ack => ack.sequence >= sequence, from)
  }

  /**
   * Waits until the server has handled all that this client sent, and the client has read all that was sent before.
   * It takes two round trips, since a tick's changes may follow the acknowledgement in that tick.
   */
  async sync() {
    const { x, y, z } = this.player.position
    for (let round = 0; round < 2; round++) await this.dig([x, y, z].map(Math.floor), DIG.abort)
  }

  /** @param {Xyz} block */
  dig([x, y, z], status = DIG.start) {
    return this.predict('block_dig', { status, location: { x, y, z }, face: FACE.up })
  }

  /**
   * Right-clicks a face of a block with the main hand.
   * @param {Xyz} block
   * @param {keyof typeof FACE} face
   * @param {number} height how far up a side the click lands, from 0 to 1
   */
  click([x, y, z], face = 'up', height = 0.25) {
    return this.predict('block_place', {
      hand: 'main_hand',
      location: { x, y, z },
      direction: FACE[face],
      insideBlock: false,
      worldBorderHit: false,
      cursorX: { west: 0, east: 1 }[face] ?? 0.5,
      cursorY: { down: 0, up: 1 }[face] ?? height,
      cursorZ: { north: 0, south: 1 }[face] ?? 0.5,
    })
  }

  /**
   * Closes the sign editor.
   * @param {Xyz} sign
   * @param {string[]} lines
   */
  write([x, y, z], [text1 = '', text2 = '', text3 = '', text4 = ''], isFrontText = true) {
    this.send('update_sign', { location: { x, y, z }, isFrontText, text1, text2, text3, text4 })
  }

  /** @param {Xyz} position */
  move([x, y, z], onGround = true) {
    this.send('position', { x, y, z, flags: { onGround } })
    this.endTick()
  }

  /** @param {number} yaw in degrees: 0 faces south, 90 west */
  look(yaw, pitch = 0) {
    this.send('look', { yaw, pitch, flags: { onGround: true } })
    this.endTick()
  }

  /** @param {string} name */
  itemId(name) { return this.facts.data.itemsByName[name].id }

  /**
   * Takes an item from the creative inventory.
   * @param {string} item
   */
  take(item, count = 1, slot = SLOT.hotbar) {
    const stack = { itemCount: count, itemId: this.itemId(item), addedComponentCount: 0, removedComponentCount: 0 }
    this.send('set_creative_slot', { slot, item: { ...stack, components: [], removeComponents: [] } })
  }

  /**
   * Waits until the client holds a block of some name at a place, and returns its properties.
   * @param {Xyz} position
   * @param {string} name
   */
  async sees(position, name) {
    await this.until(() => this.level.block(...position)?.name === name, `${this.name} to see ${name} at ${position}`)
    return this.level.block(...position).properties
  }

  /**
   * Returns another player's entity, if it is in sight.
   * @param {Client} other
   */
  entityOf(other) {
    return [...this.level.entities.values()].find(entity => entity.uuid === other.uuid)
  }

  /**
   * Counts the items of one name in the inventory.
   * @param {string} name
   */
  count(name) {
    return this.inventory.slots.reduce((sum, stack) => sum + (stack?.name === name ? stack.count : 0), 0)
  }

  /** @returns {Xyz} */
  get position() {
    const { x, y, z } = this.player.position
    return [x, y, z]
  }
}
