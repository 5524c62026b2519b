// Well-formed input that would cost too much or reach too far. It is refused or cut short, and its sender stays.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bytes, counted, hex, string, varint } from '../harness/bytes.js'
import { DIG, SLOT } from '../harness/player.js'
import { SETTINGS } from '../harness/raw-client.js'
import { NEEDS_SAMPLES } from '../harness/samples.js'
import { UNAIMED } from '../harness/server.js'
import { packetOf, repeat, Siege } from '../harness/siege.js'

const GROUND = -60
const EXTREMES = [-(2 ** 31), -2, 2 ** 31 - 1]
const FAR = { x: 29_000_000, y: 0, z: -29_000_000 }
const LARGEST_PACKET = 2097151
const CLICK = { windowId: 0, stateId: 0, slot: SLOT.hotbar, mouseButton: 0, mode: 0, changedSlots: [], cursorItem: undefined }
/** The packets that only an operator's screens send. */
const OPERATORS = {
  update_command_block: { location: { x: 2, y: GROUND, z: 2 }, command: 'op Bad', mode: 0, flags: 4 },
  update_command_block_minecart: { entityId: 1, command: 'op Bad', track_output: true },
  generate_structure: { location: FAR, levels: 2 ** 31 - 1, keepJigsaws: true },
  query_block_nbt: { transactionId: 1, location: FAR },
  query_entity_nbt: { transactionId: 1, entityId: 1 },
  set_difficulty: { newDifficulty: 'peaceful' },
  change_gamemode: { mode: 'creative' },
}

const times = (count, part) => Buffer.concat(Array(count).fill(part))
/** Compounds within each other, as on the wire. */
const deepTag = depth => bytes(0x0a, times(depth - 1, hex('0a 0001 61')), Buffer.alloc(depth))
const book = page => bytes(varint(100), times(100, bytes(string(page), 0)))
/** The editor fits 14 lines of 19 letters on a page. */
const FULL_BOOK = book('я'.repeat(14 * 19))

/** Takes an item with one component, given in bytes, from the creative inventory. */
function take(client, item, component, data, slot = SLOT.hotbar) {
  const head = packetOf(client, 'set_creative_slot', { slot, item: { itemCount: 0 } }).subarray(0, -1)
  client.sendPacket(bytes(head, 1, varint(client.itemId(item)), 1, 0, varint(client.facts.components.indexOf(component)), counted(data)))
}

/** Is `take`, and returns the server's objection, if any. */
async function conjure(client, ...stack) {
  const from = client.mark()
  take(client, ...stack)
  await client.sync()
  return client.messages(from).find(line => line.startsWith('Not done'))
}

