// Plants one fault at a time in the recording of a real visit, and demands that the right rule catches it.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { deflateSync } from 'node:zlib'
import { Checker } from '../checker/checker.js'
import { Reader } from '../checker/decode/reader.js'
import { factsFor } from '../checker/facts.js'
import { RULES } from '../checker/fault.js'
import { Frames } from '../checker/frames.js'
import { LOBBY } from '../checker/rules/join.js'
import { bytes, counted, encode, hex, string, varint } from '../harness/bytes.js'
import { png } from '../harness/png.js'
import { Recording } from '../harness/recording.js'
import { NEEDS_SAMPLES, readGameTable } from '../harness/samples.js'
import { startServer } from '../harness/server.js'

// The faults are written in the bytes of one version. Those of the others are in checker-versions.test.js.
const version = '26.1'
const { data, blocks, builtIn, serializers, fieldsOf } = factsFor(version)

const play = (name, fields) => encode('play', name, fields, true, version)
const configuration = (name, fields) => encode('configuration', name, fields, true, version)
const nbtString = value => ({ type: 'string', value })
const nbt = fields => ({ type: 'compound', value: fields })
const chat = content => play('system_chat', { content, isActionBar: false })
const rawChat = digits => bytes(chat(nbtString(''))[0], hex(digits), 0)
const slot = (...stack) => bytes(play('set_cursor_item', { contents: { itemCount: 0 } })[0], ...stack)
const metadata = digits => bytes(play('entity_metadata', { entityId: 0, metadata: [] })[0], varint(900), hex(digits), 0xff)
const tree = digits => bytes(play('declare_commands', { nodes: [], rootIndex: 0 })[0], hex(digits))
const link = url => chat(nbt({ text: nbtString('x'), click_event: nbt({ action: nbtString('open_url'), url: nbtString(url) }) }))
const picture = (corner, colours, id = 7) => bytes(hex(MAP_PACKET), id, hex('00 01 00'), hex(corner), counted(colours))
const MAP_PACKET = play('map', { itemDamage: 0, scale: 0, locked: true, columns: 0 }).toString('hex', 0, 1)
const HELD_MAP = play('set_slot', {
  ...{ windowId: 0, stateId: 0, slot: 36 },
  item: {
    ...{ itemCount: 1, itemId: data.itemsByName.filled_map.id, addedComponentCount: 1, removedComponentCount: 0 },
    ...{ components: [{ type: 'map_id', data: 7 }], removeComponents: [] },
  },
})
const NOTHING = { itemCount: 0 }
const openChest = windowId => play('open_window', { windowId, inventoryType: 5, windowTitle: nbtString('Chest') })
const chestContents = (windowId, slots = 90) => play('window_items', { windowId, stateId: 0, items: Array(slots).fill(NOTHING), carriedItem: NOTHING })
const chestSlot = (windowId, index) => play('set_slot', { windowId, stateId: 0, slot: index, item: NOTHING })
const closeChest = windowId => play('close_window', { windowId })
const CHEST = [openChest(1), chestContents(1)]
const SKIN = { name: 'textures', value: btoa('{"textures":{}}'), signature: btoa('signed') }
const skin = changes => r => r.edit('login_finished', p => p.properties.push({ ...SKIN, ...changes }))
const inLobby = (...packets) => (r) => {
  r.edit('login', p => p.worldNames.push(LOBBY))
  r.edit('respawn', p => Object.assign(p.worldState, { name: LOBBY }))
  r.append(...packets)
}
const editor = (x, y, z) => play('open_sign_entity', { location: { x, y, z }, isFrontText: true })
const sign = (x, y, z) => play('block_change', { location: { x, y, z }, type: data.blocksByName.oak_sign.defaultState })
const UUID = '00000000-0000-4000-8000-000000000001'

