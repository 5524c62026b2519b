import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { DIG } from '../harness/player.js'
import { CHECKED_MOVES, startServer } from '../harness/server.js'

const GROUND = -60
const HOME = [8.5, GROUND, 2.5]
const RELEASE = 5
/** On a busy machine the timer lets 60 ticks pass at once, and drops up to 600 more without counting them. */
const MORE_THAN_STALLS_EXCUSE = 800
const SETTINGS = {
  'server.spawn-protection': 0,
  'anticheat.checks.fight.reach.penaltytime': 0,
  'anticheat.checks.fight.direction.penaltytime': 0,
  'anticheat.checks.fight.speed.attacklimit': 10,
  // A busy machine slows the hits, so their turns alone must score.
  'anticheat.checks.fight.angle.threshold': 30,
  'anticheat.checks.inventory.drop.limit': 5,
}

async function cheat(t, strict) {
  const server = await startServer(t, { ...CHECKED_MOVES, ...SETTINGS })
  const ann = await server.join('Ann')
  ann.strict = strict
  ann.endTick()
  await server.run('gamerule natural_health_regeneration false', `tp Ann ${HOME.join(' ')} 0 0`)

  /** Ends a tick, and waits until all of it has been applied. */
  const settle = () => {
    ann.endTick()
    return ann.sync()
  }
  /** Summons an iron golem, which is 1.4 wide, with its near side at a distance to the south or north. */
  const summon = async (distance) => {
    const from = ann.mark()
    await server.run(`summon iron_golem 8.5 ${GROUND} ${2.5 + distance + Math.sign(distance) * 0.7} {NoAI:1b}`)
    const { entity } = await ann.packet('add_entity', ({ type }) => type === 'iron_golem', from)
    await settle()
    return entity
  }
  const strike = (entityId) => {
    ann.send('attack', { entityId })
    ann.send('arm_animation', { hand: 'main_hand' })
  }
  const injuries = id => ann.all('damage_event').filter(({ entity }) => entity === id).length
  /** Hits a new golem in some way, and expects a violation and no harm. */
  const stopped = (check, what, distance, act = strike) => t.test(`${check}: ${what}`, async () => {
    const [id, from] = [await summon(distance), server.process.lines.entries.length]
    await act(id)
    ann.endTick()
    await server.violation(check, 'Ann', from)
    await settle()
    assert.equal(injuries(id), 0)
  })

  await t.test('a hit lands from 2.99 blocks, and not from 3.01', async () => {
    const [near, far] = [await summon(2.99), await summon(3.01)]
    strike(far)
    strike(near)
    await settle()
    assert.deepEqual([injuries(near), injuries(far), server.violations], [1, 0, []])
  })

  await stopped('fight.reach', 'from 4 blocks', 4)
  await stopped('fight.direction', 'backwards', -2)
  await stopped('fight.noswing', 'with a still arm', 2, entityId => ann.send('attack', { entityId }))
  await stopped('fight.knockback', 'with a sprint for the hit alone', 2, (id) => {
    ann.send('entity_action', { entityId: ann.player.entity, actionId: 1, jumpBoost: 0 })
    strike(id)
  })
  ann.send('entity_action', { entityId: ann.player.entity, actionId: 2, jumpBoost: 0 })

  await t.test('moving.blocking: from behind a shield', async () => {
    await server.run('give Ann shield')
    const id = await summon(2)
    ann.send('use_item', { hand: 'main_hand', rotation: { x: 0, y: 0 }, sequence: ann.nextSequence() })
    strike(id)
    await settle()
    assert.equal(injuries(id), 0)
    await server.run('clear Ann')
  })

  await server.run(`fill 6 ${GROUND} 3 10 ${GROUND + 4} 3 glass`)
  await stopped('fight.direction', 'through a wall', 2)
  await server.run(`fill 6 ${GROUND} 3 10 ${GROUND + 4} 3 air`)

  await stopped('fight.critical', 'in a fake hop', 2, (id) => {
    ann.move([8.5, GROUND + 0.002, 2.5], false)
    ann.move([8.5, GROUND + 0.001, 2.5], false)
    strike(id)
    if (strict) ann.move(HOME)
  })
  ann.move(HOME)

  await t.test('fight.angle: all around', async () => {
    const targets = [await summon(0.1), await summon(-0.1)]
    for (let hit = 0; hit < 24 && !server.violations.some(({ check }) => check === 'fight.angle'); hit++) {
      strike(targets[hit % 2])
      ann.look(hit % 2 * 180)
      await ann.dig([8, GROUND, 2], DIG.abort)
    }
    await server.violation('fight.angle', 'Ann')
    ann.look(0)
  })

  await t.test('fight.speed: a macro', async () => {
    const id = await summon(2)
    for (let hit = 0; hit < 40; hit++) strike(id)
    ann.endTick()
    await server.violation('fight.speed', 'Ann')
  })

  await t.test('inventory.drop: a flood', async () => {
    await server.run('give Ann stone 8')
    for (let drop = 0; drop < 8; drop++) ann.send('block_dig', { status: DIG.drop, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 })
    await server.violation('inventory.drop', 'Ann')
    await settle()
    assert.equal(ann.count('stone'), 3)
  })

  await t.test('extra ticks hurry no bow, meal or healing', async () => {
    server.expectViolations('moving.morepackets')
    const hurry = async (...items) => {
      await server.run('clear Ann', ...items.map(item => `give Ann ${item}`))
      await ann.sync()
      const sequence = ann.nextSequence()
      ann.socket.cork()
      ann.send('use_item', { hand: 'main_hand', rotation: { x: 0, y: 0 }, sequence })
      for (let tick = 0; tick < MORE_THAN_STALLS_EXCUSE; tick++) ann.look(0)
      ann.socket.uncork()
    }
    await hurry('bow', 'arrow')
    ann.send('block_dig', { status: RELEASE, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 })
    await server.violation('inventory.instantbow', 'Ann')
    await ann.sync()
    assert.equal(ann.count('arrow'), 1)

    await server.run('effect give Ann instant_damage 1 1', 'gamerule natural_health_regeneration true')
    await hurry('golden_apple')
    await server.violation('inventory.instanteat', 'Ann')
    await server.violation('fight.instantheal', 'Ann')
    assert.equal(ann.count('golden_apple'), 1)
  })

  await stopped('fight.godmode', 'with a teleport left unanswered', 2, async (id) => {
    const send = ann.send.bind(ann)
    ann.send = (name, fields) => name === 'teleport_confirm' || send(name, fields)
    await server.run(`tp Ann ${HOME.join(' ')} 0 0`)
    for (let round = 0; round < 5; round++) await ann.sync()
    strike(id)
  })
}

