import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { limitedDisk } from '../harness/disk.js'
import { refusal } from '../harness/moderation.js'
import { act, ALL, buildPit, NAMES } from '../harness/pit.js'
import { PASSWORD } from '../harness/player.js'
import { savedItems } from '../harness/saved-items.js'
import { startServer } from '../harness/server.js'

const BACKUPS = Number(process.env.BASTION_BACKUPS ?? 4)

test('backups', async (t) => {
  const server = await startServer(t, { 'server.spawn-protection': 0, 'world.autosave-seconds': 3600 })
  const data = path.join(server.dir, 'data')
  const folder = path.join(data, 'backups')
  const ends = async (code, pattern, ...args) => {
    const run = server.launch(...args)
    assert.equal((await run.ended()).code, code, run.output)
    assert.match(run.output, pattern)
    return run.output
  }
  const configure = (settings) => {
    server.write('config.toml', `[backup]\n${settings}\n`)
    return server.run('reload')
  }
  const archives = []

  await t.test('are made while items move and the world is saved', async () => {
    await configure('keep = 0')
    const players = await Promise.all(NAMES.map(name => server.join(name)))
    await buildPit(server)
    await server.run('ban Mallory griefing', 'perm user Ann set bastion.command.backup')
    let playing = true
    const repeat = async (step) => {
      while (playing) await step()
    }
    const backUp = async () => {
      try {
        for (let i = 0; i < BACKUPS; i++) {
          for (let turn = 0; turn < 4; turn++) await act(players[0])
          const answer = i % 4 === 0 ? await ends(0, /\.zip$/, 'backup') : await players[0].command('/backup', /^Backed up to/)
          archives.push(/bastion-\d{8}-\d{6}-\w{6}\.zip/.exec(answer)[0])
        }
      } finally {
        playing = false
      }
    }
    await Promise.all([backUp(), repeat(() => server.command('save-all', /Saved the game/)), ...players.slice(1).map(player => repeat(() => act(player)))])
    assert.deepEqual(readdirSync(folder).sort(), archives)
    assert.equal(statSync(path.join(folder, archives[0])).mode & 0o777, 0o600)
    assert.match(await server.run('backup list'), new RegExp(archives.toReversed().join('.*\\n.*')))
    await ends(1, /a server is running/, 'restore', archives[0])
    await server.run('unban Mallory')
    await server.part(await server.join('Late'))
    await server.stop()
    await ends(0, /is sound/, 'store', 'check')
  })

  await t.test('a damaged one is refused, and nothing is touched', async () => {
    const bytes = readFileSync(path.join(folder, archives[0]))
    const state = () => [readdirSync(data), createHash('sha256').update(readFileSync(path.join(data, 'bastion.db'))).digest('hex')]
    const [before, damaged] = [state(), path.join(server.dir, 'damaged.zip')]
    bytes[bytes.indexOf('world/level.dat') + 60] ^= 1
    writeFileSync(damaged, bytes)
    await ends(1, /not a sound backup: world\/level\.dat/, 'restore', damaged)
    truncateSync(damaged, bytes.length / 2 | 0)
    await ends(1, /cut short/, 'restore', damaged)
    assert.deepEqual(state(), before)
  })

  await t.test('each restores with exactly the items that there were, over a damaged store too', async () => {
    truncateSync(path.join(data, 'bastion.db'), 9000)
    await ends(1, /is damaged/, 'store', 'check')
    const states = new Set()
    for (const archive of archives) {
      await ends(0, /Restored the world and the store/, 'restore', archive)
      const items = savedItems(server.worldDir)
      assert.deepEqual(items.all, ALL, archive)
      states.add(JSON.stringify(items))
    }
    assert.ok(states.size > 1, 'nothing moved between the backups')
    const aside = readdirSync(data).filter(name => name.startsWith('before-restore-')).sort()
    assert.equal(aside.length, BACKUPS)
    assert.equal(statSync(path.join(data, aside[0], 'bastion.db')).size, 9000)
    await ends(0, /\.zip$/, 'backup')

    await server.start()
    const ann = server.connect('Ann')
    assert.equal(await ann.prompt(), 'login')
    await ann.login(PASSWORD)
    assert.equal(await server.connect('Late').prompt(), 'register')
    assert.match(await refusal(server, 'Mallory'), /griefing/)
  })

  await t.test('one that fails leaves nothing and prunes nothing', async () => {
    await configure('keep = 2')
    await server.stop()
    const [before, disk] = [readdirSync(folder), limitedDisk(server)]
    disk.fill()
    await ends(1, /no backup was made.*file too large/, 'backup')
    disk.free()
    assert.deepEqual(readdirSync(folder), before)
    assert.ok(!existsSync(path.join(data, 'backup.tmp')))
  })

  await t.test('the schedule keeps the last few, and what is not its own', async () => {
    const foreign = ['bastion-20200101-000000-others.zip', 'before-the-upgrade.zip']
    for (const name of foreign) writeFileSync(path.join(folder, name), '')
    await server.start()
    await configure('keep = 2\ninterval-hours = 0.0001')
    await server.logs(/backup made/)
    await server.logs(/backup made/, server.mark())
    await server.stop()
    const made = [...server.process.output.matchAll(/backup made file=(\S+)/g)].map(([, file]) => path.basename(file))
    assert.deepEqual(readdirSync(folder).sort(), [...foreign, ...made.slice(-2)].sort())
  })
})
