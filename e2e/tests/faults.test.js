import assert from 'node:assert/strict'
import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { heedPermissions, limitedDisk, smallDisk, whileReadOnly } from '../harness/disk.js'
import { refusal } from '../harness/moderation.js'
import { PASSWORD } from '../harness/player.js'
import { Server } from '../harness/server.js'

const FAR = [40, -60, 40]

function faultyServer(t, settings) {
  const server = new Server(t, settings)
  server.expectsErrors = true
  return server
}

async function refusesToStart(server, ...patterns) {
  const run = server.launch()
  assert.equal((await run.ended()).code, 1, run.output)
  assert.doesNotMatch(run.output, /listening/)
  for (const pattern of patterns) assert.match(run.output, pattern)
}

/** Has a player log in, which shows that their account is there. */
async function logIn(server, name) {
  const player = server.connect(name)
  assert.equal(await player.prompt(), 'login')
  return player.login()
}

const heldDiamonds = (server, name) => server.run(`clear ${name} diamond 0`)

/** Takes a world through a fault that passes, and one that lasts until the server has stopped. */
async function savesAround(t, server, during, fault) {
  await server.start()
  const alice = await server.join('Alice')
  await server.run('give Alice diamond 5', 'setblock 1 -58 1 gold_block')
  await server.command('save-all', /Saved the game/)

  await t.test('a save fails with its cause, play goes on, and the next save has it all', async () => {
    await during(async () => {
      await server.run('setblock 2 -58 1 iron_block')
      await server.command('save-all', /Unable to save/)
      assert.match((await server.logs(/ERROR cannot save the world.*data\/world\/.*/))[0], fault)
      await alice.sync()
    })
    await server.command('save-all', /Saved the game/)
  })

  await t.test('stop says what is lost and exits 1, and the server will not start meanwhile', () => during(async () => {
    await server.run('setblock 3 -58 1 dirt')
    server.type('stop')
    assert.equal((await server.process.ended()).code, 1)
    const [, farewell] = server.process.output.split('error: stopped with unsaved changes')
    assert.match(farewell, fault)
    await refusesToStart(server, /data\/world\//, fault)
  }))

  await t.test('all that was saved is there', async () => {
    await server.start()
    const { level } = await logIn(server, 'Alice')
    assert.deepEqual([1, 2].map(x => level.block(x, -58, 1).name), ['gold_block', 'iron_block'])
    assert.match(await heldDiamonds(server, 'Alice'), /Found 5/)
  })
}

test('a full disk', async (t) => {
  const server = faultyServer(t, { 'world.autosave-seconds': 3600 })
  const disk = await smallDisk(t, server)
  await savesAround(t, server, async (during) => {
    disk.fill()
    await during().finally(disk.free)
  }, disk.fault)
})

test('a read-only folder', async (t) => {
  const server = faultyServer(t, { 'world.autosave-seconds': 3600 })
  heedPermissions(server)
  const fault = /permission denied[^]*advice.*let the user/
  await savesAround(t, server, during => whileReadOnly(server.worldDir, during), fault)

  await t.test('a store or a log that cannot be written is named at the start', async () => {
    await server.stop()
    await whileReadOnly(path.join(server.dir, 'data'), () => refusesToStart(server, /data\/logs\//, fault))
    await whileReadOnly(path.join(server.dir, 'data', 'bastion.db'), () => refusesToStart(server, /account store .*bastion\.db/, fault))
  })
})

test('a store that cannot be written confirms nothing', async (t) => {
  const server = faultyServer(t, { 'world.autosave-seconds': 1 })
  const disk = limitedDisk(server)
  await server.start()
  const [alice, mallory] = [await server.join('Alice'), await server.join('Mallory')]
  await server.run('op Alice')
  const bob = server.connect('Bob')
  assert.equal(await bob.prompt(), 'register')

  disk.fill()
  bob.type(`/register ${PASSWORD} ${PASSWORD}`)
  assert.match(await bob.disconnected(), /cannot write to its disk/)
  assert.match((await server.logs(/ERROR dropped .*name=Bob.*bastion\.db.*/))[0], disk.fault)
  await alice.command('/ban Mallory griefing', /could not be stored/)
  await mallory.sync()
  await alice.hears(/The world cannot be saved/)
  await server.part(mallory)
  // A guess that cannot be counted must not be judged.
  for (const password of [PASSWORD, `${PASSWORD}-wrong`]) {
    const guesser = server.connect('Mallory')
    await guesser.prompt()
    guesser.type(`/login ${password}`)
    assert.match(await guesser.disconnected(), /cannot write to its disk/)
  }

  disk.free()
  await alice.hears(/The world is saved again/)
  const again = server.connect('Bob')
  assert.equal(await again.prompt(), 'register')
  await again.register()
  await server.run('ban Mallory griefing')
  await server.kill('SIGKILL')
  await server.start()
  await logIn(server, 'Bob')
  assert.match(await refusal(server, 'Mallory'), /griefing/)
})

test('a truncated region', async (t) => {
  const server = await faultyServer(t).start()
  await server.teleport(await server.join('Alice'), FAR)
  await server.run('give Alice diamond 5', 'setblock 24 -58 40 gold_block', 'setblock 41 -58 40 iron_block')
  await server.stop()
  const file = path.join(server.worldDir, 'dimensions/minecraft/overworld/region/r.0.0.mca')
  const whole = readFileSync(file)
  // Alice's chunk is made the last in the file, which then ends 20 bytes into it.
  const entry = 4 * (2 + 32 * 2)
  const start = whole.readUIntBE(entry, 3) * 4096
  const cut = Buffer.concat([whole, whole.subarray(start, start + 20)])
  cut.writeUIntBE(whole.length / 4096, entry, 3)
  writeFileSync(file, cut)

  await server.start()
  const alice = await logIn(server, 'Alice')
  await server.logs(/ERROR damaged world data .*region\/r\.0\.0\.mca is damaged: .*cut short.* advice=.*backup/)
  assert.deepEqual([24, 41].map(x => alice.level.block(x, -58, 40).name), ['gold_block', 'air'])

  await t.test('a player who falls through the hole keeps their items', async () => {
    for (let y = -62; y >= -66; y -= 2) alice.move([40, y, 40], false)
    await alice.hears(/taken to the spawn/)
    await alice.settled()
    assert.match(await heldDiamonds(server, 'Alice'), /Found 5/)
    await server.teleport(alice, FAR)
  })

  await t.test('the rest of the region is saved, and the lost chunk is not made anew', async () => {
    await server.run('setblock 25 -58 40 dirt')
    await server.restart()
    const { level } = await logIn(server, 'Alice')
    assert.deepEqual([24, 25].map(x => level.block(x, -58, 40).name), ['gold_block', 'dirt'])
    await server.logs(/damaged world data/)
  })

  await t.test('a backup brings it back', async () => {
    await server.stop()
    writeFileSync(file, whole)
    await server.start()
    assert.equal((await logIn(server, 'Alice')).level.block(41, -58, 40).name, 'iron_block')
  })
})

test('a damaged store', async (t) => {
  const server = await faultyServer(t).start()
  await server.join('Alice')
  await server.stop()
  const file = path.join(server.dir, 'data', 'bastion.db')
  const whole = readFileSync(file)
  const page = whole.readUInt32LE(24)
  const flipped = (...offsets) => offsets.reduce((data, at) => data.fill(data[at] ^ 1, at, at + 1), Buffer.from(whole))
  const counts = Array.from({ length: whole.length / page - 2 }, (_, i) => (i + 2) * page + 10)
  const named = /account store .*bastion\.db is damaged: .*restore it from a backup/

  await t.test('is refused at the start, and left as it is', async () => {
    for (const [data, cause] of [[Buffer.alloc(0), /empty/], [whole.subarray(0, 4 * page), /cut short/], [flipped(...counts), /page \d+/]]) {
      writeFileSync(file, data)
      await refusesToStart(server, named, cause)
      assert.ok(readFileSync(file).equals(data))
    }
  })

  await t.test('while people play, lets nobody in and nobody hang', async () => {
    writeFileSync(file, whole)
    await server.start()
    const alice = await logIn(server, 'Alice')
    await server.run('give Alice diamond 5')
    truncateSync(file, 0)
    assert.match(await refusal(server, 'Bob'), /error/)
    await server.logs(named)
    assert.match(await server.run('ban Alice'), /could not be stored/)
    await alice.sync()
    server.type('stop')
    assert.equal((await server.process.ended()).code, 1)
  })

  await t.test('a backup brings it back, and the world was saved', async () => {
    writeFileSync(file, whole)
    await server.start()
    await logIn(server, 'Alice')
    assert.match(await heldDiamonds(server, 'Alice'), /Found 5/)
  })
})
