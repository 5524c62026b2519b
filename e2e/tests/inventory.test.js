import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { factsFor } from '../checker/facts.js'
import { hex } from '../harness/bytes.js'
import { MISREAD_COMPONENTS } from '../harness/misread.js'
import { SLOT } from '../harness/player.js'
import { startServer } from '../harness/server.js'

const [PICK_UP, QUICK_MOVE, SWAP, DRAG, DOUBLE_CLICK] = [0, 1, 2, 5, 6]
const [OUTSIDE, FEET, OFF_HAND] = [-999, 8, 45]

// The game has no saved form for these, so no command can give them.
const NEVER_SAVED = ['creative_slot_lock', 'map_post_processing', 'additional_trade_cost']

const MISREAD_BY_MINESTOM = new RegExp(`\\[(${MISREAD_COMPONENTS.join('|')})=`)

function click(player, slot, mouseButton, mode, changedSlots = [], cursorItem = undefined) {
  player.send('window_click', { windowId: 0, stateId: player.inventory.revision, slot, mouseButton, mode, changedSlots, cursorItem })
  return player.sync()
}

// A server need not echo what a client put in a slot, so a fresh connection shows what it believes.
async function rejoin(server, player) {
  await player.sync()
  await server.part(player)
  return server.join(player.name)
}

test('the creative inventory sets, replaces and clears slots, with components', async (t) => {
  const server = await startServer(t, { 'server.game-mode': 'creative' })
  const alice = await server.join('Alice')
  alice.take('stone', 64)
  alice.take('dirt', 5)
  alice.take('sand', 1, SLOT.main)
  alice.send('set_creative_slot', { slot: SLOT.main, item: { itemCount: 0 } })
  const components = [{ type: 'custom_name', data: hex('08 0006 eda0bdedb880') }]
  const item = { itemCount: 1, itemId: alice.itemId('bow'), addedComponentCount: 1, removedComponentCount: 0, components, removeComponents: [] }
  alice.send('set_creative_slot', { slot: SLOT.hotbar + 1, item })
  assert.deepEqual((await rejoin(server, alice)).inventory.slots.filter(Boolean), [
    { name: 'dirt', count: 5, components: {}, removed: [] },
    { name: 'bow', count: 1, components: { custom_name: '😀' }, removed: [] },
  ])
})

test('the creative inventory gives nothing in survival mode, and no oversized stack', async (t) => {
  const server = await startServer(t)
  server.expectedFindings = [/outside creative mode/]
  const alice = await server.join('Alice')
  alice.take('diamond', 64)
  await alice.sync()
  await server.run('gamemode creative Alice')
  alice.take('diamond_sword', 64, SLOT.hotbar + 1)
  alice.take('stone', 1, 46)
  alice.take('stone', 1, 0)
  assert.deepEqual((await rejoin(server, alice)).inventory.slots.filter(Boolean), [])
})

test('picking a block puts it in the hand', async (t) => {
  const server = await startServer(t, { 'server.game-mode': 'creative' })
  const alice = await server.join('Alice')
  alice.send('pick_item_from_block', { position: { x: 1, y: -61, z: 0 }, includeData: false })
  await alice.until(() => alice.inventory.slots[SLOT.hotbar + alice.inventory.held]?.name === 'grass_block')
})

test('clicks move items and never make or lose any', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  const counts = (...slots) => slots.map(slot => alice.inventory.slots[slot]?.count ?? 0)
  await server.run('give Alice diamond 10')
  await alice.until(() => alice.count('diamond') === 10)

  await click(alice, SLOT.hotbar, 1, PICK_UP)
  assert.deepEqual([counts(SLOT.hotbar), alice.inventory.cursor.count], [[5], 5])
  await click(alice, 20, 0, PICK_UP)
  await click(alice, SLOT.hotbar, 0, QUICK_MOVE)
  assert.deepEqual(counts(SLOT.hotbar, 20), [0, 10])
  await click(alice, 20, 3, SWAP)
  assert.deepEqual(counts(SLOT.hotbar + 3, 20), [10, 0])

  const from = alice.mark()
  const madeUp = { itemId: alice.itemId('diamond'), itemCount: 64, components: [], removeComponents: [] }
  await click(alice, 21, 0, PICK_UP, [{ location: 21, item: madeUp }])
  assert.ok(alice.all('container_set_slot', from).some(({ slot, item }) => slot === 21 && item === null) || alice.all('container_set_content', from).length > 0)

  await click(alice, SLOT.hotbar + 3, 0, PICK_UP)
  for (const [slot, button] of [[OUTSIDE, 0], [20, 1], [21, 1], [22, 1], [OUTSIDE, 2]]) await click(alice, slot, button, DRAG)
  assert.deepEqual([counts(20, 21, 22), alice.inventory.cursor.count], [[3, 3, 3], 1])
  await click(alice, 23, 0, DOUBLE_CLICK)
  assert.deepEqual([counts(20, 21, 22), alice.inventory.cursor.count], [[0, 0, 0], 10])

  await server.run('give Alice bundle', 'give Alice iron_boots')
  await alice.until(() => alice.count('iron_boots') === 1)
  await click(alice, SLOT.hotbar, 0, PICK_UP)
  await click(alice, SLOT.hotbar, 40, SWAP)
  await click(alice, SLOT.hotbar + 1, 0, QUICK_MOVE)
  assert.ok(alice.inventory.slots[OFF_HAND].components.bundle_contents)
  assert.equal(alice.inventory.slots[FEET].name, 'iron_boots')
  await alice.packet('sound')
  await click(alice, OFF_HAND, 1, PICK_UP)
  await click(alice, 20, 0, PICK_UP)

  const foreseen = alice.mark()
  const half = { ...madeUp, itemCount: 5 }
  await click(alice, 20, 1, PICK_UP, [{ location: 20, item: half }], half)
  assert.deepEqual([...alice.all('container_set_slot', foreseen), ...alice.all('set_cursor_item', foreseen)], [])
  assert.equal((await rejoin(server, alice)).count('diamond'), 10, 'the stack on the cursor comes back too')
})

test('an item with any component reaches the client, and is the same after a restart', async (t) => {
  const lines = readFileSync(new URL('../testdata/give-components.txt', import.meta.url), 'utf8').trim().split('\n')
  const server = await startServer(t)
  const seen = new Set()
  const inventories = []
  const join = index => server.join(`Items${index}`)
  // They get a player of their own, so that Minestom still reads the others' whole inventories.
  const plain = lines.filter(line => !MISREAD_BY_MINESTOM.test(line))
  const batches = [lines.filter(line => MISREAD_BY_MINESTOM.test(line))]
  while (plain.length > 0) batches.push(plain.splice(0, 36))

  for (const batch of batches) {
    const player = await join(inventories.length)
    for (const [i, line] of batch.entries()) {
      const log = await server.run(`give ${player.name} ${line}`)
      await player.until(() => player.inventory.slots.filter(Boolean).length === i + 1, `${line}\n${log}`)
      const stack = player.inventory.slots[i < 9 ? SLOT.hotbar + i : i]
      assert.equal(stack.name, /^\w+/.exec(line)[0])
      for (const type of Object.keys(stack.components)) seen.add(type)
    }
    inventories.push(player.inventory.slots)
  }
  assert.deepEqual(factsFor().components.filter(type => !seen.has(type) && !NEVER_SAVED.includes(type)), [])

  await server.restart()
  for (const [i, slots] of inventories.entries()) assert.deepEqual((await join(i)).inventory.slots, slots)
})
