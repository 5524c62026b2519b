import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { program } from '../harness/programs.js'
import { Server } from '../harness/server.js'

const PLAYERS = 6

/** @param {...(string | number)} args */
function loadbot(...args) {
  return promisify(execFile)(program('loadbot'), args.map(String))
}

test('loadbot passes every default protection, and its floods do not', async (t) => {
  const server = new Server(t)
  // In place of the harness's, which switch protections off.
  server.settings = { 'server.view-distance': 2, 'world.generator': 'flat', 'world.natural-spawning': false, 'anticheat.logging.violations': true }
  await server.start()
  await server.stop()
  await loadbot('prepare', '--dir', server.dir, '--players', PLAYERS, '--layout', 'groups', '--groups', 2, '--hash-cost', 4)
  await server.start()
  const target = ['--target', `127.0.0.1:${server.port}`, '--json']

  const playing = loadbot('play', ...target, '--dir', server.dir, '--players', PLAYERS, '--pace', '1s', '--duration', '2m')
  t.after(() => playing.child.kill())
  for (let n = 0; n < PLAYERS; n++) await server.logs(new RegExp(` joined name=Walker_${n} `))

  const flood = async kind => JSON.parse((await loadbot(kind, ...target, '--duration', '1s', '--connections', 4, '--addresses', 1, '--per-second', 50)).stdout)
  const [pings, joins, slow] = await Promise.all(['pings', 'joins', 'slow'].map(flood))
  assert.ok(pings.answered > 0, JSON.stringify(pings))
  assert.ok(joins.turned_away > 0, JSON.stringify(joins))
  assert.ok(slow.held > 0 && slow.answered === 0, JSON.stringify(slow))

  // A player first speaks after some seconds of its own ticks, by when it has had time for a block.
  for (let n = 0; n < PLAYERS; n++) await server.logs(new RegExp(` chat name=Walker_${n} `))
  playing.child.kill('SIGINT')
  const tally = JSON.parse((await playing).stdout)
  const { in_world: inWorld, kicks, setbacks } = tally
  assert.deepEqual({ inWorld, kicks, setbacks }, { inWorld: PLAYERS, kicks: 0, setbacks: 0 })
  for (const figure of ['placed', 'dug', 'chats', 'bytes_in', 'neighbour_updates', 'join_median_ms']) assert.ok(tally[figure] > 0, `${figure} in ${JSON.stringify(tally)}`)
})