async function crowd(t) {
  const server = await startServer(t, { 'anticheat.checks.moving.morepackets.active': true })
  const ann = await server.joinBot('Ann')
  const { bot } = ann
  await server.run(`tp Ann ${HOME.join(' ')} 0 0`, ...['6.5 2.5', '10.5 2.5', '8.5 0.5', '8.5 4.5'].map(at => `summon cow ${at.replace(' ', ` ${GROUND} `)}`))
  const cows = () => Object.values(bot.entities).filter(({ name }) => name === 'cow')
  await ann.until(() => cows().length === 4)
  await ann.sync()
  let tried = 0
  for (const cow of cows()) {
    await bot.lookAt(cow.position.offset(0, 1, 0))
    const inReach = () => cow.position.distanceTo(bot.entity.position) < 3
    if (!inReach()) continue // It has fled.
    tried++
    for (let click = 0; click < 8 && inReach(); click++) {
      await bot.lookAt(cow.position.offset(0, 1, 0), true)
      bot.attack(cow)
      await bot.waitForTicks(1)
    }
  }
  await ann.sync()
  assert.equal(new Set(ann.all('damage_event').map(({ entity }) => entity)).size, tried)
  assert.ok(tried > 0)
  assert.deepEqual(server.violations, [])
}

describe('fights', { concurrency: 3 }, () => {
  test('mineflayer clicks 20 times a second in a crowd, and is left alone', crowd)
  test('a library client cheats', t => cheat(t, false))
  test('a strict client cheats', t => cheat(t, true))
})
