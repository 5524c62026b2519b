import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { hex } from '../harness/bytes.js'
import { SLOT } from '../harness/player.js'
import { NEEDS_SAMPLES } from '../harness/samples.js'
import { startServer } from '../harness/server.js'

const RECEIPT = 'bastion:original'

const named = (type, name) => Buffer.concat([Buffer.of(type, 0, name.length), Buffer.from(name)])

// Puts a stack in a slot as a creative client does. It knows only a receipt and a plain item_name.
function sendBack(player, slot, { name, count, components: { custom_data: data, item_name: itemName } }) {
  const receipt = Buffer.from(data[RECEIPT])
  const length = Buffer.alloc(4)
  length.writeInt32BE(receipt.length)
  const components = [{ type: 'custom_data', data: Buffer.concat([hex('0a'), named(7, RECEIPT), length, receipt, hex('00')]) }]
  if (itemName) components.push({ type: 'item_name', data: named(8, itemName) })
  const counts = { addedComponentCount: components.length, removedComponentCount: 0 }
  player.send('set_creative_slot', { slot, item: { itemCount: count, itemId: player.itemId(name), ...counts, components, removeComponents: [] } })
}

test('items across versions', NEEDS_SAMPLES, async (t) => {
  const server = await startServer(t, { 'server.game-mode': 'creative' })

  // The world's own version shows what the server holds.
  async function reallyHeld(player) {
    await player.sync()
    await server.part(player)
    return (await server.join(player.name, { version: '26.1' })).inventory.slots
  }

  await t.test('a creative player of 1.21.11 moves what that version lacks, and it stays what it is', async () => {
    const old = await server.join('Mover', { version: '1.21.11' })
    await server.run('give Mover golden_dandelion 5', 'give Mover stone[dye=red,custom_data={a:1}]')
    await old.until(() => old.count('stone') === 1)
    const stacks = old.inventory.slots.slice(SLOT.hotbar, SLOT.hotbar + 2)
    assert.deepEqual([stacks[0].name, stacks[0].components.item_name], ['dandelion', 'Golden Dandelion'])
    for (const [i, stack] of stacks.entries()) {
      old.send('set_creative_slot', { slot: SLOT.hotbar + i, item: { itemCount: 0 } })
      sendBack(old, SLOT.main + i, stack)
    }
    const slots = await reallyHeld(old)
    assert.equal(slots.filter(Boolean).length, 2)
    assert.deepEqual(slots.slice(SLOT.main, SLOT.main + 2).map(({ name, count, components }) => [name, count, Object.keys(components).sort()]), [
      ['golden_dandelion', 5, []],
      ['stone', 1, ['custom_data', 'dye']],
    ])
    assert.deepEqual(slots[SLOT.main + 1].components.custom_data, { a: 1 })
  })

  await t.test('a click that guesses the stand-in moves the real item', async () => {
    const old = await server.join('Clicker', { version: '1.21.11' })
    await server.run('gamemode survival Clicker', 'give Clicker golden_dandelion 4')
    await old.until(() => old.count('dandelion') === 4)
    const half = { itemId: old.itemId('dandelion'), itemCount: 2, components: [], removeComponents: [] }
    const changedSlots = [{ location: SLOT.hotbar, item: half }]
    old.send('window_click', { windowId: 0, stateId: old.inventory.revision, slot: SLOT.hotbar, mouseButton: 1, mode: 0, changedSlots, cursorItem: half })
    await old.until(() => old.inventory.cursor?.components.item_name === 'Golden Dandelion')
    assert.deepEqual((await reallyHeld(old)).filter(Boolean).map(({ name, count }) => [name, count]), [['golden_dandelion', 4]])
  })

  for (const version of ['26.2', '26.3']) {
    await t.test(`an item that only ${version} has is refused, and the slot is put right`, async () => {
      const player = await server.join(`Newer${version.at(-1)}`, { version })
      player.take('diamond', 3)
      await player.sync()
      const from = player.mark()
      player.take('sulfur', 64)
      await player.hears(/sulfur does not exist in this world, which is Minecraft 26\.1/, from)
      await player.until(() => player.count('diamond') === 3)
      assert.deepEqual((await reallyHeld(player)).filter(Boolean).map(({ name, count }) => [name, count]), [['diamond', 3]])
    })
  }

  for (const [n, version] of ['1.21.11', '26.2', '26.3'].entries()) {
    await t.test(`the recipe book of ${version} names the right items`, async () => {
      const player = await server.join(`Cook${n}`, { version })
      await server.run(`give ${player.name} golden_dandelion`, `give ${player.name} gold_nugget`, `give ${player.name} beef`)
      const flower = version === '1.21.11' ? 'dandelion' : 'golden_dandelion'
      const results = () => player.all('recipe_book_add').flatMap(packet => packet.entries).map(entry => entry.result.name)
      await player.until(() => [flower, 'yellow_dye', 'cooked_beef'].every(name => results().includes(name)), 'three recipes')
    })
  }

  const lines = readFileSync(new URL('../testdata/give-components.txt', import.meta.url), 'utf8').trim().split('\n')
  for (const [n, version] of ['1.21.11', '26.2', '26.3'].entries()) {
    await t.test(`an item with any component reaches ${version}`, async () => {
      const player = await server.join(`Reader${n}`, { version })
      for (let start = 0; start < lines.length; start += 36) {
        const batch = lines.slice(start, start + 36)
        await server.run(`clear ${player.name}`, ...batch.map(line => `give ${player.name} ${line}`))
        await player.sync()
        const { slots } = player.inventory
        assert.deepEqual(batch.map((_, i) => slots[i < 9 ? SLOT.hotbar + i : i]?.name), batch.map(line => /^\w+/.exec(line)[0]))
      }
    })
  }
})