const spawn = (type, entityId = 900, objectUUID = UUID) => play('spawn_entity', {
  ...{ entityId, objectUUID, type: data.entitiesByName[type].id, objectData: 0 },
  ...{ x: 0, y: 0, z: 0, velocity: { x: 0, y: 0, z: 0 }, pitch: 0, yaw: 0, headPitch: 0 },
})
const LISTED = play('player_info', { action: { add_player: true }, data: [{ uuid: UUID, player: { name: 'Ghost', properties: [] } }] })

// Changes the chunk at the origin, which holds a chest and some water in its lowest section.
const chunk = change => recording => recording.edit('level_chunk_with_light', change, ({ x, z }) => x === 0 && z === 0)
// Swaps the top section, which is air, for another. It is eight bytes long.
const topSection = section => chunk(c => Object.assign(c, { chunkData: bytes(c.chunkData.subarray(0, -8), section) }))
const AIR = hex('0000 0000')
const [ONE_STATE, ONE_BIOME] = [hex('00 00'), hex('00 00')]

const registry = (id, change) => recording => recording.edit('registry_data', change, fields => fields.registry === id)
const without = (id, name) => registry(id, ({ entries }) => {
  entries.find(({ key }) => key.endsWith(name)).key = 'minecraft:renamed'
})
const withoutTag = (id, name) => recording => recording.edit('update_tags', ({ tags }) => {
  const group = tags.find(({ tagType }) => tagType === `minecraft:${id}`)
  group.tags = group.tags.filter(({ tagName }) => tagName !== `minecraft:${name}`)
})
const append = (...packets) => recording => recording.append(...packets)
const drop = name => recording => recording.drop(name)

