// Packets that no honest client sends. Each gets its sender dropped, for the cause that is named here.
import { test } from 'node:test'
import { constants, deflateSync } from 'node:zlib'
import { VERSION } from '../checker/facts.js'
import { bytes, counted, hex, string, varint } from '../harness/bytes.js'
import { SETTINGS } from '../harness/raw-client.js'
import { NEEDS_SAMPLES } from '../harness/samples.js'
import { packetOf, repeat, Siege } from '../harness/siege.js'

const LARGEST = 2097151
const HERE = { x: 0, y: -61, z: 0 }
const STILL = { x: 0.5, y: -60, z: 0.5, yaw: 0, pitch: 0, flags: {} }
const CLICK = { windowId: 0, stateId: 0, slot: 0, mouseButton: 0, mode: 0, changedSlots: [], cursorItem: undefined }
const PLACE = { hand: 'main_hand', location: HERE, direction: 1, cursorX: 0, cursorY: 0, cursorZ: 0, insideBlock: false, worldBorderHit: false, sequence: 1 }
const BOMB = deflateSync(Buffer.alloc(256 << 20), { strategy: constants.Z_RLE })

const sends = (name, fields) => client => client.sendPacket(packetOf(client, name, fields))
/** Sends any body under the id of a packet. */
const forges = (name, fields, ...body) => client => client.sendPacket(bytes(packetOf(client, name, fields)[0], ...body))
const creative = (...body) => forges('set_creative_slot', { slot: 36, item: { itemCount: 0 } }, hex('0024 01 01'), ...body)
const sign = length => sends('update_sign', { location: HERE, isFrontText: true, text1: '', text2: '', text3: '', text4: 'x'.repeat(length) })
const digs = fields => sends('block_dig', { status: 0, location: HERE, face: 1, sequence: 1, ...fields })

/** What the client does, the cause in the log, and the version if its decoder is its own. */
const CLASSES = {
  'frames and compression': {
    'a length of four bytes': [client => client.sendBytes(varint(LARGEST + 1)), /more than 3 bytes/],
    'a VarInt of six bytes': [client => client.sendPacket(hex('808080808000')), /VarInt/i],
    'a claim of one byte too many': [client => client.sendBytes(counted(bytes(varint(LARGEST + 1), deflateSync(Buffer.alloc(LARGEST + 1))))), /would inflate/],
    'a bomb of 256 MiB that claims little': [client => client.sendBytes(counted(bytes(varint(LARGEST), BOMB))), /not the \d+ bytes that it declares/],
  },
  'forged lengths': {
    'of the slots in a click': [forges('window_click', CLICK, hex('00 00 0000 00 00'), varint(2 ** 31 - 1)), /container_click/],
    'of the components in a stack': [creative(varint(2 ** 31 - 1), 0), /set_creative_mode_slot/],
    'of one component': [creative(hex('01 00 00'), varint(2 ** 31 - 1)), /set_creative_mode_slot/],
  },
  coordinates: {
    'a position beyond 30,000,000': [sends('position', { ...STILL, x: 30_000_001 }), /outside the world/],
    'an infinite height': [sends('position_look', { ...STILL, y: -Infinity }), /outside the world/],
    'a vehicle at no number': [sends('vehicle_move', { ...STILL, z: NaN, onGround: false }), /vehicle/],
    'a vehicle far away': [sends('vehicle_move', { ...STILL, x: 1e300, onGround: false }), /vehicle/],
    'a click at no number': [sends('block_place', { ...PLACE, cursorY: NaN }), /not a number/],
    'a throw at no angle': [sends('use_item', { hand: 'main_hand', sequence: 1, rotation: { x: NaN, y: 0 } }), /not a number/],
    'an entity clicked at no number': [sends('use_entity', { target: 1, hand: 0, sneaking: false, location: { x: NaN, y: 0, z: 0 } }), /not a number/, '1.21.11'],
    'a teleport answered at no number': [sends('teleport_confirm', { ...STILL, teleportId: 1, x: NaN }), /outside the world/, '26.3'],
  },
  indexes: {
    'hotbar slot 9': [sends('held_item_slot', { slotId: 9 }), /hotbar slot 9/],
    'hotbar slot -1': [sends('held_item_slot', { slotId: -1 }), /hotbar slot -1/],
    'a seventh face': [sends('block_place', { ...PLACE, direction: 6 }), /use_item_on/],
    'a negative sequence in a click': [sends('block_place', { ...PLACE, sequence: -1 }), /sequence number is negative/],
    'a negative sequence in a dig': [digs({ sequence: -1 }), /sequence number is negative/],
    'the same on 26.3': [digs({ sequence: -1 }), /sequence number is negative/, '26.3'],
    'an unknown step of digging': [digs({ status: 8 }), /player_action/, '26.3'],
    'an unknown way to click an entity': [forges('attack', { entityId: 1 }, hex('01 03 00')), /interact/, '1.21.11'],
    'a request for game rules': [forges('client_command', { actionId: 0 }, 2), /client_command/, '1.21.11'],
    'a spectator\'s click with spare bytes': [forges('spectate_entity', { entityId: 1 }, hex('01 00')), /spectator_action/, '26.2'],
  },
  texts: {
    'a sign line of 385 characters': [sign(385), /sign_update/],
    'the same on 26.3': [sign(385), /sign_update/, '26.3'],
    'a completion of 32,501 characters': [sends('tab_complete', { transactionId: 1, text: 'x'.repeat(32501) }), /command_suggestion/],
    'a language of 17 characters': [sends('settings', { ...SETTINGS, locale: 'x'.repeat(17) }), /client_information/],
    'a channel list of 32,768 bytes': [client => client.announce(['x'.repeat(32768)]), /32767 bytes/],
    'a line break in chat': [client => client.chat('hi\n00:00:00 INFO forged'), /illegal characters/],
    'a terminal escape in a command': [forges('chat_command', { command: '' }, string('help \x1b[2J')), /illegal characters/],
  },
  floods: {
    'of pongs': [client => repeat(client, 20_000, packetOf(client, 'pong', { id: 1 })), /packets a second/],
    'of packets without effect': [client => repeat(client, 20_000, packetOf(client, 'select_trade', { slot: 0 })), /packets a second/],
  },
}

test('hostile packets drop their sender, and nobody else', { concurrency: 4 }, async (t) => {
  const siege = await Siege.start(t)
  const cases = Object.entries(CLASSES).flatMap(([kind, rows]) => Object.entries(rows).map(([name, row]) => [`${kind}: ${name}`, ...row]))
  await Promise.all(cases.map(([name, misbehave, cause, version = VERSION]) => t.test(name, version > '26.1' ? NEEDS_SAMPLES : {}, async () => {
    const client = await siege.join({ version })
    misbehave(client)
    await siege.drops(client, cause)
    await siege.holds()
  })))
  t.diagnostic(`peak memory: ${siege.peakMB} MB`)
})
