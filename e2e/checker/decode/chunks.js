// Chunk sections and light.
import { demand, Fault } from '../fault.js'
import { optionalNbt } from './nbt.js'
import { Reader } from './reader.js'

/**
 * @typedef {{nonAir: number, fluids?: number, bits: number, blocks: Uint16Array, biomes: Uint16Array}} Section
 *   `blocks` and `biomes` have a single element if the section is all one value.
 * @typedef {{mask: bigint, empty: bigint, arrays: Buffer[]}} LightLayer
 */

/**
 * Returns the number of longs that hold some values, none of which spans two.
 * @param {number} count
 * @param {number} bits
 */
export const longsFor = (count, bits) => Math.ceil(count / Math.floor(64 / bits))

/**
 * Unpacks values from big-endian longs, low bits first.
 * @param {Buffer} longs
 * @param {number} count
 * @param {number} bits
 */
export function unpack(longs, count, bits) {
  const values = new Uint16Array(count)
  const mask = (1 << bits) - 1
  for (let i = 0, at = 0; i < count; at += 8) {
    let high = longs.readUInt32BE(at)
    let low = longs.readUInt32BE(at + 4)
    for (let used = bits; used <= 64 && i < count; used += bits) {
      values[i++] = low & mask
      low = low >>> bits | high << 32 - bits
      high >>>= bits
    }
  }
  return values
}

/**
 * @param {Reader} r
 * @param {string} registry
 * @param {number} count
 * @param {number} minBits the narrowest palette
 * @param {number} maxBits the widest palette
 */
function container(r, registry, count, minBits, maxBits) {
  const bits = r.u8()
  if (bits === 0) return Uint16Array.of(r.id(registry))
  const direct = Math.ceil(Math.log2(r.registries.size(registry)))
  demand(bits > maxBits ? bits === direct : bits >= minBits, 'palette-bits', `${registry} at ${bits} bits`)
  const palette = bits > maxBits ? null : r.list(() => r.id(registry))
  demand(!palette || palette.length <= 2 ** bits, 'palette', `${palette?.length} entries at ${bits} bits`)
  const values = unpack(r.bytes(8 * longsFor(count, bits)), count, bits)
  const size = palette?.length ?? r.registries.size(registry)
  for (let i = 0; i < count; i++) {
    if (values[i] >= size) throw new Fault('palette', `index ${values[i]} among ${size} entries`)
    if (palette) values[i] = palette[values[i]]
  }
  return values
}

/**
 * @param {Reader} outer
 * @returns {Section[]}
 */
function sections(outer) {
  const r = new Reader(outer.bytes(outer.varint(0, 2097152)), outer.registries)
  const result = []
  while (r.remaining > 0) {
    result.push({
      nonAir: r.i16(),
      fluids: r.since('26.1') ? r.i16() : undefined,
      bits: r.buffer[r.offset],
      blocks: container(r, 'block_state', 4096, 4, 8),
      biomes: container(r, 'worldgen/biome', 64, 1, 3),
    })
  }
  return result
}

/**
 * Reads a set of bits, lowest first: in longs, and from 26.3 in bytes.
 * @param {Reader} r
 */
function bitSet(r) {
  const [width, word] = r.since('26.3') ? [8n, () => BigInt(r.u8())] : [64n, () => BigInt.asUintN(64, r.i64())]
  return r.list(word).reduceRight((set, bits) => set << width | bits, 0n)
}

/**
 * @param {Reader} r
 * @returns {{sky: LightLayer, block: LightLayer}}
 */
export function light(r) {
  const [sky, block, emptySky, emptyBlock] = r.repeat(4, bitSet)
  const arrays = () => r.list(() => r.bytes(r.varint(0)))
  return {
    sky: { mask: sky, empty: emptySky, arrays: arrays() },
    block: { mask: block, empty: emptyBlock, arrays: arrays() },
  }
}

/** @param {Reader} r */
function blockEntity(r) {
  const packed = r.u8()
  return { x: packed >> 4, z: packed & 15, y: r.i16(), type: r.id('block_entity_type'), nbt: optionalNbt(r) }
}

/** @param {Reader} r */
export const chunk = r => ({
  x: r.i32(),
  z: r.i32(),
  heightmaps: r.list(() => ({ type: r.varint(), longs: r.bytes(8 * r.varint(0)) })),
  sections: sections(r),
  blockEntities: r.list(blockEntity),
  light: light(r),
})

/** @param {Reader} r */
export function sectionChanges(r) {
  const packed = r.i64()
  const [x, z, y] = [packed >> 42n, BigInt.asIntN(22, packed >> 20n), BigInt.asIntN(20, packed)].map(n => Number(n) * 16)
  return {
    changes: r.list(() => {
      const change = Number(r.varlong())
      const state = r.id('block_state', Math.floor(change / 4096))
      return { x: x + (change >> 8 & 15), y: y + (change & 15), z: z + (change >> 4 & 15), state }
    }),
  }
}
