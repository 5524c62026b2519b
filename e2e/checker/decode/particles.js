// Particles, and the packets that are made of them.
import { sound, template } from './items.js'
import { within } from './reader.js'

/** @typedef {import('./reader.js').Reader} Reader */

/** @type {(names: string, read: (r: Reader) => any) => Record<string, (r: Reader) => any>} */
const each = (names, read) => Object.fromEntries(names.split(' ').map(name => [name, read]))

/** What follows the type, for the particles that have more. */
const OPTIONS = {
  ...each('block block_marker falling_dust dust_pillar block_crumble', r => r.id('block_state')),
  ...each('entity_effect tinted_leaves flash', r => r.i32()),
  ...each('dust effect instant_effect', r => [r.i32(), r.f32()]),
  ...each('sculk_charge dragon_breath', r => r.f32()),
  ...each('dust_color_transition', r => [r.i32(), r.i32(), r.f32()]),
  ...each('item', template),
  ...each('shriek', r => r.varint()),
  ...each('trail', r => [r.vector(), r.i32(), r.varint()]),
  ...each('vibration', r => [r.varint(0, 1) ? [r.varint(), r.f32()] : r.position(), r.varint()]),
}

/** @param {Reader} r */
export function particle(r) {
  const name = r.facts.particles[r.id('particle_type')]
  return { name, options: OPTIONS[name]?.(r) }
}

/** @param {Reader} r */
const cloudShape = r => ({ farOff: r.bool(), always: r.bool(), position: r.vector(), spread: [r.f32(), r.f32(), r.f32()] })

/** @param {Reader} r */
export function particleCloud(r) {
  if (!r.since('26.3')) return { ...cloudShape(r), speed: r.f32(), count: within(r.i32(), 0, 2 ** 31 - 1), particle: particle(r) }
  return { particle: particle(r), ...cloudShape(r), speeds: [r.f32(), r.f32(), r.f32()], count: r.varint(0), randomisation: r.varint(0, 2) }
}

/** @param {Reader} r */
export const explosion = r => ({
  centre: r.vector(),
  radius: r.f32(),
  blocks: within(r.i32(), 0, 2 ** 31 - 1),
  knockback: r.optional(() => r.vector()),
  particle: particle(r),
  sound: sound(r),
  debris: r.list(() => ({ particle: particle(r), scaling: r.f32(), speed: r.f32(), weight: r.varint(0) })),
  audible: r.since('26.3') ? r.bool() : true,
})
