// How entities move and swing. 26.3 changed most of it.
import { demand } from '../fault.js'
import { within } from './reader.js'

/** @typedef {import('./reader.js').Reader} Reader */

/** The actions of 26.3, which has a packet of its own for swings, by their earlier numbers: wake up and two hits. */
const LATER_ANIMATIONS = [2, 4, 5]

/** @param {Reader} r */
const step = r => ({ x: r.i16() / 4096, y: r.i16() / 4096, z: r.i16() / 4096 })

/** @param {Reader} r */
const turn = r => ({ yaw: r.angle(), pitch: r.angle() })

/** @param {Reader} r */
export const placement = r => ({ position: r.vector(), velocity: r.vector(), yaw: r.f32(), pitch: r.f32() })

/** @type {(readTurn: (r: Reader) => object) => (r: Reader) => object} */
const relativeMove = readTurn => (r) => {
  if (!r.since('26.3')) return { entity: r.varint(), step: step(r), ...readTurn(r), onGround: r.bool() }
  const [entity, flags] = [r.varint(), r.varint(0)]
  const steps = flags >> 1
  demand(steps <= 1, 'unknown-packet', 'no decoder for a move in several steps')
  return { entity, ...steps === 1 && { ticks: r.varint(1) }, step: step(r), ...readTurn(r), onGround: Boolean(flags & 1) }
}

/** @param {Reader} r */
function positionSync(r) {
  if (!r.since('26.3')) return { entity: r.varint(), ...placement(r), onGround: r.bool() }
  const [entity, stepped] = [r.varint(), r.varint(0, 1) === 1]
  demand(!stepped || r.varint(1) === 1, 'unknown-packet', 'no decoder for a path of several positions')
  return { entity, position: r.vector(), ...stepped && { ticks: r.varint(1) }, yaw: r.f32(), pitch: r.f32(), onGround: r.bool() }
}

/** @type {import('./packets.js').Decoders} */
export const moves = {
  move_entity_pos: ['rel_entity_move', relativeMove(() => ({}))],
  move_entity_pos_rot: ['entity_move_look', relativeMove(turn)],
  move_entity_rot: ['entity_look', r => r.since('26.3')
    ? { entity: r.varint(), onGround: r.bool(), ...turn(r) }
    : { entity: r.varint(), ...turn(r), onGround: r.bool() }],
  entity_position_sync: ['sync_entity_position', positionSync],
  rotate_head: ['entity_head_rotation', r => ({ entity: r.varint(), headYaw: r.angle() })],
  animate: ['animation', r => ({
    entity: r.varint(),
    action: r.since('26.3') ? LATER_ANIMATIONS[within(r.u8(), 0, 2)] : within(r.u8(), 0, 5),
  })],
  swing_animation: [null, r => ({ entity: r.varint(), hand: r.varint(0, 1), type: r.varint(0, 2), duration: r.varint(0) })],
}
