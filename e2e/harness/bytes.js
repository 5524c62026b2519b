// Builds packets byte by byte, for what minecraft-protocol cannot or should not write.
import { createRequire } from 'node:module'
import { VERSION } from '../checker/facts.js'

// The package's index also loads its server and its sign-in code, which doubles the time that a test file takes to start.
const { createSerializer } = createRequire(import.meta.url)('minecraft-protocol/src/transforms/serializer.js')

/** @param {number} value */
export function varint(value) {
  const result = []
  let rest = value >>> 0
  for (; rest >= 0x80; rest >>>= 7) result.push(rest & 0x7f | 0x80)
  return Buffer.from([...result, rest])
}

/**
 * Joins buffers and single bytes.
 * @param {...(Buffer | number)} parts
 */
export const bytes = (...parts) => Buffer.concat(parts.map(part => typeof part === 'number' ? Buffer.of(part) : part))

/**
 * Puts the length before some bytes, as in a frame or a byte array.
 * @param {Buffer} body
 */
export const counted = body => bytes(varint(body.length), body)

/** @param {string} value */
export const string = value => counted(Buffer.from(value))

/** @param {string} digits */
export const hex = digits => Buffer.from(digits.replaceAll(' ', ''), 'hex')

/**
 * Encodes a packet's id and body with minecraft-protocol.
 * @param {string} state
 * @param {string} name
 * @param {object} params
 * @param {boolean} isServer whether the packet is one that a server sends
 * @param {string} version one that minecraft-protocol knows
 * @returns {Buffer}
 */
export function encode(state, name, params, isServer = false, version = VERSION) {
  return createSerializer({ state, version, isServer }).createPacketBuffer({ name, params })
}
