import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SLOT } from '../harness/player.js'
import { spell } from '../harness/seen.js'
import { startServer } from '../harness/server.js'

const [QUICK_MOVE, THROW] = [1, 4]

const shows = (player, slot, expected) =>
  player.until(() => spell(player.inventory.menu?.slots[slot]) === expected, `${player.name} to see ${expected} in slot ${slot}`)

async function open(player, block) {
  const from = player.mark()
  await player.click(block)
  await player.packet('container_set_content', ({ menu }) => menu > 0, from)
  return player.inventory.menu
}

function click(player, slot, mode, mouseButton) {
  const { menu, revision } = player.inventory
  player.send('window_click', { windowId: menu.id, stateId: revision, slot, mouseButton, mode, changedSlots: [], cursorItem: undefined })
  return player.sync()
}

const shiftClick = (player, slot) => click(player, slot, QUICK_MOVE, 0)

/** Finds one of the player's own stacks in the open menu. */
const slotOf = ({ inventory: { menu, slots } }, name) => menu.size + slots.findIndex(stack => stack?.name === name) - SLOT.main

const store = (player, name) => shiftClick(player, slotOf(player, name))

const lying = player => [...player.level.entities.values()].filter(({ type }) => type === 'item').map(({ metadata }) => spell(metadata.item))

test('containers hold, cook and move items, and keep them through a crash', async (t) => {
  const server = await startServer(t, { 'server.spawn-protection': 0 })
  const [ann, bob] = await Promise.all(['Ann', 'Bob'].map(name => server.join(name)))
  const [x, y, z] = ann.position.map(Math.floor)
  const at = (east, up, south) => [x + east, y + up, z + south]
  const set = (block, what) => server.run(`setblock ${block.join(' ')} ${what}`)
  const [left, right, oven, ender, box, treasure] = [at(0, 0, 2), at(1, 0, 2), at(2, 1, 0), at(-2, 0, 0), at(0, 0, -1), at(-2, 0, 2)]
  let lootLeft
  await server.run('tp Bob Ann', 'give Ann diamond 10', 'give Ann emerald 3', 'give Ann raw_iron 2', 'give Ann coal')

  await t.test('a furnace lights', async () => {
    await set(oven, 'blast_furnace')
    await set(at(2, 0, 0), 'hopper[facing=north]')
    await set(at(2, 0, -1), 'barrel')
    await open(ann, oven)
    await store(ann, 'raw_iron')
    await store(ann, 'coal')
    await ann.packet('container_set_data', ({ value }) => value === 800)
    await bob.until(() => String(bob.level.block(...oven).properties.lit) === 'true')
  })

  await t.test('two players share a double chest, and see its lid', async () => {
    await set(left, 'chest[facing=north,type=left] strict')
    await set(right, 'chest[facing=north,type=right]{CustomName:"Vault"} strict')
    const menu = await open(ann, left)
    assert.deepEqual([menu.title, menu.slots.length], ['Vault', 54])
    await bob.packet('block_event', ({ value }) => value === 1)
    await open(bob, right)
    await store(ann, 'diamond')
    await shows(bob, 0, '10 diamond')
    await Promise.all([shiftClick(bob, 0), shiftClick(bob, 0)])
    await shiftClick(ann, 0)
    assert.deepEqual([ann.count('diamond'), bob.count('diamond')], [0, 10])
    await store(bob, 'diamond')
  })

  await t.test('an ender chest shows each player their own', async () => {
    await set(ender, 'ender_chest')
    await open(ann, ender)
    await store(ann, 'emerald')
    assert.equal(spell((await open(bob, ender)).slots[0]), 'nothing')
  })

  await t.test('a shulker box closes when it breaks, and is placed again with its items', async () => {
    await server.run('clear Ann', `tp Bob ${at(0, 0, 4).join(' ')}`)
    await set(box, 'shulker_box{Items:[{Slot:0b,id:"gold_ingot",count:7}]}')
    await open(ann, box)
    const from = ann.mark()
    await set(box, 'air destroy')
    await ann.packet('container_close', () => true, from)
    await server.run(`tp Ann ${box.join(' ')}`)
    await ann.until(() => ann.count('shulker_box') === 1)
    await server.run(`tp @a ${at(0, 0, 0).join(' ')}`)
    await ann.sync()
    await ann.click(at(0, -1, -1))
    assert.equal(spell((await open(ann, box)).slots[0]), '7 gold_ingot')
  })

  await t.test('a chest with a loot table is filled once', async () => {
    await set(treasure, 'chest{LootTable:"minecraft:chests/simple_dungeon"}')
    const loot = (await open(ann, treasure)).slots
    await shiftClick(ann, loot.findIndex(stack => stack?.name === 'bone'))
    assert.ok(ann.count('bone') > 0)
    lootLeft = loot.map(spell)
    assert.deepEqual((await open(bob, treasure)).slots.map(spell), lootLeft)
  })

  await t.test('thrown stacks merge, and only one of two players picks them up', async () => {
    await server.run('give Ann apple 5')
    await ann.until(() => ann.count('apple') === 5)
    const [from, slot] = [bob.mark(), slotOf(ann, 'apple')]
    ann.look(0, 90)
    await Promise.all([click(ann, slot, THROW, 0), click(ann, slot, THROW, 1)])
    await bob.until(() => lying(bob).includes('5 apple'), 'the apples to merge')
    await bob.packet('take_item_entity', ({ count }) => count === 5, from)
    await Promise.all([ann.sync(), bob.sync()])
    assert.deepEqual([[ann.count('apple'), bob.count('apple')].sort(), lying(bob)], [[0, 5], []])
  })

  await t.test('a hopper carries the iron from the furnace to a barrel', async () => {
    await open(bob, at(2, 0, -1))
    await bob.until(() => bob.inventory.menu.slots[0]?.name === 'iron_ingot')
  })

  await t.test('all of it is there after kill -9', async () => {
    await server.command('save-all', /Saved the game/)
    await server.kill('SIGKILL')
    await server.start()
    const back = await server.join('Ann')
    for (const [block, expected] of [[left, '10 diamond'], [ender, '3 emerald'], [box, '7 gold_ingot']]) {
      assert.equal(spell((await open(back, block)).slots[0]), expected)
    }
    assert.deepEqual((await open(back, treasure)).slots.map(spell), lootLeft)
  })
})