const PLANTS = {
  silence: { 'a pause of 31 s': r => r.delay('system_chat', 31_000) },
  'unknown-packet': {
    'an id past the last': append(hex('ff01')),
    'a packet without a decoder': append(play('low_disk_space_warning', {})),
  },
  'short-packet': {
    'a login one byte short': r => r.replace('login', packet => packet.subarray(0, -1)),
    'a section without its fluid count': topSection(bytes(hex('0000'), ONE_STATE, ONE_BIOME)),
  },
  'spare-bytes': {
    'a byte after a position': r => r.replace('player_position', packet => bytes(packet, 0)),
    'a stale flag before a damage type': append(slot(1, 1, 1, 0, 8, 1, 5)),
  },
  value: {
    'a boolean of 2': r => r.replace('system_chat', packet => bytes(packet.subarray(0, -1), 2)),
    'a position that is not a number': r => r.edit('player_position', (p) => { p.x = NaN }),
    'a third side of a sign': append(sign(1, -60, 1), bytes(editor(1, -60, 1).subarray(0, -1), 2)),
    'a VarInt of six bytes': append(hex('808080808000')),
  },
  string: { 'a brand that is not UTF-8': r => r.replace('custom_payload', packet => bytes(packet.subarray(0, -1), 0xff)) },
  identifier: { 'capitals in a dimension': r => r.edit('respawn', (p) => { p.worldState.name = 'minecraft:World' }) },
  'registry-id': {
    'a dimension type that was not sent': r => r.edit('respawn', (p) => { p.worldState.dimension = 9 }),
    'a third clock': r => r.edit('set_time', (p) => { p.clockUpdates[0].id = 2 }),
    'a block state past the last': append(play('block_change', { location: { x: 0, y: 0, z: 0 }, type: 29873 })),
    'a tag with an id past the last': r => r.edit('update_tags', p => p.tags[0].tags[0].entries.push(99999)),
    'a holder set written as a string': append(slot(1, 1, 1, 0, 27, string('#minecraft:is_fire'))),
    'a holder set with an unsent tag': append(slot(1, 1, 1, 0, 27, 0, string('minecraft:nothing'))),
  },
  nbt: {
    'an unknown tag type': append(rawChat('0d')),
    'a list of end tags': append(rawChat('09 00 00000001')),
    'a negative length': append(rawChat('09 08 ffffffff')),
  },
  'modified-utf8': {
    'an emoji in plain UTF-8': append(chat(nbtString('😀'))),
    'a bare NUL': append(rawChat('08 0001 00')),
  },
  text: {
    'the old name of click_event': append(chat(nbt({ text: nbtString('x'), clickEvent: nbt({}) }))),
    'the old field of a hover': append(chat(nbt({ text: nbtString('x'), hover_event: nbt({ action: nbtString('show_text'), contents: nbtString('y') }) }))),
    'a style without content': append(chat(nbt({ color: nbtString('red') }))),
    'an empty list of extras': append(chat(nbt({ text: nbtString('x'), extra: { type: 'list', value: { type: 'end', value: [] } } }))),
    'an unknown colour': append(chat(nbt({ text: nbtString('x'), color: nbtString('pink') }))),
  },
  url: Object.fromEntries(
    ['javascript:alert(1)', 'file:///etc', 'example.org', 'http://', 'http://a/b c', 'http://a/{b}', 'http://a/%zz', 'http://a/#b#c']
      .map(url => [url, append(link(url))]),
  ),
  translation: {
    'an unknown key': append(chat(nbt({ translate: nbtString('no.such.key') }))),
    'missing arguments': append(chat(nbt({ translate: nbtString('chat.type.text') }))),
  },
  bundle: {
    '4097 packets': append(hex('00'), ...Array(4097).fill(play('held_item_slot', { slot: 0 }))),
    'no end': append(hex('00')),
  },
  'login-order': { 'compression twice': r => r.repeat('login_compression') },
  'awaited-reply': {
    'no wait for the acknowledgement': r => r.dropSent('login_acknowledged'),
    'no wait for the known packs': r => r.dropSent('select_known_packs'),
    'no wait for the finish': r => r.dropSent('finish_configuration'),
  },
  profile: {
    'a name of 17': r => r.edit('login_finished', (p) => { p.username = 'x'.repeat(17) }),
    '17 properties': r => r.edit('login_finished', (p) => { p.properties = Array(17).fill({ name: 'a', value: 'b' }) }),
  },
  textures: {
    'no signature': skin({ signature: undefined }),
    'plain JSON': skin({ value: '{"textures":{}}' }),
    'cut JSON': skin({ value: btoa('{"textures"') }),
    'no textures': skin({ value: btoa('{}') }),
    'an unsigned one in the list': append(play('player_info', {
      action: { add_player: true },
      data: [{ uuid: UUID, player: { name: 'Ghost', properties: [{ ...SKIN, signature: undefined }] } }],
    })),
  },
  'known-packs': { 'one version only': r => r.edit('select_known_packs', (p) => { p.packs.length = 1 }) },
  'configuration-order': { 'no features': drop('update_enabled_features'), 'no tags': drop('update_tags') },
  'registry-data': {
    'a name alone to a client without the pack': registry('chat_type', (r) => { r.entries[0].value = undefined }),
    'a dimension type without a new field': registry('dimension_type', r => delete r.entries[0].value.value.has_ender_dragon_fight),
    'a registry of the server alone': registry('chat_type', (r) => { r.id = 'minecraft:worldgen/structure' }),
  },
  'registry-minimum': {
    'no cat sounds': registry('cat_sound_variant', (r) => { r.entries = [] }),
    'no plains': without('worldgen/biome', ':plains'),
    'no spear damage': without('damage_type', ':spear'),
    'a trim material missing': without('trim_material', ':resin'),
    'a registry sent twice': r => r.repeat('registry_data'),
  },
  'tag-minimum': {
    'no is_fire': withoutTag('damage_type', 'is_fire'),
    'a banner tag missing': withoutTag('banner_pattern', 'pattern_item/flow'),
    'a second update that replaces the first': r => r.insertAfter('update_tags', configuration('tags', { tags: [{ tagType: 'minecraft:fluid', tags: [] }] })),
  },
  'tag-registry': { 'tags for structures': r => r.edit('update_tags', p => p.tags.push({ tagType: 'minecraft:worldgen/structure', tags: [] })) },
  'cross-reference': {
    'a timeline tag of a dimension': withoutTag('timeline', 'in_overworld'),
    'an item tag of an enchantment': withoutTag('item', 'enchantable/bow'),
    'a damage tag of an enchantment': withoutTag('damage_type', 'is_fall'),
    'a dialog tag': withoutTag('dialog', 'quick_actions'),
    'the clock of a dimension': without('world_clock', ':the_end'),
  },
  'login-first': { 'no login': drop('login'), 'a second login': r => r.repeat('login') },
  dimension: { 'an unlisted one': r => r.edit('respawn', (p) => { p.worldState.name = 'minecraft:moon' }) },
  'join-complete': {
    'no game event 13': drop('game_event'),
    'no position': drop('player_position'),
    'no time': drop('set_time'),
    'no inventory': drop('container_set_content'),
    'a missing neighbour': append(play('unload_chunk', { chunkX: 1, chunkZ: -1 })),
  },
  'keep-alive': { 'two in a row': append(...Array(2).fill(play('keep_alive', { keepAliveId: 1n }))) },
  ping: { 'one id twice': append(...Array(2).fill(play('ping', { id: -1 }))) },
  'chunk-centre': { 'no centre': drop('set_chunk_cache_center'), 'a far chunk': chunk((c) => { c.x = 6 }) },
  'chunk-batch': {
    'no start': drop('chunk_batch_start'),
    'a wrong count': r => r.edit('chunk_batch_finished', p => p.batchSize++),
    'no wait for the first answer': r => r.dropSent('chunk_batch_received'),
  },
  'chunk-missing': { 'a block far away': append(play('block_change', { location: { x: 999, y: 0, z: 0 }, type: 1 })) },
  sections: { 'one too few': topSection(Buffer.alloc(0)) },
  'palette-bits': {
    'blocks at 2 bits': topSection(bytes(AIR, hex('02 01 00'), Buffer.alloc(1024), ONE_BIOME)),
    'direct blocks at 14 bits': topSection(bytes(AIR, 14, Buffer.alloc(8192), ONE_BIOME)),
    'direct biomes at 6 bits': topSection(bytes(AIR, ONE_STATE, 6, Buffer.alloc(56))),
  },
  palette: {
    'an index past the end': topSection(bytes(AIR, hex('04 01 00'), Buffer.alloc(2048, 1), ONE_BIOME)),
    'three biomes at one bit': topSection(bytes(AIR, ONE_STATE, hex('01 03 000102'), Buffer.alloc(8))),
  },
  'block-count': { 'a count of 0': chunk(c => c.chunkData.writeInt16BE(0, 0)) },
  'fluid-count': {
    'a count of 0': chunk(c => c.chunkData.writeInt16BE(0, 2)),
    'a count without the waterlogged chest': chunk(c => c.chunkData.writeInt16BE(1, 2)),
  },
  heightmap: {
    'one missing': chunk(c => c.heightmaps.pop()),
    '36 longs': chunk(c => c.heightmaps[0].data.pop()),
    'a column too high': chunk((c) => { c.heightmaps[0].data[0] = 300n }),
  },
  'block-entity': {
    'an unlisted chest': chunk((c) => { c.blockEntities = [] }),
    'a furnace in a chest': chunk((c) => { c.blockEntities[0].type = 0 }),
  },
  'sign-editor': {
    'on a chest': append(editor(5, -60, 5)),
    'before the sign is sent': append(editor(1, -60, 1), sign(1, -60, 1)),
    'in a chunk far away': append(editor(999, -60, 0)),
  },
  light: {
    'an array of 2047 bytes': chunk(c => c.skyLight[0].pop()),
    'an array too few': chunk(c => c.skyLight.pop()),
    'a bit above the world': chunk((c) => { c.emptyBlockLightMask = [1n << 26n] }),
  },
  'player-info': {
    'a player spawned unlisted': append(spawn('player')),
    'an update to an unlisted player': append(play('player_info', { action: { update_latency: true }, data: [{ uuid: UUID, latency: 1 }] })),
  },
  'entity-id': {
    'id 0': r => r.edit('login', (p) => { p.entityId = 0 }),
    'an unknown passenger': append(spawn('pig'), play('set_passengers', { entityId: 900, passengers: [901] })),
    'a hit by somebody unseen': append(spawn('pig'), play('damage_event', { entityId: 900, sourceTypeId: 0, sourceCauseId: 902, sourceDirectId: 0 })),
    'the id of a dragon\'s part': append(spawn('ender_dragon'), spawn('pig', 908, '00000000-0000-4000-8000-000000000908')),
    'an id in use': append(spawn('pig'), spawn('pig')),
    'an unknown id': append(play('entity_head_rotation', { entityId: 901, headYaw: 0 })),
  },
  'entity-kind': {
    'an arrow that swings': append(spawn('arrow'), play('animation', { entityId: 900, animation: 0 })),
    'a pig that wakes': append(spawn('pig'), play('animation', { entityId: 900, animation: 2 })),
    'a pig with a guardian\'s beam': append(spawn('pig'), play('entity_status', { entityId: 900, entityStatus: 21 })),
    'an arrow with attributes': append(spawn('arrow'), play('entity_update_attributes', { entityId: 900, properties: [] })),
    'an arrow that collects': append(spawn('arrow'), play('collect', { collectedEntityId: 900, collectorEntityId: 900, pickupItemCount: 1 })),
    'a pig that digs as a sniffer': append(spawn('pig'), play('entity_status', { entityId: 900, entityStatus: 63 })),
    'a painting on the ceiling': append(spawn('painting')),
  },
  riding: {
    'a pig on itself': append(spawn('pig'), play('set_passengers', { entityId: 900, passengers: [900] })),
    'a correction for somebody on foot': append(play('vehicle_move', { x: 0, y: 0, z: 0, yaw: 0, pitch: 0 })),
  },
  metadata: {
    'a boat\'s damage as an int': append(spawn('oak_boat'), metadata('0a 01 01')),
    'an unknown serializer': append(spawn('oak_boat'), metadata('00 2b 01')),
    'skin layers at their old index': append(LISTED, spawn('player'), metadata('11 00 7f')),
    'the main hand as a byte': append(LISTED, spawn('player'), metadata('0f 00 01')),
    'an index past the last': append(LISTED, spawn('player'), metadata('15 00 01')),
  },
  item: {
    'a stack of air': append(slot(1, 0, 0, 0)),
    'a nested stack of none': append(slot(1, 1, 1, 0, 50, 1, 1, 0, 0, 0)),
    'a component both added and removed': append(slot(1, 1, 1, 1, 4, 4)),
  },
  'map-picture': {
    'a patch over the edge': append(picture('02 01 7f 00', hex('04 04'))),
    'a pixel too few': append(picture('02 02 00 00', hex('04 04 04'))),
    'a colour past the last': append(picture('01 01 00 00', hex('f8'))),
  },
  'map-missing': {
    'no picture': inLobby(HELD_MAP),
    'the picture of another map': inLobby(HELD_MAP, picture('01 01 00 00', hex('04'), 8)),
  },
  slot: {
    '45 slots': r => r.edit('container_set_content', p => p.items.pop()),
    'hotbar slot 9': append(play('held_item_slot', { slot: 9 })),
    'a chest without the player\'s rows': append(openChest(1), chestContents(1, 54)),
    'slot 90 of a chest': append(...CHEST, chestSlot(1, 90)),
  },
  'menu-id': {
    'a chest with id 0': append(openChest(0)),
    'the id of the open chest again': append(...CHEST, ...CHEST),
    'contents for a chest that never opened': append(chestContents(1)),
    'a slot of a chest that was closed': append(...CHEST, closeChest(1), chestSlot(1, 0)),
    'closing another chest': append(...CHEST, closeChest(2)),
  },
  'menu-contents': {
    'none at all': append(openChest(1)),
    'a slot first': append(openChest(1), chestSlot(1, 0), chestContents(1)),
  },
  ack: {
    none: drop('block_changed_ack'),
    'one for the future': append(play('acknowledge_player_digging', { sequenceId: 99 })),
  },
  'border-order': {
    'a size for a level without a border': r => r.replace('initialize_border', () => play('world_border_size', { diameter: 10 })),
  },
  'border-shape': {
    'a width of 0': append(play('world_border_size', { diameter: 0 })),
    'a centre past the limit': append(play('world_border_center', { x: 3e7, z: 0 })),
    'a move that takes no time': append(play('world_border_lerp_size', { oldDiameter: 10, newDiameter: 20, speed: 0 })),
  },
  'command-tree': {
    'a cycle of children': append(tree('02 000101 0101010161 00')),
    'a cycle of redirects': append(tree('02 000101 0900010161 00')),
    'a child past the end': append(tree('01 000105 00')),
    'a literal as the root': append(tree('01 01000161 00')),
  },
  suggestions: {
    'an answer to nobody': r => r.dropSent('tab_complete'),
    'a range past the text': r => r.edit('command_suggestions', (p) => { p.length = 50 }),
  },
}

