import { demand } from '../fault.js'
import { paintingVariant, resolvableProfile, stack } from './items.js'
import { particle } from './particles.js'
import { playerName, playerProperties } from './profile.js'
import { within } from './reader.js'
import { message, text } from './text.js'

/** @typedef {import('./reader.js').Reader} Reader */

/** @type {Record<string, (r: Reader) => any>} */
const VALUES = {
  byte: r => r.u8(),
  int: r => r.varint(),
  float: r => r.f32(),
  boolean: r => r.bool(),
  optional_component: r => r.optional(text),
  optional_block_pos: r => r.optional(() => r.position()),
  optional_unsigned_int: r => r.varint(0),
  pose: r => r.varint(0, 17),
  humanoid_arm: r => r.varint(0, 1),
  long: r => r.varlong(),
  string: r => r.string(),
  component: text,
  item_stack: stack,
  rotations: r => [r.f32(), r.f32(), r.f32()],
  block_pos: r => r.position(),
  direction: r => r.varint(0, 5),
  optional_uuid: r => r.optional(() => r.uuid()),
  block_state: r => r.id('block_state'),
  optional_block_state: r => r.id('block_state'),
  particle,
  particles: r => r.list(particle),
  villager_data: r => [r.id('villager_type'), r.id('villager_profession'), r.varint()],
  optional_global_pos: r => r.optional(() => [r.identifier(), r.position()]),
  painting_variant: paintingVariant,
  sniffer_state: r => r.varint(0, 6),
  armadillo_state: r => r.varint(0, 3),
  copper_golem_state: r => r.varint(0, 4),
  weathering_copper_golem_state: r => r.varint(0, 3),
  vector3: r => [r.f32(), r.f32(), r.f32()],
  quaternion: r => [r.f32(), r.f32(), r.f32(), r.f32()],
  resolvable_profile: resolvableProfile,
  dye_color: r => r.varint(0, 15),
}

/** @param {Reader} r */
export function metadata(r) {
  const values = []
  for (let index = r.u8(); index !== 0xff; index = r.u8()) {
    const serializer = r.facts.serializers[r.varint()]
    demand(serializer, 'metadata', `an unknown serializer at index ${index}`)
    // The rest are variants, each an entry of the registry of its name.
    values.push({ index, serializer, value: VALUES[serializer] ? VALUES[serializer](r) : r.id(serializer) })
  }
  return values
}

/** @param {Reader} r */
export function equipment(r) {
  const slots = []
  for (let more = true; more;) {
    const byte = r.u8()
    more = byte >= 0x80
    slots.push({ slot: within(byte & 0x7f, 0, 7), item: stack(r) })
  }
  return slots
}

/**
 * The fields of a player's entry, by their bit in the packet's actions.
 * @type {((r: Reader) => object)[]}
 */
const PLAYER_FIELDS = [
  r => ({ name: playerName(r), properties: playerProperties(r) }),
  r => ({ session: r.optional(() => [r.uuid(), r.i64(), r.bytes(r.varint(0, 512)), r.bytes(r.varint(0, 4096))]) }),
  r => ({ gameMode: r.varint(0, 3) }),
  r => ({ listed: r.bool() }),
  r => ({ latency: r.varint() }),
  r => ({ displayName: r.optional(message) }),
  r => ({ order: r.varint() }),
  r => ({ hat: r.bool() }),
]

/** @param {Reader} r */
export function playerInfo(r) {
  const actions = r.u8()
  const fields = PLAYER_FIELDS.filter((_, bit) => actions >> bit & 1)
  return { players: r.list(() => Object.assign({ uuid: r.uuid() }, ...fields.map(read => read(r)))) }
}
