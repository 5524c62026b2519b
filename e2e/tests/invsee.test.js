import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { SLOT } from '../harness/player.js'
import { spell } from '../harness/seen.js'
import { startServer } from '../harness/server.js'

const [PICK_UP, QUICK_MOVE] = [0, 1]
/** Slot numbers in the window that /invsee opens. */
const THEIR = { main: 0, hotbar: 27, head: 36, grid: 42, cursor: 44 }
const MY_HOTBAR = 81

function click(player, slot, mode = PICK_UP, mouseButton = 0) {
  const { menu, revision } = player.inventory
  player.send('window_click', { windowId: menu?.id ?? 0, stateId: revision, slot, mouseButton, mode, changedSlots: [], cursorItem: undefined })
  return player.sync()
}

async function inspect(viewer, name) {
  const from = viewer.mark()
  viewer.type(`/invsee ${name}`)
  await viewer.packet('container_set_content', ({ menu }) => menu > 0, from)
  return viewer.inventory.menu
}

const shows = (viewer, slot, expected) =>
  viewer.until(() => spell(viewer.inventory.menu.slots[slot]) === expected, `${viewer.name} to see ${expected} in slot ${slot}`)

test('an editor, a viewer and the owner share one inventory, wherever the owner is', async (t) => {
  const server = await startServer(t)
  const [editor, viewer, owner] = await Promise.all(['Editor', 'Viewer', 'Owner'].map(name => server.join(name)))
  await server.run('op Editor', 'perm user Viewer set bastion.staff.invsee', 'give Owner diamond 10', 'give Owner iron_helmet')
  await owner.command('/invsee Editor', /permission|unknown/i)
  assert.equal((await inspect(editor, 'owner')).title, 'Owner\'s inventory')
  assert.equal((await inspect(viewer, 'Owner')).title, 'Owner\'s inventory (view only)')

  await t.test('nothing hides in armour, on the grid or on the cursor', async () => {
    await click(owner, SLOT.hotbar + 1, QUICK_MOVE)
    await click(owner, SLOT.hotbar)
    await click(owner, 1, PICK_UP, 1)
    for (const staff of [editor, viewer]) {
      await shows(staff, THEIR.grid, '1 diamond')
      await shows(staff, THEIR.cursor, '9 diamond')
      await shows(staff, THEIR.head, '1 iron_helmet')
    }
  })

  await t.test('only the editor takes', async () => {
    await click(viewer, THEIR.grid, QUICK_MOVE)
    await click(editor, THEIR.cursor, QUICK_MOVE)
    await shows(viewer, THEIR.cursor, 'nothing')
    await owner.until(() => owner.inventory.cursor === null)
    assert.deepEqual([editor, viewer, owner].map(player => player.count('diamond')), [9, 0, 1])
  })

  await t.test('the owner leaves, is given something, and comes back to it', async () => {
    await server.part(owner)
    await shows(viewer, THEIR.hotbar, '1 diamond')
    await click(editor, MY_HOTBAR + 8, QUICK_MOVE)
    const back = await server.join('Owner')
    assert.deepEqual([editor.count('diamond'), back.count('diamond')], [0, 10])
    await click(back, SLOT.hotbar, QUICK_MOVE)
    await shows(viewer, THEIR.main, '10 diamond')
    await server.part(back)
  })

  await t.test('the window closes with the right, and with /logout', async () => {
    await server.run('perm user Viewer unset bastion.staff.invsee')
    await viewer.packet('container_close')
    await editor.command('/logout', /\/login/)
    assert.equal(editor.all('container_close').length, 1)
  })

  await t.test('an offline edit survives a crash together with its editor', async () => {
    await server.restart()
    const again = await server.join('Editor')
    await again.command('/invsee Stranger', /Stranger has never played here/)
    await inspect(again, 'Owner')
    await click(again, THEIR.main, PICK_UP, 1)
    await server.command('save-all', /Saved the game/)
    await server.kill('SIGKILL')
    await server.start()
    const players = await Promise.all(['Editor', 'Owner'].map(name => server.join(name)))
    assert.deepEqual(players.map(player => player.count('diamond')), [5, 5])
  })

  await t.test('a damaged file is reported', async () => {
    server.expectsErrors = true
    await server.stop()
    for (const ending of ['dat', 'dat_old']) writeFileSync(`${server.worldDir}/players/data/${viewer.uuid}.${ending}`, 'not a player')
    await server.start()
    await (await server.join('Editor')).command('/invsee Viewer', /Viewer's file is damaged/)
  })
})

test('a vanished owner looks like one who is away', async (t) => {
  const server = await startServer(t)
  const [viewer, owner] = await Promise.all(['Viewer', 'Owner'].map(name => server.join(name)))
  await server.run('perm user Viewer set bastion.staff.invsee', 'give Owner diamond 10', 'vanish Owner')
  await click(owner, SLOT.hotbar)
  const { slots } = await inspect(viewer, 'Owner')
  const seen = structuredClone(slots)
  await click(owner, SLOT.main)
  await viewer.sync()
  assert.deepEqual(slots, seen)
  assert.deepEqual([THEIR.hotbar, THEIR.cursor].map(slot => spell(slots[slot])), ['10 diamond', 'nothing'])

  await server.run('perm user Viewer set bastion.staff.vanish.see')
  await shows(viewer, THEIR.main, '10 diamond')
})