const STATUS_PLANTS = {
  'cut JSON': status => JSON.stringify(status).slice(0, -1),
  'no player count': status => JSON.stringify({ ...status, players: { max: 1 } }),
  'a small icon': status => JSON.stringify({ ...status, favicon: `data:image/png;base64,${png(32).toString('base64')}` }),
}

const BODY = Buffer.alloc(300)
const FRAME_PLANTS = {
  frame: { 'an empty frame': hex('00'), 'a length of 2 MiB': varint(2097152) },
  compression: {
    'a large packet left plain': counted(bytes(0, BODY)),
    'a small packet compressed': counted(bytes(5, deflateSync(BODY.subarray(0, 5)))),
    'a wrong size': counted(bytes(varint(301), deflateSync(BODY))),
    'a size over 8 MiB': counted(bytes(varint(8388609), deflateSync(Buffer.alloc(8388609)))),
    'a stream cut short': counted(bytes(varint(300), deflateSync(BODY).subarray(0, -4))),
  },
}

async function visit(server, name, pack) {
  const client = await server.join(name, { version, pack })
  await client.complete('/he')
  await client.sync()
  await server.part(client)
  return client
}

test('each rule catches its own fault in a real recording', async (t) => {
  const server = await startServer(t)
  const builder = await server.join('Builder')
  await server.run('setblock 3 -60 3 water strict', 'setblock 5 -60 5 chest[waterlogged=true] strict')
  await server.part(builder)
  const [full, byName] = [await visit(server, 'Full', null), await visit(server, 'ByName', '26.1')]
  for (const client of [full, byName]) new Recording(client).replay()

  for (const [rule, plants] of Object.entries(PLANTS)) {
    await t.test(`${rule}: ${RULES[rule]}`, () => {
      for (const [name, plant] of Object.entries(plants)) {
        const recording = new Recording(full)
        plant(recording)
        assert.throws(() => recording.replay(), { rule }, name)
      }
    })
  }

  await t.test('sound links, skins, signs and maps pass, and the lobby is owed no more than the gate', () => {
    for (const addition of [
      append(...['https://example.org', 'http://[::1]:8080/v/A%20B?c=d#e'].map(link)),
      skin({}),
      append(...CHEST, chestSlot(1, 89), closeChest(1)),
      append(sign(1, -60, 1), editor(1, -60, 1)),
      inLobby(HELD_MAP, picture('80 80 00 00', Buffer.alloc(128 * 128, 247))),
      (r) => {
        inLobby()(r)
        r.drop('set_time')
      },
    ]) {
      const recording = new Recording(full)
      addition(recording)
      recording.replay()
    }
  })

  await t.test('the same holds when registries are sent by name', () => {
    for (const [rule, plant] of [
      ['cross-reference', withoutTag('item', 'enchantable/bow')],
      ['registry-minimum', registry('jukebox_song', r => r.entries.pop())],
      ['registry-data', without('chat_type', ':chat')],
    ]) {
      const recording = new Recording(byName)
      plant(recording)
      assert.throws(() => recording.replay(), { rule })
    }
  })

  await t.test(`status: ${RULES.status}`, async () => {
    const status = await server.status()
    for (const [name, plant] of Object.entries(STATUS_PLANTS)) {
      assert.throws(() => new Checker('status').receive(bytes(0, string(plant(status))), 0), { rule: 'status' }, name)
    }
  })
})

