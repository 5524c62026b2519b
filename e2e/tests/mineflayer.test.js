import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Vec3 } from 'vec3'
import { auditLight } from '../harness/lighting.js'
import { NEEDS_SAMPLES, useSample } from '../harness/samples.js'
import { Server, startServer } from '../harness/server.js'

const UP = new Vec3(0, 1, 0)

// The highest block of six columns of the sample, as read from its files by others.
const TOPS = [
  [[8, 119, 8], 'snow'],
  [[88, 66, 88], 'grass_block'],
  [[168, 62, 168], 'water'],
  [[8, 67, -280], 'snow'],
  [[136, 69, -104], 'grass_block'],
  [[168, 73, -8], 'oak_leaves'],
]

// Waits on mineflayer's own picture of the world, a tick at a time.
async function believes({ bot }, condition) {
  for (let tick = 0; !condition(); tick++) {
    assert.ok(tick < 400, `${bot.username} never saw ${condition}`)
    await bot.waitForTicks(1)
  }
}

// Steers for the middle of the drop's block in each tick, as a straight walk can stride over the hole that it lies in.
function collect(client, name) {
  const { bot } = client
  bot.setControlState('forward', true)
  return believes(client, () => {
    const drop = bot.nearestEntity(entity => entity.name === 'item')
    if (drop) bot.lookAt(drop.position.floored().offset(0.5, 0, 0.5), true)
    return bot.heldItem?.name === name
  })
}

const nameAt = ({ bot }, position) => bot.blockAt(new Vec3(...position))?.name

async function hears({ bot }, line, say) {
  const heard = bot.awaitMessage(line)
  say()
  await heard
}

test('two bots register on a world saved by the game, see it lit, build and chat', NEEDS_SAMPLES, async (t) => {
  const server = new Server(t, { 'world.generator': undefined, 'world.seed': '1' })
  useSample(server, '26.1-upgraded')
  await server.start()
  const bots = await Promise.all([server.joinBot('Alice'), server.joinBot('Bob')])
  const [alice, bob] = bots
  await server.run('gamemode spectator @a')
  for (const { bot } of bots) bot.creative.startFlying()

  let shaded = 0
  for (const [[x, y, z], name] of [...TOPS, [[0, 93, 7], 'short_grass'], [[5, -38, 42], 'iron_chain']]) {
    await Promise.all(bots.map(client => server.teleport(client, [x + 0.5, y + 2, z + 0.5])))
    for (const client of bots) await believes(client, () => nameAt(client, [x, y, z]) === name)
    const audit = auditLight(alice.level, x >> 4, z >> 4)
    assert.deepEqual(audit.wrong, [])
    assert.ok(audit.judged > 100_000)
    shaded += audit.shaded
    if (y < 0 || name === 'short_grass') continue
    for (const { level } of bots) {
      assert.deepEqual([level.block(x, y + 1, z).name, level.light('sky', x, y + 1, z), level.light('sky', x, -63, z)], ['air', 15, 0])
      assert.equal(level.light('sky', x, y, z), { snow: 15, grass_block: 0, water: 14, oak_leaves: 14 }[name])
    }
  }
  assert.ok(shaded > 1000, `only ${shaded} values lay between light and dark`)

  await server.teleport(alice, [88.5, 69, 90.5])
  await server.teleport(bob, [90.5, 69, 88.5])
  await server.run('gamemode creative @a', 'give Alice gold_block')
  await believes(alice, () => alice.bot.heldItem?.name === 'gold_block' && nameAt(alice, [88, 66, 88]))
  await alice.bot.placeBlock(alice.bot.blockAt(new Vec3(88, 66, 88)), UP)
  await believes(bob, () => nameAt(bob, [88, 67, 88]) === 'gold_block')
  await hears(bob, '<Alice> look at this', () => alice.bot.chat('look at this'))
  await hears(alice, '<Bob> très bien', () => bob.bot.chat('très bien'))

  await server.stop()
  const saved = server.readRegions([[88, 67, 88], ...TOPS.map(([position]) => position)])
  assert.deepEqual(saved.blocks.map(({ name }) => name), ['gold_block', ...TOPS.map(([, name]) => name)].map(name => `minecraft:${name}`))
  const [added, generated] = [saved.chunks - (484 + 577), saved.full - (121 + 138)]
  assert.ok(added > 0 && generated > added, `new terrain fills empty places and unfinished chunks: ${added} added, ${generated} generated`)
  assert.ok(generated <= TOPS.length * 7 * 7, `${generated} chunks are more than the bots had in view`)

  await server.start()
  await (await server.join('Bob')).sees([88, 67, 88], 'gold_block')
})

test('a bot walks, jumps, sneaks, digs and builds in survival mode, and is never corrected', async (t) => {
  const server = await startServer(t)
  const [alice, bob] = await Promise.all([server.joinBot('Alice'), server.joinBot('Bob')])
  const from = alice.mark()
  const seen = () => bob.bot.players.Alice?.entity

  await alice.bot.look(-Math.PI / 2, 0, true)
  for (const control of ['forward', 'sprint', 'jump']) alice.bot.setControlState(control, true)
  await believes(bob, () => seen()?.position.x > 5)
  alice.bot.clearControlStates()
  await believes(alice, () => alice.bot.entity.onGround && Math.abs(alice.bot.entity.velocity.x) < 1e-3)
  await believes(bob, () => seen().position.distanceTo(alice.bot.entity.position) < 0.01)
  alice.bot.setControlState('sneak', true)
  await believes(bob, () => seen().crouching)
  alice.bot.setControlState('sneak', false)

  const target = alice.bot.entity.position.floored().offset(2, -1, 0)
  await alice.bot.dig(alice.bot.blockAt(target))
  await believes(bob, () => nameAt(bob, target.toArray()) === 'air')
  await collect(alice, 'dirt')
  await alice.bot.look(-Math.PI / 2, 0, true)
  alice.bot.setControlState('jump', true)
  await believes(alice, () => alice.bot.entity.position.x > target.x + 2)
  alice.bot.clearControlStates()
  await believes(alice, () => alice.bot.entity.onGround)
  await believes(bob, () => seen().heldItem?.name === 'dirt')
  await alice.bot.placeBlock(alice.bot.blockAt(target.minus(UP)), UP)
  await believes(bob, () => nameAt(bob, target.toArray()) === 'dirt')
  await believes(alice, () => !alice.bot.heldItem)
  assert.deepEqual(alice.all('player_position', from), [])
})

test('a bot plays without compression or encryption, and logs in on returning', async (t) => {
  const server = await startServer(t, { 'auth.encrypt': false, 'server.compression-threshold': -1 })
  await server.part(await server.joinBot('Alice'))
  const alice = await server.joinBot('Alice')
  await server.logs(/ logged in name=Alice/)
  await hears(alice, '<Alice> back', () => alice.bot.chat('back'))
})
