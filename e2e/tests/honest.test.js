import assert from 'node:assert/strict'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { Link } from '../harness/link.js'
import { CHECKED_HANDS, CHECKED_MOVES, startServer } from '../harness/server.js'

const GROUND = -60
const FINISH = 33
const STALL = 2000
/** Each runner's round trip in ms, and how far along the course its link stalls. */
const RUNNERS = [
  { name: 'Near', delay: 0, jitter: 0, stallAt: 3 },
  { name: 'Mid', delay: 100, jitter: 100, stallAt: 17 },
  { name: 'Far', delay: 250, jitter: 100, stallAt: 22 },
  { name: 'Farthest', delay: 500, jitter: 100, stallAt: 9 },
]
/** Boxes across all lanes: from and to southward, from and to upward, and the block. */
const COURSE = [
  [2, 2, 0, 0, 'oak_stairs[facing=south]'],
  [3, 4, 0, 0, 'stone'],
  [3, 3, 1, 1, 'oak_stairs[facing=south]'],
  [4, 4, 1, 1, 'stone'],
  [7, 9, 0, 0, 'stone_slab'],
  [8, 8, 0, 0, 'stone'],
  [10, 14, -1, -1, 'packed_ice'],
  [17, 17, 0, 2, 'stone'],
  [16, 16, 0, 2, 'ladder[facing=north]'],
  [18, 20, -1, -1, 'slime_block'],
  [23, 26, -2, -1, 'water'],
  [30, 30, 0, 0, 'cobweb'],
]

/** Holds the forward key to the finish, sprints where the way is clear and swims where it is not. */
async function runCourse({ bot }, link, stallAt) {
  await bot.look(Math.PI, 0)
  bot.setControlState('forward', true)
  let stalled = false
  for (let ticks = 0; bot.entity.position.z < FINISH; ticks++) {
    const { position, isInWater } = bot.entity
    assert.ok(ticks < 700, `${bot.username} is stuck at ${position}`)
    bot.setControlState('sprint', position.z < 14)
    bot.setControlState('jump', Boolean(isInWater) || (position.z > 10 && position.z < 11))
    if (!stalled && position.z > stallAt) {
      stalled = true
      link.stall(STALL)
    }
    await bot.waitForTicks(1)
  }
  bot.clearControlStates()
}

/** Walks up to a rival and hits it, until both have been hurt twice. */
async function fight(player, rival) {
  const { bot } = player
  const hurts = victim => victim.all('damage_event').filter(({ entity }) => entity === victim.player.entity).length
  const before = new Map([player, rival].map(each => [each, hurts(each)]))
  const bruised = each => hurts(each) - before.get(each) >= 2
  for (let round = 0; !bruised(player) || !bruised(rival); round++) {
    assert.ok(round < 150, `${player.name} and ${rival.name} cannot hurt each other`)
    const target = bot.players[rival.name].entity
    await bot.lookAt(target.position.offset(0, 1.2, 0))
    const near = bot.entity.position.distanceTo(target.position) < 2.5
    bot.setControlState('forward', !near && !bruised(rival))
    if (near && !bruised(rival)) {
      // The turn took up to a second, in which the two may have walked through each other.
      await bot.lookAt(target.position.offset(0, 1.2, 0), true)
      bot.attack(target)
    }
    await bot.waitForTicks(near ? 12 : 2)
  }
  bot.clearControlStates()
}

test('mineflayer runs a course and fights through slow links, and breaks no rule', async (t) => {
  const server = await startServer(t, { ...CHECKED_MOVES, 'auth.enabled': false, ...CHECKED_HANDS })
  const links = await Promise.all(RUNNERS.map(lag => Link.open(t, server, lag)))
  const runners = await Promise.all(RUNNERS.map(({ name }, i) => server.joinBot(name, { port: links[i].port })))
  await server.run(...COURSE.map(([north, south, low, high, block]) => `fill 0 ${GROUND + low} ${north} 15 ${GROUND + high} ${south} ${block}`))

  await Promise.all(runners.map(async (runner, i) => {
    await server.teleport(runner, [4 * i + 2.5, GROUND, 0.5])
    await runner.bot.waitForTicks(5)
    const from = runner.mark()
    await runCourse(runner, links[i], RUNNERS[i].stallAt)
    t.diagnostic(`${runner.name} was corrected ${runner.all('player_position', from).length} times`)
  }))
  await Promise.all(runners.map((runner, i) => fight(runner, runners[i ^ 1])))
  await sleep(1000) // The last knockback has to be taken, and judged.

  assert.deepEqual(server.violations, [])
})