for (const [rule, plants] of Object.entries(FRAME_PLANTS)) {
  test(`${rule}: ${RULES[rule]}`, () => {
    const read = stream => [...Object.assign(new Frames(), { threshold: 256 }).push(stream)]
    assert.deepEqual(read(counted(bytes(varint(300), deflateSync(BODY)))), [BODY])
    for (const [name, stream] of Object.entries(plants)) assert.throws(() => read(stream), { rule }, name)
  })
}

test('every rule has a planted fault', () => {
  assert.deepEqual([...Object.keys(PLANTS), ...Object.keys(FRAME_PLANTS), 'status'].sort(), Object.keys(RULES).sort())
})

test('a fault fails the waits of its client, and its test at the end', async () => {
  const hooks = []
  const server = await startServer({ after: hook => hooks.push(hook) })
  try {
    const alice = await server.join('Alice', { version })
    alice.recordingFolder = 'planted'
    await alice.sync()
    alice.checker.frames = Object.assign(new Frames(), { threshold: -1 })
    alice.inspect(counted(chat(nbtString('😀'))))
    await assert.rejects(alice.hears('anything'), /modified-utf8/)
  } finally {
    await assert.rejects(hooks[0](), /Alice: .*modified-utf8/)
  }
})

test('packed velocities decode to their known values', () => {
  for (const [digits, expected] of [['00', [0, 0, 0]], ['f9fffffcbffe', [0.5, -0.25, 1]], ['f5ff6664ffff01', [5, 0, -1]]]) {
    const r = new Reader(hex(digits))
    Object.values(r.velocity()).forEach((value, axis) => assert.ok(Math.abs(value - expected[axis]) < 0.001, `${digits}: ${value}`))
    assert.equal(r.remaining, 0)
  }
})

test('the checker\'s own tables agree with the game\'s', NEEDS_SAMPLES, () => {
  const [physics, registries] = [readGameTable('block_physics'), readGameTable('static_registries')]
  assert.deepEqual([...blocks.hasFluid], physics.states.has_fluid.map(Number))
  assert.deepEqual(
    data.blocksArray.map(block => blocks.blockEntity[block.defaultState]),
    physics.blocks.map(block => registries['minecraft:block_entity_type'].indexOf(block.block_entity)),
  )
  for (const [type, fields] of Object.entries(readGameTable('entity_metadata').entities)) {
    const own = fieldsOf(type.replace('minecraft:', '')).map(field => field.serializer)
    assert.deepEqual(own, fields.map(([, , id]) => serializers[id]), type)
  }
  for (const [name, size] of Object.entries(builtIn)) {
    assert.equal(size, (name === 'block_state' ? physics.states.has_fluid : registries[`minecraft:${name}`]).length, name)
  }
})
