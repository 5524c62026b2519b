import { isUtf8 } from 'node:buffer'
import { demand, Fault } from '../fault.js'
import { bare } from '../names.js'

/** @typedef {{x: number, y: number, z: number}} Point */

/**
 * Checks an identifier and returns it without the default namespace.
 * @param {unknown} name
 */
export function identifier(name) {
  demand(typeof name === 'string' && /^([a-z0-9_.-]+:)?[a-z0-9_./-]+$/.test(name), 'identifier', `"${name}"`)
  return bare(name)
}

/** Reads the protocol's primitive types, and throws a fault at the first that is wrong. */
export class Reader {
  offset = 0

  /**
   * @param {Buffer} buffer
   * @param {import('../registries.js').Registries} [registries] needed to read ids
   */
  constructor(buffer, registries) {
    this.buffer = buffer
    this.registries = registries
  }

  get remaining() { return this.buffer.length - this.offset }
  get facts() { return this.registries.facts }

  /**
   * Reports whether the client is of some version or a later one.
   * @param {string} version
   */
  since(version) { return this.facts.since(version) }

  /**
   * Steps over some bytes and returns where they began.
   * @param {number} count
   */
  #take(count) {
    if (count > this.remaining) throw new Fault('short-packet', `${count} bytes wanted at ${this.offset}, ${this.remaining} left`)
    this.offset += count
    return this.offset - count
  }

  u8() { return this.buffer[this.#take(1)] }
  i8() { return this.buffer.readInt8(this.#take(1)) }
  u16() { return this.buffer.readUInt16BE(this.#take(2)) }
  i16() { return this.buffer.readInt16BE(this.#take(2)) }
  i32() { return this.buffer.readInt32BE(this.#take(4)) }
  i64() { return this.buffer.readBigInt64BE(this.#take(8)) }
  f32() { return finite(this.bytes(4).readFloatBE()) }
  f64() { return finite(this.bytes(8).readDoubleBE()) }
  bool() { return within(this.u8(), 0, 1) === 1 }
  uuid() { return this.bytes(16).toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') }
  rest() { return this.bytes(this.remaining) }
  identifier() { return identifier(this.string()) }
  /** Reads a rotation of one byte, in degrees. */
  angle() { return this.i8() * 360 / 256 }
  /** @returns {Point} */
  vector() { return { x: this.f64(), y: this.f64(), z: this.f64() } }

  /** @param {number} count */
  bytes(count) { return this.buffer.subarray(this.#take(count), this.offset) }

  varint(min = -(2 ** 31), max = 2 ** 31 - 1) {
    let value = 0
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u8()
      value |= (byte & 0x7f) << shift
      if (byte < 0x80) return within(value, min, max)
    }
    throw new Fault('value', 'a VarInt of more than five bytes')
  }

  varlong() {
    let value = 0n
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.u8()
      value |= BigInt(byte & 0x7f) << shift
      if (byte < 0x80) return BigInt.asIntN(64, value)
    }
    throw new Fault('value', 'a VarLong of more than ten bytes')
  }

  /** Reads a string of at most `limit` UTF-16 units. */
  string(limit = 32767) {
    const bytes = this.bytes(this.varint(0))
    demand(isUtf8(bytes), 'string', 'not UTF-8')
    const value = bytes.toString()
    demand(value.length <= limit, 'string', `${value.length} characters where ${limit} fit`)
    return value
  }

  /** @returns {Point} */
  position() {
    const packed = this.i64()
    return { x: Number(packed >> 38n), y: Number(BigInt.asIntN(12, packed)), z: Number(BigInt.asIntN(26, packed >> 12n)) }
  }

  /**
   * Reads a packed velocity, in blocks a tick.
   * @returns {Point}
   */
  velocity() {
    const low = this.u8()
    if (low === 0) return { x: 0, y: 0, z: 0 }
    const word = low + this.u8() * 2 ** 8 + (this.i32() >>> 0) * 2 ** 16
    const scale = (low & 3) + (low & 4 ? this.varint(0) * 4 : 0)
    const [x, y, z] = [3, 18, 33].map(at => (Math.min(Math.floor(word / 2 ** at) % 2 ** 15, 32766) / 16383 - 1) * scale)
    return { x, y, z }
  }

  /**
   * @template T
   * @param {(r: Reader) => T} read
   * @returns {T | null}
   */
  optional(read) { return this.bool() ? read(this) : null }

  /**
   * Reads a counted list.
   * @template T
   * @param {(r: Reader) => T} read
   * @returns {T[]}
   */
  list(read, limit = 2 ** 31 - 1) { return this.repeat(this.varint(0, limit), read) }

  /**
   * @template T
   * @param {number} count
   * @param {(r: Reader) => T} read
   * @returns {T[]}
   */
  repeat(count, read) {
    demand(count <= this.remaining, 'short-packet', `${count} elements in ${this.remaining} bytes`)
    return Array.from({ length: count }, () => read(this))
  }

  /**
   * Reads a plain registry id, or checks the one given.
   * @param {string} registry
   */
  id(registry, id = this.varint()) {
    if (id < 0 || id >= this.registries.size(registry)) throw new Fault('registry-id', `${registry} has no id ${id}`)
    return id
  }

  /**
   * Reads an id plus one, or 0 and a value.
   * @template T
   * @param {string} registry
   * @param {(r: Reader) => T} readInline
   * @returns {T | number}
   */
  holder(registry, readInline) {
    const id = this.varint()
    return id === 0 ? readInline(this) : this.id(registry, id - 1)
  }

  /**
   * Reads a tag's name or a list of ids.
   * @param {string} registry
   * @returns {string | number[]}
   */
  holderSet(registry) {
    const count = this.varint(0)
    if (count > 0) return this.repeat(count - 1, () => this.id(registry))
    const tag = this.identifier()
    demand(this.registries.hasTag(registry, tag), 'registry-id', `${registry} has no tag ${tag}`)
    return tag
  }
}

/**
 * Returns the value if it lies in the range, ends included.
 * @param {number} value
 * @param {number} min
 * @param {number} max
 */
export function within(value, min, max) {
  if (value < min || value > max) throw new Fault('value', `${value} is outside ${min} to ${max}`)
  return value
}

/** @param {number} value */
function finite(value) {
  demand(Number.isFinite(value), 'value', 'a number that is not finite')
  return value
}
