// Gives each other version the layouts of 26.1 where its own differ, and demands that the checker notices.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Reader } from '../checker/decode/reader.js'
import { factsFor, VERSIONS } from '../checker/facts.js'
import { bytes, hex, string, varint } from '../harness/bytes.js'
import { Recording } from '../harness/recording.js'
import { NEEDS_SAMPLES, readPacketNames } from '../harness/samples.js'
import { startServer } from '../harness/server.js'

const WORLD = '26.1'
const MOB = varint(900)
const zeros = count => Buffer.alloc(count)

/** The packets of a plain join that must fail with the body that 26.1 got. */
const CHANGED = {
  '1.21.11': ['select_known_packs', 'update_tags', 'set_time', 'level_chunk_with_light'],
  26.2: ['login_finished', 'select_known_packs', 'login'],
  26.3: ['login_finished', 'select_known_packs', 'login', 'respawn', 'level_chunk_with_light'],
}

const packet = ({ version }, name, ...body) => bytes(varint(readPacketNames(version).play.clientbound.indexOf(name)), ...body)
const item = ({ data }, name) => varint(data.itemsByName[name].id)
const particle = ({ particles }, name) => varint(particles.indexOf(name))
const spawn = (facts, type) => packet(facts, 'add_entity', MOB, Buffer.alloc(16, 7), varint(facts.data.entitiesByName[type].id), zeros(29))

// Each of these returns packets for a version, given the bytes that differ.
const about = (type, name) => (facts, body) => [spawn(facts, type), packet(facts, name, MOB, body)]
const alone = name => (facts, body) => [packet(facts, name, body)]
const component = type => (facts, body) =>
  [packet(facts, 'set_cursor_item', 1, item(facts, 'stone'), 1, 0, varint(facts.components.indexOf(type)), body)]
const blockAndEntity = (block, type) => (facts, body) => [
  packet(facts, 'block_update', zeros(8), varint(facts.data.blocksByName[block].defaultState)),
  ...body.length > 0 ? [packet(facts, 'block_entity_data', zeros(8), varint(factsFor(WORLD).blockEntities.indexOf(type)), body)] : [],
]
const section = bits => bytes(hex('0000 0000'), bits, zeros(8192), hex('00 00'))

/** By version and subject: what carries it, its bytes in that version, its bytes in 26.1, and the rule that those break. */
const LAYOUTS = {
  '1.21.11': facts => ({
    'a sheep\'s wool': [about('sheep', 'set_entity_data'), hex('11 00 05 ff'), hex('12 00 05 ff'), 'metadata'],
    'a pig\'s variant': [about('pig', 'set_entity_data'), hex('12 1a 00 ff'), hex('13 1c 00 ff'), 'metadata'],
    'a nested stack': [component('use_remainder'), bytes(1, item(facts, 'bowl'), 0, 0), bytes(item(facts, 'bowl'), 1, 0, 0), 'item'],
    'a container': [component('container'), hex('01 02 01 00 00'), hex('01 01 01 02 00 00')],
    'a damage type': [component('damage_type'), hex('01 05'), hex('05'), 'value'],
    'a damage type by name': [component('damage_type'), bytes(0, string('magic')), bytes(0, string('nothing')), 'registry-id'],
    'an instrument': [component('instrument'), hex('01 03'), hex('03'), 'value'],
    'a song': [component('jukebox_playable'), hex('01 03'), hex('03'), 'value'],
    'a resistance': [component('damage_resistant'), string('is_fire'), bytes(0, string('is_fire')), 'identifier'],
    'a ghost recipe': [alone('place_ghost_recipe'), hex('00 00 00 02 01 00'), hex('00 00 00 04 01 00'), 'unknown-packet'],
  }),
  26.2: () => ({
    'a slime\'s size': [about('slime', 'set_entity_data'), hex('12 01 02 ff'), hex('10 01 02 ff'), 'metadata'],
    'a bed': [blockAndEntity('red_bed', 'bed'), zeros(0), hex('0a 00'), 'block-entity'],
  }),
  26.3: (facts) => {
    const blast = bytes(zeros(33), particle(facts, 'explosion'), 1, 0)
    return {
      'a step': [about('pig', 'move_entity_pos'), hex('03 03 1000 0000 0000'), hex('1000 0000 0000 01'), 'unknown-packet'],
      'a step and a turn': [about('pig', 'move_entity_pos_rot'), hex('01 1000 0000 0000 40 00'), hex('1000 0000 0000 40 00 01'), 'unknown-packet'],
      'a turn': [about('pig', 'move_entity_rot'), hex('01 40 00'), hex('40 00 01'), 'value'],
      'a position': [about('pig', 'entity_position_sync'), zeros(34), zeros(57), 'spare-bytes'],
      'a critical hit': [about('pig', 'animate'), hex('01'), hex('04'), 'value'],
      'a swing, which now means waking': [about('pig', 'animate'), hex('02'), hex('00'), 'entity-kind'],
      particles: [alone('level_particles'), bytes(particle(facts, 'portal'), zeros(52)), bytes(zeros(46), particle(facts, 'portal')), 'short-packet'],
      'an explosion': [alone('explode'), bytes(blast, 1), blast, 'short-packet'],
      light: [alone('light_update'), hex('00 00 00 00 00 01 01 00 00'), hex('00 00 00 00 00 01 0000000000000001 00 00'), 'spare-bytes'],
      'a pot': [component('pot_decorations'), hex('01 01 01 00 00 00 00 00'), hex('04 01 01 01 01'), 'value'],
      'a random teleport': [component('death_protection'), hex('01 03 41000000 01'), hex('01 03 41000000'), 'short-packet'],
    }
  },
}

