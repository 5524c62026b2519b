// Clients of all four versions make the same visit. Each reads it with its own reference data, and all have to agree by name.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { KINDS } from '../checker/decode/packets.js'
import { factsFor, VERSIONS } from '../checker/facts.js'
import { mentions, spellBlock } from '../checker/mentions.js'
import { IDLE_ANTIBOT } from '../harness/antibot.js'
import { MANY_TRIES, solveMap } from '../harness/captcha.js'
import { DIG } from '../harness/player.js'
import { NEEDS_SAMPLES } from '../harness/samples.js'
import { checksOff, startServer, UNAIMED } from '../harness/server.js'

const WORLD = factsFor('26.1')
const GROUND = -60
const [PICK_UP, QUICK_MOVE] = [0, 1]
/** The world's own version comes first. */
const VISITORS = [
  ...['26.1', '1.21.11', '26.2', '26.3'].map(version => ({ version })),
  ...['1.21.11', '26.2', '26.3'].map(version => ({ version, pack: null })),
]
/** The kinds of packet that not every version has. */
const ONLY_SINCE = { game_rule_values: '26.1', swing_animation: '26.3' }
/** Components that a version has, but in which it cannot say what one of the items does. */
const UNSAYABLE = { '1.21.11': ['damage_resistant', 'lock'], 26.2: ['lock'], 26.3: ['instrument', 'lock'] }
/** What tells one event from the others of its kind, in every version. */
const SAME_EVENT = {
  sound: ({ seed }) => seed,
  level_particles: ({ position, count }) => JSON.stringify([position, count]),
  block_event: ({ x, z }) => `${x},${z}`,
  block_entity_data: ({ x, y, z }) => `${x},${y},${z}`,
  commands: ({ nodes }) => nodes.length,
  place_ghost_recipe: ({ width }) => width,
}
const BLOCK_BROKEN = 2001
const SETTINGS = {
  ...{ ...IDLE_ANTIBOT, ...MANY_TRIES, 'antibot.gravity-check': true, 'antibot.captcha.enabled': true },
  ...{ ...UNAIMED, ...checksOff('fight.speed', 'fight.angle'), 'server.spawn-protection': 0 },
}

/** Every block in its last state, within one section: too many for a palette. */
const GALLERY = WORLD.data.blocksArray.map(({ maxStateId }, i) =>
  ({ at: [16 + (i & 15), -32 + (i >> 8) * 2, 16 + (i >> 4 & 15)], block: WORLD.blocks.describe(maxStateId) }))
/** Tags that give mobs and things other looks than their usual ones. */
const LOOKS = `NoAI:1b,NoGravity:1b,Age:-9000,IsBaby:1b,Variant:2,variant:"minecraft:cold",CollarColor:3b,Tame:1b,Sitting:1b,Size:1,Color:5b,
  VillagerData:{type:"snow",profession:"mason",level:3},CustomName:"Kit",Item:{id:"blaze_rod"},BlockState:{Name:"anvil"},
  carriedBlockState:{Name:"red_sand"},equipment:{head:{id:"iron_helmet"}}`.replace(/\s/g, '')
/** They need an owner or a fence, are never sent, or are players. */
const NOT_SUMMONED = ['fishing_bobber', 'leash_knot', 'marker', 'player']
const ITEMS = readFileSync(new URL('../testdata/give-components.txt', import.meta.url), 'utf8').trim().split('\n')

const packetsOf = (client, name, from = 0) => client.packets.entries.slice(from).filter(packet => packet.name === name)

/** Reports whether a version has a block state of the world's. */
function hasState({ data }, { name, properties }) {
  return data.blocksByName[name]?.states.every(({ name: key, values = ['true', 'false'] }) => values.includes(properties[key]))
}

function click(player, slot, mode) {
  const { menu, revision } = player.inventory
  player.send('window_click', { windowId: menu.id, stateId: revision, slot, mouseButton: 0, mode, changedSlots: [], cursorItem: undefined })
  return player.sync()
}

