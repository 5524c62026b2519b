import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { test } from 'node:test'
import { refusal } from '../harness/moderation.js'
import { PASSWORD } from '../harness/player.js'
import { ROOT } from '../harness/programs.js'
import { savedItems } from '../harness/saved-items.js'
import { Server } from '../harness/server.js'

// A Bastion with store format 1 wrote this, in a flat world. Alice registered with the harness's password, and got
// 5 diamonds, a pickaxe and /seed. Mallory was banned, and a chest got 7 emeralds. Never write it again with a later one.
const FIXTURE = path.join(ROOT, 'e2e', 'fixtures', 'store-format-1.tar.gz')
const CHEST = [3, -60, 6]

test('the data folder of an earlier release is checked, backed up and opened whole', async (t) => {
  const server = new Server(t)
  execFileSync('tar', ['-C', server.dir, '-xzf', FIXTURE])
  for (const args of [['store', 'check'], ['backup']]) {
    const run = server.launch(...args)
    assert.equal((await run.ended()).code, 0, run.output)
  }

  await server.start()
  const alice = server.connect('Alice')
  assert.equal(await alice.prompt(), 'login')
  await alice.login(PASSWORD)
  await alice.command('/seed', /^Seed/)
  assert.deepEqual([alice.count('diamond'), alice.count('iron_pickaxe')], [5, 1])
  await alice.settled()
  await alice.click(CHEST)
  await alice.until(() => alice.inventory.menu?.slots?.[0]?.count === 7, 'the chest to show its emeralds')
  assert.match(await refusal(server, 'Mallory'), /griefing/)
  await server.stop()
  const { pockets, chests } = savedItems(server.worldDir)
  assert.deepEqual({ pockets, chests }, { pockets: { diamond: 5, iron_pickaxe: 1 }, chests: { emerald: 7 } })
})
