import assert from 'node:assert/strict'
import { test } from 'node:test'
import { auditLight } from '../harness/lighting.js'
import { NEEDS_SAMPLES, useSample } from '../harness/samples.js'
import { Server, startServer } from '../harness/server.js'
import { data } from '../checker/facts.js'

const TERRAIN = { 'world.generator': 'default', 'world.seed': '1' }
/** Chunks on the rim of the sample, and the side that faces new terrain. */
const EDGES = [[0, 1, -1], [0, 7, -1], [10, 5, 1]]
const GROUND = /^(stone|granite|diorite|andesite|calcite|\w*dirt|grass_block|podzol|mycelium|mud|gravel|clay|\w*sand|\w*sandstone|snow_block|\w*terracotta|\w+_ore)$/

async function surrounded(client, chunkX, chunkZ) {
  await client.until(() => [-1, 0, 1].every(x => [-1, 0, 1].every(z => client.level.chunk(chunkX + x, chunkZ + z))))
}

async function visit(server, client, chunkX, chunkZ) {
  await server.teleport(client, [chunkX * 16 + 8.5, 300, chunkZ * 16 + 8.5])
  await surrounded(client, chunkX, chunkZ)
}

function statesOf({ level }, chunkX, chunkZ) {
  return Uint16Array.from({ length: 256 * level.height }, (_, i) => level.state(chunkX * 16 + (i & 15), level.minY + (i >> 8), chunkZ * 16 + (i >> 4 & 15)))
}

function groundAt({ level }, x, z) {
  let y = 319
  while (y > -64 && !GROUND.test(level.block(x, y, z).name)) y--
  return y
}

function assertStandsSafely(client) {
  const [x, y, z] = client.position.map(Math.floor)
  const [ground, feet, head] = [-1, 0, 1].map(dy => data.blocksByName[client.level.block(x, y + dy, z).name])
  assert.equal(ground.boundingBox, 'block', ground.name)
  for (const { name, boundingBox } of [feet, head]) assert.ok(name === 'snow' || (boundingBox === 'empty' && !/water|lava|fire|kelp|seagrass|powder/.test(name)), name)
}

test('a player joins a default world on safe, lit ground, which a restart keeps', async (t) => {
  const server = await startServer(t, TERRAIN)
  const alice = await server.join('Alice')
  const [x, y, z] = alice.position.map(Math.floor)
  assertStandsSafely(alice)
  assert.ok(y > 62, `y ${y}`)
  assert.equal(alice.all('respawn')[0].flat, false)
  await surrounded(alice, x >> 4, z >> 4)
  assert.deepEqual(auditLight(alice.level, x >> 4, z >> 4).wrong, [])
  const before = statesOf(alice, x >> 4, z >> 4)

  await server.stop()
  const saved = server.readRegions([[x, y - 1, z]])
  assert.equal(saved.blocks[0].name, `minecraft:${alice.level.block(x, y - 1, z).name}`)
  assert.ok(saved.full >= 9)

  await server.start({ 'world.generator': 'flat', 'world.seed': '2' })
  const again = await server.join('Alice')
  await surrounded(again, x >> 4, z >> 4)
  assert.deepEqual(statesOf(again, x >> 4, z >> 4), before)
  assert.deepEqual(auditLight(again.level, x >> 4, z >> 4).wrong, [])
  await visit(server, again, 100, 100)
  assert.ok(groundAt(again, 1600, 1600) > -60, 'the world goes on with its own generator')
})

test('a seed gives the same terrain from whichever side a player comes, and another seed does not', async (t) => {
  const seen = []
  for (const [seed, from] of [['1', 37], ['1', 43], ['2', 40]]) {
    const server = await startServer(t, { ...TERRAIN, 'world.seed': seed })
    const alice = await server.join('Alice')
    await visit(server, alice, from, 40)
    await visit(server, alice, 40, 40)
    seen.push(statesOf(alice, 40, 40))
    await server.stop()
  }
  assert.deepEqual(seen[0], seen[1])
  assert.notDeepEqual(seen[0], seen[2])
})

test('a new player finds ground when the spawn is buried, flooded or over a hole', async (t) => {
  const server = await startServer(t)
  await server.join('Alice')
  // Strict water stays put. Other water would run to the ground that was found, before a slow test looks.
  for (const [name, fill] of [['Buried', '-1 -60 -1 1 -55 1 stone'], ['Flooded', '-1 -61 -1 1 -55 1 water strict'], ['Falling', '-1 -64 -1 1 -55 1 air']]) {
    await server.run(`fill ${fill}`)
    assertStandsSafely(await server.join(name))
  }
})

test('new terrain meets a world of the game at a slope, with the right light', NEEDS_SAMPLES, async (t) => {
  const server = new Server(t, TERRAIN)
  useSample(server, '26.1-upgraded')
  await server.start()
  const alice = await server.join('Alice')
  assertStandsSafely(alice)
  const steps = []
  for (const [chunkX, chunkZ, side] of EDGES) {
    await visit(server, alice, chunkX, chunkZ)
    const x = chunkX * 16 + (side > 0 ? 15 : 0)
    for (let z = chunkZ * 16 - 16; z < chunkZ * 16 + 32; z++) steps.push(Math.abs(groundAt(alice, x, z) - groundAt(alice, x + side, z)))
    assert.deepEqual(auditLight(alice.level, chunkX, chunkZ, [40, 140]).wrong, [])
  }
  // A cave's mouth or a boulder may lie on the seam.
  assert.ok(steps.filter(step => step > 3).length <= steps.length / 20, `steps across the seam: ${steps}`)
})