/** Returns what a client was first told of some entities, without the fields that some other client lacks. */
function firstSight(client, other, from, ids) {
  const sights = {}
  for (const { entity, type, data } of client.all('add_entity', from).filter(spawn => ids.includes(spawn.entity))) {
    const first = name => packetsOf(client, name, from).find(({ fields }) => fields.entity === entity)
    const [own, theirs] = [client, other].map(({ facts }) => facts.fieldsOf(type))
    const said = ({ serializer, value }) => {
      if (serializer.endsWith('block_state')) return spellBlock(client.facts.blocks.describe(value))
      return client.checker.registries.entries.get(serializer)?.[value].name ?? value
    }
    sights[`${type} ${entity}`] = {
      data: type === 'falling_block' ? client.facts.blocks.describe(data) : data,
      fields: first('set_entity_data')?.fields.values.map(field => [own[field.index].name, said(field)])
        .filter(([name]) => theirs.some(field => field.name === name)) ?? [],
      ids: ['set_equipment', 'update_attributes'].map(first).map(packet => packet && mentions(client.checker, packet)),
    }
  }
  return sights
}

/** What one visitor does in a lane of their own, within sight of the others. */
async function useThings(server, player, x) {
  const { name } = player
  const at = (east, south) => [x + east, GROUND, south]
  const set = (place, block) => `setblock ${place.join(' ')} ${block}`
  const hold = async (item, ...lines) => {
    await server.run(`clear ${name}`, `give ${name} ${item}`, ...lines)
    await player.sync()
  }
  const summon = async (type, tags = '') => {
    await server.run(`summon ${type} ${x + 0.5} ${GROUND} 2.5 {${tags}}`)
    return player.packet('add_entity', entity => entity.type === type && entity.position.x === x + 0.5 && entity.position.z === 2.5)
  }
  const interact = ({ entity }) => player.send('use_entity', { target: entity, hand: 'main_hand', location: { x: 0, y: 0, z: 0 }, sneaking: false })
  const open = async (place) => {
    const from = player.mark()
    await player.click(place)
    await player.packet('container_set_content', ({ menu }) => menu > 0, from)
  }
  const [chest, furnace, table] = [at(1, 0), at(-1, 0), at(0, -1)]

  await hold('birch_log 4', set(chest, 'chest{Items:[{Slot:0b,id:diamond,count:7}]}'), set(furnace, 'furnace'), set(table, 'crafting_table'))
  await open(chest)
  await click(player, 0, PICK_UP)
  await click(player, 1, PICK_UP)
  await click(player, 1, QUICK_MOVE)
  assert.equal(player.count('diamond'), 7)
  await open(furnace)
  await open(table)
  const recipe = () => player.all('recipe_book_add').flatMap(packet => packet.entries).find(entry => entry.result.name === 'diamond_pickaxe')
  player.send('craft_recipe_request', { windowId: player.inventory.menu.id, recipeId: (await player.until(recipe)).id, makeAll: false })
  assert.equal((await player.packet('place_ghost_recipe')).result.name, 'diamond_pickaxe')

  await hold('oak_sign', set(table, 'air'))
  await player.click([x + 1, GROUND - 1, 1])
  assert.equal((await player.packet('open_sign_editor')).front, true)
  player.write(at(1, 1), [name])
  await player.packet('block_entity_data', ({ nbt }) => JSON.stringify(nbt.front_text?.messages)?.includes(name))

  await hold('diamond_shovel', set(at(-1, 1), 'clay'))
  await Promise.all([player.dig(at(-1, 1)), player.dig(at(-1, 1), DIG.finish)])
  await player.sees(at(-1, 1), 'air')

  await hold('lead')
  const pig = await summon('pig', 'NoAI:1b')
  interact(pig)
  await player.packet('set_entity_link', ({ holder }) => holder === player.player.entity)
  await hold('diamond_sword[enchantments={sharpness:1}]')
  player.send('attack', { entityId: pig.entity })
  player.send('arm_animation', { hand: 'main_hand' })
  await player.packet('damage_event', ({ entity }) => entity === pig.entity)

  interact(await summon('oak_boat'))
  await player.packet('set_passengers', ({ passengers }) => passengers.includes(player.player.entity))
  player.send('vehicle_move', { x: x + 0.5, y: GROUND, z: 14, yaw: 0, pitch: 0, onGround: false })
  await player.packet('move_vehicle')
  await server.teleport(player, [x + 0.5, GROUND, -4.5])

  await hold('ender_pearl 2')
  await player.predict('use_item', { hand: 'main_hand', rotation: { x: 0, y: 90 } })
  await player.packet('level_particles', ({ particle }) => particle.name === 'portal')
}