/** Splits a packet into its id and its body. */
function split(whole) {
  const r = new Reader(whole)
  return [varint(r.varint()), r.rest()]
}

test('the layouts of 26.1 fail in the versions that changed them', NEEDS_SAMPLES, async (t) => {
  const server = await startServer(t)
  const clients = {}
  for (const version of VERSIONS) {
    clients[version] = await server.join(`On${version.replaceAll('.', '_')}`, { version })
    await server.part(clients[version])
  }
  const replay = (version, change) => () => {
    const recording = new Recording(clients[version])
    change(recording)
    recording.replay()
  }
  const append = (version, packets) => replay(version, recording => recording.append(...packets))

  for (const version of VERSIONS.filter(other => other !== WORLD)) {
    await t.test(version, () => {
      const facts = factsFor(version)
      for (const name of CHANGED[version]) {
        const [, body] = split(clients[WORLD].packets.entries.findLast(other => other.name === name).bytes)
        assert.throws(replay(version, r => r.replace(name, own => bytes(split(own)[0], body))), { rule: /./ }, name)
      }
      for (const [subject, [carry, own, native, rule = /./]] of Object.entries(LAYOUTS[version](facts))) {
        assert.doesNotThrow(append(version, carry(facts, own)), subject)
        assert.throws(append(version, carry(facts, native)), { rule }, subject)
      }
    })
  }

  await t.test('26.3 wants the tag that lets mounts float', () => {
    const rename = tags => Buffer.from(tags.toString('latin1').replace('entity_floatable', 'entity_something'), 'latin1')
    assert.throws(replay('26.3', r => r.replace('update_tags', rename)), { rule: 'tag-minimum' })
  })

  await t.test('26.3 wants 16 bits for blocks without a palette, and a living thing to swing', () => {
    const facts = factsFor('26.3')
    const chunk = bits => packet(facts, 'level_chunk_with_light', zeros(9), varint(section(bits).length), section(bits), zeros(7))
    assert.throws(append('26.3', [chunk(15)]), { rule: 'palette-bits' })
    assert.throws(append('26.3', [chunk(16)]), { rule: 'chunk-batch' }, 'it is read, and fails only for being out of turn')
    append('26.3', about('pig', 'swing_animation')(facts, hex('00 01 06')))()
    assert.throws(append('26.3', about('arrow', 'swing_animation')(facts, hex('00 01 06'))), { rule: 'entity-kind' })
  })
})