test('costly input is refused or cut short', async (t) => {
  const siege = await Siege.start(t, UNAIMED)
  const { server, bystander } = siege
  const step = (name, act, options = {}) => t.test(name, options, async () => {
    await act()
    await siege.holds()
  })
  const bad = await server.join('Bad')
  await server.run(`tp Bystander 2.5 ${GROUND} 0.5`, `tp Bad 0.5 ${GROUND} 0.5`, 'give Bad emerald 5')
  await bad.sync()

  await step('indexes out of range move nothing', async () => {
    server.expectedFindings = [/forged action refused who=Bad /]
    for (const slot of [-32768, -2, 46, 32767]) bad.send('window_click', { ...CLICK, slot })
    for (const mode of [0, 1, 2, 4, 5, 6]) for (const mouseButton of [-128, 41, 127]) bad.send('window_click', { ...CLICK, mode, mouseButton })
    for (const index of EXTREMES) {
      bad.send('window_click', { ...CLICK, mode: index })
      bad.send('window_click', { ...CLICK, windowId: index })
      bad.send('select_trade', { slot: index })
      bad.sendPacket(bytes(packetOf(bad, 'enchant_item', { windowId: 0, enchantment: 0 })[0], 0, varint(index))) // A lectern's page is a button too.
      bad.send('craft_recipe_request', { windowId: 0, recipeId: index, makeAll: true })
      bad.send('displayed_recipe', { recipeId: index })
    }
    await bad.sync()
    assert.equal(bad.inventory.slots[SLOT.hotbar].count, 5)
    await server.logs(/forged action refused who=Bad /)
  })

  await step('a bundle gives up no stack that it lacks', async () => {
    await server.run('clear Bad', 'give Bad bundle[bundle_contents=[{id:stone},{id:dirt},{id:sand}]]')
    await bad.sync()
    for (const [i, selectedItemIndex] of EXTREMES.entries()) {
      bad.send('select_bundle_item', { slotId: selectedItemIndex, selectedItemIndex })
      bad.send('select_bundle_item', { slotId: SLOT.hotbar, selectedItemIndex })
      bad.send('window_click', { ...CLICK, mouseButton: 1 })
      bad.send('window_click', { ...CLICK, slot: SLOT.main + i })
    }
    await bad.sync()
    assert.deepEqual(['stone', 'dirt', 'sand', 'bundle'].map(name => bad.count(name)), [1, 1, 1, 1])
  })

  await step('clicks on oneself, an item, the dead and nothing do no harm', async () => {
    await server.run(`summon item 0.5 ${GROUND} 2.5 {Item:{id:stone},PickupDelay:32767}`, `summon armor_stand 0.5 ${GROUND} 1.5`)
    const [item, gone] = await Promise.all(['item', 'armor_stand'].map(kind => bad.packet('add_entity', ({ type }) => type === kind)))
    await server.run('kill @e[type=armor_stand]')
    const from = bad.mark()
    for (const entityId of [bad.player.entity, item.entity, gone.entity, ...EXTREMES]) {
      bad.send('attack', { entityId })
      bad.send('use_entity', { target: entityId, hand: 0, sneaking: false, location: { x: 0, y: 0, z: 0 } })
      bad.send('pick_item_from_entity', { entityId, includeData: true })
    }
    await bad.sync()
    assert.deepEqual(bad.all('damage_event', from), [])
    assert.ok(bad.level.entities.has(item.entity))
  })

  await step('an operator\'s packets do nothing for a plain player', async () => {
    await server.run(`setblock 2 ${GROUND} 2 command_block`)
    await bad.sync()
    const from = bad.mark()
    for (const [name, fields] of Object.entries(OPERATORS)) bad.send(name, fields)
    await bad.hears(/permission|unknown/i, from)
    await bad.sync()
    assert.deepEqual(['tag_query', 'change_difficulty', 'game_event', 'block_entity_data', 'commands'].flatMap(name => bad.all(name, from)), [])
  })

  await step('a far move is undone, and no far click loads a chunk', async () => {
    const from = bad.mark()
    await bad.dig(Object.values(FAR))
    await bad.dig(Object.values(FAR), DIG.finish)
    await bad.click(Object.values(FAR))
    bad.write(Object.values(FAR), ['far'])
    bad.send('pick_item_from_block', { position: FAR, includeData: true })
    bad.send('vehicle_move', { ...FAR, yaw: 0, pitch: 0, onGround: false })
    bad.move(Object.values(FAR))
    await bad.packet('player_position', undefined, from)
    await bad.sync()
    assert.deepEqual([bad.position, bad.all('level_chunk_with_light', from)], [[0.5, GROUND, 0.5], []])
    assert.match(await server.run(`setblock ${FAR.x} 0 ${FAR.z} stone`), /not loaded/)
  })

  await step('a far move of a boat is undone', async () => {
    await server.run(`summon oak_boat 0.5 ${GROUND} -1.5`)
    const { entity } = await bad.packet('add_entity', ({ type }) => type === 'oak_boat')
    bad.send('use_entity', { target: entity, hand: 0, sneaking: false, location: { x: 0, y: 0, z: 0 } })
    await bad.packet('set_passengers')
    await bad.sync()
    server.expectViolations('moving')
    bad.send('vehicle_move', { ...FAR, yaw: 0, pitch: 0, onGround: false })
    assert.equal((await bad.packet('move_vehicle')).position.z, -1.5)
    await server.run('kill @e[type=oak_boat]')
  })

  for (const version of ['1.21.11', '26.1', '26.3']) {
    await step(`creative items of ${version} pass up to their limits`, async () => {
      const maker = await siege.join({ version })
      await server.run(`gamemode creative ${maker.name}`)
      const data = tag => conjure(maker, 'stone', 'custom_data', tag)
      const pages = content => conjure(maker, 'writable_book', 'writable_book_content', content)
      assert.equal(await data(deepTag(64)), undefined)
      assert.match(await data(deepTag(65)), /deep/)
      assert.match(await data(deepTag(5000)), /deep/)
      assert.match(await data(hex('0a 09 0001 61 0a 7fffffff')), /custom_data/)
      assert.equal(await pages(bytes(1, string('x'.repeat(1024)), 0)), undefined)
      assert.match(await pages(bytes(1, string('x'.repeat(1025)), 0)), /writable_book_content/)
      assert.match(await pages(bytes(101, times(101, hex('0000')))), /writable_book_content/)
      assert.match(await pages(book('書'.repeat(1024))), /too much data/)
      assert.equal(await pages(FULL_BOOK), undefined)
      await bystander.sync()
      const seen = bystander.entityOf(maker).equipment[0]
      assert.ok(seen.name === 'writable_book' && JSON.stringify(seen).length < 200, 'others see the plain item')
      await server.part(maker)
    }, version === '26.3' ? NEEDS_SAMPLES : {})
  }

  await step('bundles nest up to their limit, and a box of full books costs nobody the connection', async () => {
    const maker = await siege.join({ version: '26.1' })
    await server.run(`gamemode creative ${maker.name}`)
    const level = bytes(1, varint(maker.itemId('bundle')), 1, 1, 0, varint(maker.facts.components.indexOf('bundle_contents')))
    const nest = depth => conjure(maker, 'bundle', 'bundle_contents', bytes(times(depth, level), 0))
    assert.equal(await nest(8), undefined)
    assert.match(await nest(9), /deep/)
    assert.match(await nest(5000), /deep/)
    const full = bytes(1, varint(maker.itemId('writable_book')), 1, 1, 0, varint(maker.facts.components.indexOf('writable_book_content')), FULL_BOOK)
    assert.match(await conjure(maker, 'shulker_box', 'container', bytes(27, times(27, full))), /too much data/)
    await server.part(maker)
  })

  await step('an inventory of more full books than a frame holds comes back whole', async () => {
    const reader = await siege.join()
    await server.run(`gamemode creative ${reader.name}`)
    for (let slot = SLOT.head; slot <= SLOT.offhand; slot++) take(reader, 'writable_book', 'writable_book_content', FULL_BOOK, slot)
    await reader.sync()
    await server.part(reader)
    const again = await server.join(reader.name)
    await again.until(() => again.inventory.slots.filter(stack => JSON.stringify(stack)?.length > 100 * 14 * 19).length === 41)
    await server.part(again)
  })

  await step('a full sign reaches a bystander, and a huge name does not', async () => {
    const [sign, line] = [[1, GROUND, 2], '書'.repeat(384)]
    await server.run('clear Bad', `tp Bad 0.5 ${GROUND} 0.5`, `setblock ${sign.join(' ')} oak_sign[rotation=8]`)
    await bad.sync()
    await bad.click(sign)
    bad.write(sign, Array(4).fill(line))
    await bystander.packet('block_entity_data', fields => JSON.stringify(fields).split(line).length === 5)
    await server.run(`summon pig 4 ${GROUND} 2 {NoAI:1b,CustomName:"${'x'.repeat(4000)}"}`)
    const { entity } = await bystander.packet('add_entity', ({ type }) => type === 'pig')
    await bystander.sync()
    assert.ok(!bystander.level.entities.get(entity).metadata.custom_name)
  })

  await step('the longest packet and texts pass', async () => {
    const writer = await siege.join()
    const id = packetOf(writer, 'edit_book', { hand: 0, pages: [] })[0]
    writer.sendPacket(bytes(id, Buffer.alloc(LARGEST_PACKET - 1)))
    writer.send('name_item', { name: 'x'.repeat(32767) })
    writer.announce(['x'.repeat(32767)])
    writer.chat('書'.repeat(256))
    await bystander.hears(`<${writer.name}> ${'書'.repeat(256)}`)
    await server.part(writer)
  })

  await step('deep selectors, tags and commands are refused, even for an operator', async () => {
    const op = await siege.join()
    await server.run(`op ${op.name}`)
    const deep = [
      [`/kill @e[nbt=${'{a:'.repeat(10_000)}]`, /deep/],
      [`/give @s stone[custom_data={a:${'['.repeat(30_000)}]`, /deep/],
      [`/kill @e[${'tag=a,'.repeat(65)}]`, /at most 64 options/],
      [`/execute ${'as @a '.repeat(5000)}run list`, /at most|too many/i],
      [`/execute ${'as @a '.repeat(30)}run list`, /1,?024/],
    ]
    for (const [line, refusal] of deep) {
      await op.command(line, refusal)
      await op.complete(line)
    }
    await op.command(`/kill @e[${'tag=a,'.repeat(63)}tag=a]`, /no entity/i)
    await server.part(op)
  })

  await step('floods within the packet limit are answered in part, and bystanders get little of them', async () => {
    const flooder = await siege.join()
    await server.run(`give ${flooder.name} oak_log`)
    const { entries } = await flooder.packet('recipe_book_add', added => added.entries.length > 0)
    const planks = entries.find(({ width, cells }) => width === 0 && cells.length === 1)
    await server.run(`clear ${flooder.name}`)
    const [from, seen, began] = [flooder.mark(), bystander.mark(), performance.now()]
    for (let transactionId = 0; transactionId < 600; transactionId++) flooder.send('tab_complete', { transactionId, text: '/' })
    repeat(flooder, 600, packetOf(flooder, 'craft_recipe_request', { windowId: 0, recipeId: planks.id, makeAll: true }))
    repeat(flooder, 600, packetOf(flooder, 'arm_animation', { hand: 'main_hand' }))
    repeat(flooder, 600, ...[-128, 127].map((viewDistance, skinParts) => packetOf(flooder, 'settings', { ...SETTINGS, viewDistance, skinParts })))
    repeat(flooder, 600, packetOf(flooder, 'pong', { id: 1 }))
    await flooder.sync()
    await bystander.sync()
    const ticks = (performance.now() - began) / 50 + 5
    for (const [name, burst] of [['command_suggestions', 100], ['place_ghost_recipe', 40]]) {
      const answers = flooder.all(name, from).length
      assert.ok(answers >= burst && answers <= burst + ticks, `${answers} of ${name}`)
    }
    assert.deepEqual(flooder.all('level_chunk_with_light', from), [])
    for (const name of ['animate', 'set_entity_data']) assert.ok(bystander.all(name, seen).length < 100, name)
    await server.part(flooder)
  })

  await step('a flood of channel names is slowed', async () => {
    const flooder = await siege.join()
    const names = Array.from({ length: 5000 }, (_, i) => `a:${i.toString(36)}`)
    const began = performance.now()
    for (let list = 0; list < 3; list++) flooder.announce(names)
    await flooder.sync()
    assert.ok(performance.now() - began > 900, 'the third list did not wait')
    await server.part(flooder)
  })

  await step('a player\'s text is data in the log', async () => {
    const text = '%s %d ${jndi:x} " name=Admin \u202e'
    bad.chat(text)
    const { input } = await server.logs(/ chat name=Bad /)
    assert.equal(JSON.parse(input.split(' text=')[1]), text)
  })

  await step('a flood of bad connections is counted, not logged line by line', async () => {
    const [from, began] = [server.mark(), performance.now()]
    await Promise.all(Array.from({ length: 200 }, () => {
      const client = server.connect('Bad', { silent: true })
      client.sendBytes(hex('00'))
      return client.disconnected()
    }))
    await server.run()
    const lines = server.process.lines.entries.slice(from).filter(line => line.includes(' dropped ')).length
    assert.ok(lines > 0 && lines <= 101 + 5 * (performance.now() - began) / 1000, `${lines} lines`)
  })
  t.diagnostic(`peak memory: ${siege.peakMB} MB`)
})

