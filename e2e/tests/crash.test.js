import assert from 'node:assert/strict'
import { randomInt } from 'node:crypto'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { act, ALL, buildPit, NAMES } from '../harness/pit.js'
import { savedItems } from '../harness/saved-items.js'
import { startServer } from '../harness/server.js'

const KILLS = Number(process.env.BASTION_KILLS ?? 3)

/** Keeps the players busy and the server saving, lets one player quit, and kills the server in the midst of it. */
async function playAndCrash(server, players) {
  let killed = false
  const repeat = async (step, goesOn = () => true) => {
    try {
      while (!killed && goesOn()) await step()
    } catch (error) {
      if (!killed) throw error
    }
  }
  const save = () => server.command('save-all', /Saved the game/)
  const [leader, quitter, other] = players
  let turnsLeft = 10 + randomInt(10)
  const quitAt = randomInt(turnsLeft)
  const crash = async () => {
    try {
      for (; turnsLeft > 0; turnsLeft--) await act(leader)
      await save()
      await act(leader)
      await sleep(randomInt(50)) // Or the kill would always fall just after a tick.
    } finally {
      killed = true
      await server.kill('SIGKILL')
    }
  }
  await Promise.all([
    crash(),
    repeat(save),
    repeat(() => act(other)),
    repeat(() => act(quitter), () => turnsLeft > quitAt).then(() => quitter.socket.destroy()),
  ])
}

test(`${KILLS} kills amid moving items leave exactly the items that there were`, async (t) => {
  const server = await startServer(t, { 'server.spawn-protection': 0, 'world.autosave-seconds': 3600 })
  const joinAll = () => Promise.all(NAMES.map(name => server.join(name)))
  let players = await joinAll()
  await buildPit(server)
  await server.command('save-all', /Saved the game/)
  await Promise.all(players.map(player => player.sync()))
  let before = savedItems(server.worldDir)
  assert.deepEqual(before.all, ALL)

  const changes = { pockets: 0, chests: 0, ground: 0 }
  const unfinished = { 'bastion.journal.tmp': 0, 'bastion.journal': 0 }
  for (let kill = 1; kill <= KILLS; kill++) {
    await playAndCrash(server, players)
    for (const name of Object.keys(unfinished)) unfinished[name] += existsSync(path.join(server.worldDir, name))
    await server.start()
    const after = savedItems(server.worldDir)
    assert.deepEqual(after.all, ALL, `after kill ${kill}: ${JSON.stringify({ before, after })}`)
    for (const place of Object.keys(changes)) changes[place] += !isDeepStrictEqual(before[place], after[place])
    before = after
    players = await joinAll()
  }
  t.diagnostic(`runs that changed each place: ${JSON.stringify(changes)}; kills that left each file: ${JSON.stringify(unfinished)}`)
  for (const [place, runs] of Object.entries(changes)) assert.ok(runs > 0, `nothing moved to or from the ${place}`)

  await Promise.all(players.map(act))
  await server.stop()
  assert.deepEqual(savedItems(server.worldDir).all, ALL, 'after a clean stop')
})
