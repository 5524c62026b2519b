import assert from 'node:assert/strict'
import { test } from 'node:test'
import { auditLight } from '../harness/lighting.js'
import { SETTINGS } from '../harness/raw-client.js'
import { startServer } from '../harness/server.js'

const GROUND = [-63, -50]
const CORNER = [[0, 0], [-1, 0], [0, -1], [-1, -1]]

const held = client => [...client.level.chunks.values()]
const distance = ({ x, z }, centre) => Math.max(Math.abs(x - centre.x), Math.abs(z - centre.z))

// Waits until the light in the four chunks round the origin is what their blocks demand.
async function lightSettles(client) {
  await client.sync()
  const wrong = () => CORNER.flatMap(([x, z]) => auditLight(client.level, x, z, GROUND).wrong)
  for (let round = 0; round < 20 && wrong().length > 0; round++) await client.sync()
  assert.deepEqual(wrong(), [])
}

test('the flat generator makes bedrock, two dirt and grass under an open sky', async (t) => {
  const server = await startServer(t, { 'world.generator': 'flat' })
  const alice = await server.join('Alice')
  assert.equal(alice.position[1], -60)
  assert.equal(alice.all('respawn')[0].flat, true)
  for (const [x, z] of [[0, 0], [-16, 15]]) {
    assert.deepEqual([-64, -63, -62, -61, -60, 319].map(y => alice.level.block(x, y, z).name), ['bedrock', 'dirt', 'dirt', 'grass_block', 'air', 'air'])
    assert.deepEqual([-62, -61, -60, 0, 319].map(y => alice.level.light('sky', x, y, z)), [0, 0, 15, 15, 15])
  }
})

test('a void world is empty but for a place to stand', async (t) => {
  const server = await startServer(t, { 'world.generator': 'void' })
  const alice = await server.join('Alice')
  const [x, y, z] = alice.position.map(Math.floor)
  assert.notEqual(alice.level.block(x, y - 1, z).name, 'air')
  await server.teleport(alice, [500.5, 64, 500.5])
  assert.ok(alice.level.chunk(31, 31).sections.every(section => section.nonAir === 0))
  assert.deepEqual([-64, 64, 319].map(height => alice.level.light('sky', 500, height, 500)), [15, 15, 15])
})

test('block light spreads across chunk borders, stops at walls and goes out', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  const light = (...position) => alice.level.light('block', ...position)

  await server.run('setblock 0 -58 0 glowstone')
  await alice.until(() => light(-1, -58, 0) === 14 && light(0, -58, -1) === 14 && light(-3, -58, -4) === 8 && light(0, -47, 0) === 4)
  await lightSettles(alice)
  await server.run('fill -1 -60 -3 -1 -55 3 stone')
  await alice.until(() => light(-2, -58, 0) === 5)
  await lightSettles(alice)

  const bob = await server.join('Bob')
  assert.equal(bob.level.light('block', -2, -58, 0), 5, 'a newcomer gets the changed chunk, not a stale copy')

  await server.run('setblock 0 -58 0 air')
  await alice.until(() => light(-2, -58, 0) === 0 && light(3, -58, -4) === 0 && light(0, -47, 0) === 0)
  await lightSettles(alice)
})

test('a roof over four chunks casts a shadow, which a hole breaks and a restart keeps', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  const sky = (...position) => alice.level.light('sky', ...position)

  await server.run('fill -8 -55 -8 7 -55 7 stone')
  await alice.until(() => sky(0, -60, 0) === 7 && sky(-1, -60, -1) === 7 && sky(-8, -60, 0) === 14)
  await lightSettles(alice)
  await server.run('setblock 0 -55 0 glass', 'setblock 3 -60 -3 torch')
  await alice.until(() => sky(0, -60, 0) === 15 && sky(-1, -60, -1) === 13)
  await lightSettles(alice)

  await server.restart()
  const again = await server.join('Alice')
  assert.deepEqual([again.level.light('sky', -1, -60, -1), again.level.light('block', 3, -60, 1)], [13, 10])
  await lightSettles(again)
})

test('chunks come nearest first, once each, and leave when the player does', async (t) => {
  const server = await startServer(t, { 'server.view-distance': 5 })
  const alice = await server.join('Alice')
  const from = alice.mark()
  await server.teleport(alice, [1608.5, -60, -1591.5])
  const centre = { x: 100, z: -100 }
  await alice.until(() => [[5, 0], [-5, 0], [0, 5], [0, -5], [4, 4], [-4, -4]].every(([x, z]) => alice.level.chunk(100 + x, z - 100)))
  await alice.sync()

  assert.deepEqual(alice.level.centre, centre)
  assert.deepEqual(held(alice).filter(chunk => distance(chunk, centre) > 6).map(({ x, z }) => [x, z]), [])
  const order = alice.all('level_chunk_with_light', from).filter(chunk => chunk.x > 50)
  assert.equal(new Set(order.map(({ x, z }) => `${x},${z}`)).size, order.length)
  assert.equal(distance(order[0], centre), 0)
  // Chunks load on several workers, so one may overtake its neighbours in the queue, but not a whole ring.
  const radii = order.map(({ x, z }) => Math.hypot(x - centre.x, z - centre.z))
  radii.forEach((radius, i) => assert.ok(radius <= Math.min(...radii.slice(i)) + 1.5, `chunk ${i} of ${radii}`))
})