test('a visit reaches every kind of packet, and means the same, in every version', NEEDS_SAMPLES, async (t) => {
  const server = await startServer(t, SETTINGS)
  const arrive = async (name, options) => (await solveMap(await server.connect(name, options).fall())).enter()
  const builder = await arrive('Builder')
  await builder.until(() => builder.level.chunk(1, 1))
  await server.run('difficulty normal', 'time set midnight', ...GALLERY.map(({ at, block }) => `setblock ${at.join(' ')} ${spellBlock(block)} strict`))
  const players = await Promise.all(VISITORS.map((options, i) => arrive(`Visitor${i}`, options)))
  await server.part(builder)
  const [native, ...others] = players
  const label = ({ name, facts }) => `${name} on ${facts.version}`
  const everybody = act => Promise.all(players.map(act))
  const run = async (...lines) => {
    await server.run(...lines)
    await everybody(player => player.sync())
  }
  /** Each player's connections that did not lead into the world. */
  const asides = new Map(players.map(player => [player, []]))
  await everybody((player, i) => server.teleport(player, [4 * i + 0.5, GROUND, 0.5]))

  await t.test('the server list shows each its own version, and a bad name is refused', () => everybody(async (player) => {
    const { version, protocol } = player.facts
    const [list, refused] = [server.connect('status', { version, intent: 'status' }), server.connect('Bad name', { version })]
    assert.equal((await list.packet('status_response')).status.version.protocol, protocol)
    list.send('ping', { time: 1n })
    await Promise.all([list.packet('pong_response'), refused.disconnected()])
    asides.get(player).push(list, refused)
  }))

  await t.test('every block arrives in a section without a palette', () => everybody(async (player) => {
    await player.until(() => player.level.chunk(1, 1))
    assert.equal(player.level.section(...GALLERY[0].at).bits, player.facts.since('26.3') ? 16 : 15)
    const known = GALLERY.filter(({ block }) => hasState(player.facts, block))
    assert.ok(known.length > GALLERY.length - 5)
    assert.deepEqual(known.map(({ at }) => spellBlock(player.level.block(...at))), known.map(({ block }) => spellBlock(block)), label(player))
  }))

  await t.test('every entity type arrives with the same looks', async () => {
    const marks = new Map(players.map(player => [player, player.mark()]))
    const types = WORLD.data.entitiesArray.map(({ name }) => name)
    // Lightning strikes apart, or it would change the mobs. What is thrown keeps clear of the dragon.
    const south = type => type === 'lightning_bolt' ? -8 : WORLD.fieldsOf(type).some(({ serializer }) => serializer === 'item_stack') ? 20 : 8
    const place = (type, i) => `${4 + i % 13} ${-20 + Math.floor(i / 13) * 4} ${south(type)}`
    await run(...types.map((type, i) => `summon ${type} ${place(type, i)} {${LOOKS}}`))
    const spawns = native.all('add_entity', marks.get(native))
    await run('tp @e[type=!player] 8 -300 8', 'kill @e[type=!player]')
    const seen = spawns.map(({ type }) => type)
    const sight = (client, other) => firstSight(client, other, marks.get(client), spawns.map(({ entity }) => entity))
    assert.deepEqual(types.filter(type => !seen.includes(type)).sort(), NOT_SUMMONED)
    const looks = type => Object.fromEntries(Object.entries(sight(native, native)).find(([key]) => key.startsWith(`${type} `))[1].fields)
    assert.deepEqual([looks('cow').variant, looks('enderman').carry_state, looks('item').item.name], ['cold', 'red_sand[]', 'blaze_rod'])
    for (const other of others) assert.deepEqual(sight(other, native), sight(native, other))
  })

  await t.test('items keep every component that the version has, and name the same things', async () => {
    const marks = new Map(players.map(player => [player, player.mark()]))
    for (let i = 0; i < ITEMS.length; i += 36) {
      await run(...ITEMS.slice(i, i + 36).map(item => `give @a ${item}`))
      await run('clear @a')
    }
    const given = player => packetsOf(player, 'container_set_slot', marks.get(player)).filter(({ fields }) => fields.item)
    const expected = given(native)
    assert.equal(expected.length, ITEMS.length)
    // The server keeps in custom_data the original of whatever it has to change.
    const told = (player, packet) => [...new Set(mentions(player.checker, packet))].filter(name => !name.endsWith(' custom_data')).sort().join()
    const changed = others.map((other) => {
      const got = given(other)
      assert.deepEqual(got.map(({ fields }) => fields.item.name), expected.map(({ fields }) => fields.item.name))
      const lost = expected.flatMap((packet, i) => {
        const missing = Object.keys(packet.fields.item.components).filter(type => !(type in got[i].fields.item.components))
        if (missing.length === 0) assert.equal(told(other, got[i]), told(native, packet), label(other))
        return missing
      })
      return lost.filter(type => other.facts.components.includes(type)).sort()
    })
    assert.deepEqual(changed, others.map(({ facts }) => UNSAYABLE[facts.version]))
  })

  await t.test('each uses menus, the recipe book, a sign, a shovel, a lead, a sword, a boat and a pearl', () =>
    everybody((player, i) => useThings(server, player, 4 * i)))

  await t.test('all see and hear the same blast, and the rest of the world', async () => {
    await run('kill @e[type=!player]', `tp @a 8.5 ${GROUND} 8.5`)
    // The server sends a whole position now and then, so each kind of move is made twice.
    for (const [x, yaw] of [[8.6, 0], [8.7, 0], [8.8, 0], [8.8, 45], [8.8, 90], [8.7, 45], [8.6, 0]]) {
      for (const player of players) player.send('position_look', { x, y: GROUND, z: 8.5, yaw, pitch: 0, flags: { onGround: true } })
      await run()
    }
    const marks = new Map(players.map(player => [player, player.mark()]))
    await run(
      ...['effect give @a resistance 100 3', 'effect give @a speed', 'effect clear @a speed', 'xp add @a 30', 'weather rain'],
      ...['center 1.0 1.0', 'set 9000', 'add 10 5', 'warning distance 9', 'warning time 2s'].map(rest => `worldborder ${rest}`),
      `fill 2 ${GROUND} 12 4 ${GROUND} 12 glowstone`,
      `summon tnt 8.5 ${GROUND} 11.5 {fuse:1}`,
    )
    await everybody(player => player.packet('explode', undefined, marks.get(player)))
    const heard = (player, name) => mentions(player.checker, packetsOf(player, name, marks.get(player))[0])
    for (const name of ['explode', 'update_mob_effect', 'damage_event']) {
      for (const other of others) assert.deepEqual(heard(other, name), heard(native, name), label(other))
    }
    await run(`summon item 8.7 ${GROUND} 8.5 {Item:{id:stick}}`, 'reload')
    await everybody(player => player.packet('take_item_entity'))
  })

  await t.test('each asks, dies, travels and is sent away', async () => {
    await run(...players.map(({ name }) => `op ${name}`), 'kill @a')
    await everybody(async (player) => {
      await player.packet('player_combat_kill')
      const from = player.mark()
      player.send('client_command', { actionId: 0 })
      await player.packet('respawn', undefined, from)
      await player.entered()
      player.send('client_command', { actionId: 'request_stats' })
      if (player.facts.since('26.1')) player.send('client_command', { actionId: 'request_gamerule_values' })
      assert.deepEqual((await player.complete('/whitel')).matches, ['whitelist'])
      await server.teleport(player, [200.5, GROUND, 0.5])
      for (const dimension of ['the_nether', 'the_end']) {
        await server.run(`execute in ${dimension} run tp ${player.name} 0 4 0`)
        await player.until(() => player.level.name === dimension)
        await player.settled()
      }
    })
    await server.stop()
    await everybody(player => player.disconnected())
  })

  await t.test('whatever two were both told names the same things', () => {
    for (const [name, identify] of Object.entries(SAME_EVENT)) {
      // 1.21.11 has no registry of clocks, so its commands take a clock as a plain identifier.
      const names = (player, packet) => mentions(player.checker, packet).map(entry => entry.replace(':resource_location', ':resource'))
      const told = player => new Map(packetsOf(player, name).map(packet => [identify(packet.fields), names(player, packet)]))
      const expected = told(native)
      for (const other of others) {
        const shared = [...told(other)].filter(([key]) => expected.has(key))
        assert.ok(shared.length > 0, `${label(other)} shares no ${name}`)
        assert.deepEqual(shared, shared.map(([key]) => [key, expected.get(key)]), `${label(other)}: ${name}`)
      }
    }
    const broken = player => player.all('level_event').filter(({ event }) => event === BLOCK_BROKEN).map(({ data }) => player.facts.blocks.describe(data).name)
    for (const player of players) assert.ok(broken(player).includes('clay'), label(player))
  })

  await t.test('no kind of packet was left out', () => {
    assert.deepEqual([...new Set(players.map(({ facts }) => facts.version))].sort(), VERSIONS)
    const missed = (player) => {
      const reached = new Set([player, ...asides.get(player)].flatMap(({ packets }) => packets.entries.map(({ name }) => name)))
      return KINDS.filter(kind => !reached.has(kind) && player.facts.since(ONLY_SINCE[kind] ?? VERSIONS[0])).map(kind => `${label(player)}: ${kind}`)
    }
    assert.deepEqual(players.flatMap(missed), [])
  })
})
