// Tests name packets and their fields as minecraft-protocol does for 26.1. This file says them in each version's own way.
import { bytes, encode, string, varint } from './bytes.js'
import { readPacketNames } from './samples.js'

/** @typedef {ReturnType<typeof import('../checker/facts.js').factsFor>} Facts */
/** @typedef {[name: string, fields: any]} Message */

/** The newest version that minecraft-protocol can write. */
const BASE = '26.1'
const HANDS = { main_hand: 0, off_hand: 1 }
const MOUSE = { interact: 0, attack: 1, interactAt: 2 }
const RENAMED = { spectate_entity: 'spectator_action', swing: 'punch' }

/** @param {{hand: string | number}} fields */
const numberHand = fields => ({ ...fields, hand: HANDS[fields.hand] ?? fields.hand })

/** @param {{entityId: number}} fields */
const hit = ({ entityId }) => [['use_entity', { target: entityId, mouse: MOUSE.attack, sneaking: false }]]

/** @type {Record<string, (fields: any) => Message[]>} */
const IN_1_21_11 = {
  attack: hit,
  spectate_entity: hit,
  // One click is two packets: first with the point that was hit, then without.
  use_entity: ({ location, ...fields }) => [
    ['use_entity', { ...numberHand(fields), mouse: MOUSE.interactAt, ...location }],
    ['use_entity', { ...numberHand(fields), mouse: MOUSE.interact }],
  ],
  arm_animation: fields => [['arm_animation', numberHand(fields)]],
  block_place: fields => [['block_place', numberHand(fields)]],
  use_item: fields => [['use_item', numberHand(fields)]],
}

/**
 * Returns what to give minecraft-protocol for one packet of 26.1.
 * @param {Facts} facts
 * @param {string} name
 * @param {any} fields
 * @returns {Message[]}
 */
export function rephrase(facts, name, fields) {
  return (!facts.since(BASE) && IN_1_21_11[name]?.(fields)) || [[name, fields]]
}

/**
 * Gives the components of a stack the numbers that they have in a version.
 * @param {Facts} facts
 * @param {any} stack
 */
function numberComponents(facts, stack) {
  if (!stack?.itemCount) return stack
  const number = component => ({ ...component, type: typeof component.type === 'string' ? facts.components.indexOf(component.type) : component.type })
  return { ...stack, components: stack.components.map(number), removeComponents: stack.removeComponents.map(number) }
}

/** @type {Record<string, (fields: any, facts: Facts) => object>} fields whose numbers changed after 26.1 */
const RENUMBERED = {
  spectate_entity: ({ entityId }) => ({ entityId: entityId + 1 }),
  block_dig: (fields, facts) => facts.since('26.3') && fields.status > 0 ? { ...fields, status: fields.status + 1 } : fields,
  set_creative_slot: (fields, facts) => ({ ...fields, item: numberComponents(facts, fields.item) }),
  window_click: (fields, facts) => ({
    ...fields,
    changedSlots: fields.changedSlots.map(slot => ({ ...slot, item: numberComponents(facts, slot.item) })),
    cursorItem: numberComponents(facts, fields.cursorItem),
  }),
}

const POSITION_BYTES = 8

/** @type {Record<string, (body: Buffer, fields: any) => Buffer>} from the body that 26.1 would send */
const BODIES_IN_26_3 = {
  arm_animation: () => Buffer.alloc(0),
  teleport_confirm: (body, { x, y, z, yaw, pitch }) => {
    const pose = Buffer.alloc(32)
    for (const [i, value] of [x, y, z].entries()) pose.writeDoubleBE(value, 8 * i)
    pose.writeFloatBE(yaw, 24)
    pose.writeFloatBE(pitch, 28)
    return bytes(body, pose)
  },
  update_sign: (body, { text1, text2, text3, text4, isFrontText }) =>
    bytes(body.subarray(0, POSITION_BYTES), ...[text1, text2, text3, text4].map(string), varint(Number(isFrontText))),
}

/**
 * Encodes a packet that `rephrase` returned, with its id.
 * @param {Facts} facts
 * @param {string} state
 * @param {string} name
 * @param {any} fields
 */
export function serialize(facts, state, name, fields) {
  if (!facts.since('26.2')) return encode(state, name, fields, false, facts.version)
  const packet = encode(state, name, RENUMBERED[name]?.(fields, facts) ?? fields, false, BASE)
  if (state !== 'play') return packet
  // Every id is below 128, and so one byte.
  const [official, body] = [readPacketNames(BASE).play.serverbound[packet[0]], packet.subarray(1)]
  const id = readPacketNames(facts.version).play.serverbound.findIndex(candidate => candidate === official || candidate === RENAMED[official])
  return bytes(varint(id), (facts.since('26.3') && BODIES_IN_26_3[name]?.(body, fields)) || body)
}