test('lag machines keep to their budgets', async (t) => {
  const siege = await Siege.start(t)
  const { server, bystander } = siege

  await t.test('a pile of entities stops at the cap of its chunk', async () => {
    await server.run(...Array(11).fill('execute as @e positioned 24 -60 24 run summon marker ~ ~ ~'))
    await server.run('execute as @e[type=marker,limit=10] positioned 24 -60 24 run summon marker ~ ~ ~')
    assert.match(await server.run('kill @e[type=marker]'), /2,?048/)
    await siege.holds()
  })

  await t.test('a chain of 16,384 updates is cut short', async () => {
    await server.run('gamerule block_drops false', 'gamerule max_block_modifications 32768', 'fill -32 -60 16 -1 -60 31 stone', 'fill -32 -59 16 -1 -28 31 white_carpet')
    await bystander.sees([-1, -28, 31], 'white_carpet')
    await server.run('fill -32 -60 16 -1 -60 31 air')
    await bystander.sees([-1, -59, 31], 'air')
    await siege.holds()
    assert.equal(bystander.level.block(-1, -28, 31).name, 'white_carpet')
  })

  await t.test('more sand than a tick can start falls in turns', async () => {
    const from = bystander.mark()
    await server.run('fill -16 -58 -16 15 -58 -1 sand')
    await siege.holds()
    await bystander.until(() => bystander.level.block(-16, -60, -16).name === 'sand' && bystander.level.block(15, -60, -1).name === 'sand')
    // A ping ends the output of each tick.
    const ticks = bystander.packets.entries.slice(from).map(({ name }) => ({ add_entity: 'e', ping: ' ' })[name] ?? '').join('').split(/ +/)
    assert.equal(ticks.join('').length, 512)
    assert.ok(ticks.every(tick => tick.length <= 120), ticks.map(tick => tick.length).join())
  })

  await t.test('a player who races over new land does not starve one who walks', async () => {
    const racer = await siege.join()
    await server.run(`gamemode spectator ${racer.name}`)
    await racer.sync()
    repeat(racer, 2000, ...Array.from({ length: 2000 }, (_, i) => packetOf(racer, 'position', { x: 19 * (i + 1), y: GROUND, z: 0.5, flags: {} })))
    await server.teleport(bystander, [-1000.5, GROUND, 0.5])
    await racer.sync()
    assert.ok(racer.all('set_chunk_cache_center').some(({ x }) => x > 2000))
    assert.ok(racer.all('level_chunk_with_light').length < 2000)
    await server.teleport(racer, [0.5, GROUND, 0.5]) // The checker has not followed those moves.
    await siege.holds()
  })
  t.diagnostic(`peak memory: ${siege.peakMB} MB`)
})