test('walking over a border moves the window of chunks', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  await alice.until(() => alice.level.chunk(-2, 0))
  for (let x = 1; x <= 70; x++) {
    alice.move([x, -60, 0.5])
    if (x % 8 === 0) await alice.sync()
  }
  await alice.until(() => alice.level.centre.x === 4 && alice.level.chunk(6, 0) && !alice.level.chunk(-2, 0))
})

test('chunks come at the pace that the client asks for', async (t) => {
  const server = await startServer(t, { 'server.view-distance': 4, 'auth.enabled': false })
  const alice = server.connect('Alice', { ignore: ['chunk_batch_finished'] })
  const { count } = await alice.packet('chunk_batch_finished')
  assert.ok(count <= 9)
  await alice.sync()
  assert.equal(alice.all('chunk_batch_start').length, 1, 'nothing follows an unanswered first batch')

  alice.send('chunk_batch_received', { chunksPerTick: 2 })
  await alice.until(() => alice.all('chunk_batch_finished').length === 11)
  await alice.sync()
  assert.equal(alice.all('chunk_batch_start').length, 11, 'at most ten are unanswered')
  assert.ok(alice.all('chunk_batch_finished').slice(1).every(batch => batch.count <= 2))

  for (const chunksPerTick of [NaN, -5, Infinity]) alice.send('chunk_batch_received', { chunksPerTick })
  await alice.until(() => alice.all('chunk_batch_finished').length > 11)
})

test('a client\'s own view distance is honoured, up to the server\'s', async (t) => {
  const server = await startServer(t, { 'server.view-distance': 6 })
  const alice = await server.join('Alice', { settings: { viewDistance: 2 } })
  const reach = () => Math.max(...held(alice).map(chunk => distance(chunk, alice.level.centre)))
  await alice.until(() => reach() >= 2)
  await alice.sync()
  assert.ok(reach() <= 3)
  alice.send('settings', { ...SETTINGS, viewDistance: 32 })
  await alice.until(() => reach() >= 6)
  await alice.sync()
  assert.ok(reach() <= 7)
  alice.send('settings', { ...SETTINGS, viewDistance: 2 })
  await alice.until(() => reach() <= 3)
})

test('a change survives its chunk going out of sight', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  await server.run('setblock 3 -60 3 gold_block')
  await server.teleport(alice, [5000.5, -60, 5000.5])
  await server.command('save-all', / saved/)
  // A command works only on chunks in memory, so its refusal shows that the chunk was let go.
  const unloaded = async () => /not loaded/.test(await server.run('fill 3 -60 3 3 -60 3 stone replace bedrock'))
  for (let round = 0; !await unloaded(); round++) {
    assert.ok(round < 300, 'the chunk stays in memory')
    await alice.sync()
  }
  await server.teleport(alice, [0.5, -60, 0.5])
  await alice.sees([3, -60, 3], 'gold_block')
})

test('sections of every palette width, fluids and block entities are sent as the client reads them', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  const state = i => `note_block[note=${i % 25},powered=${i % 50 < 25},instrument=${['harp', 'bass', 'bell', 'flute', 'chime', 'guitar'][Math.floor(i / 50)]}]`
  const counts = [15, 16, 32, 64, 128, 256]
  for (const [section, count] of counts.entries()) {
    await server.run(...Array.from({ length: count }, (_, i) => `setblock ${i & 15} ${section * 16} ${i >> 4} ${state(i)} strict`))
  }
  const blocks = ['water', 'lava', 'kelp', 'oak_slab[waterlogged=true]', 'cave_air', 'chest', 'oak_sign', 'red_bed', 'red_banner', 'player_head', 'furnace']
  await server.run(...blocks.map((block, x) => `setblock ${x} 100 0 ${block} strict`), 'fill 0 112 0 15 127 15 water')
  await alice.sees([15, 127, 15], 'water')

  await server.restart()
  const { level } = await server.join('Bob')
  assert.deepEqual(counts.map((_, section) => level.section(0, section * 16, 0).bits), [4, 5, 6, 7, 8, 15])
  assert.deepEqual(level.block(15, 80, 15).properties, { instrument: 'guitar', note: '5', powered: 'true' })
  assert.deepEqual(blocks.map((_, x) => level.block(x, 100, 0).name), blocks.map(block => /^\w+/.exec(block)[0]))
  // Before 26.1 a client counts the fluids itself.
  assert.deepEqual([100, 112].map(y => level.section(0, y, 0).fluids), level.facts.since('26.1') ? [4, 4096] : [undefined, undefined])
  assert.ok(level.chunk(0, 0).blockEntities.length >= 5)
})

test('the light audit notices light that was not updated', async (t) => {
  const server = await startServer(t)
  const { level } = await server.join('Alice')
  assert.deepEqual(auditLight(level, 0, 0, GROUND).wrong, [])
  level.setState(5, -55, 5, level.state(0, -64, 0))
  assert.deepEqual(auditLight(level, 0, 0, GROUND).wrong, ['sky light at 5,-55,5 is 15, not 0'])
})
