import assert from 'node:assert/strict'
import { test } from 'node:test'
import { health, inSight } from '../harness/seen.js'
import { startServer } from '../harness/server.js'

const GROUND = -60
const [RELEASE, ARROW_HIT, CRITICAL, BURST] = [5, 6, 4, 17]

const use = (player, yaw = 0, pitch = 0) => player.predict('use_item', { hand: 'main_hand', rotation: { x: yaw, y: pitch } })
const release = player => player.send('block_dig', { status: RELEASE, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 })

/** Waits for at least so many ticks: each round trip takes one or more. */
async function ticks(player, count) {
  for (let passed = 0; passed < count; passed += 2) await player.sync()
}

async function attack(attacker, victim) {
  attacker.send('attack', { entityId: victim.player.entity })
  attacker.send('arm_animation', { hand: 'main_hand' })
  await attacker.sync()
  await victim.sync()
}

test('two players fight, shoot, throw and fly', async (t) => {
  const server = await startServer(t)
  const [ann, bob] = await Promise.all(['Ann', 'Bob'].map(name => server.join(name)))
  const arm = async (...lines) => {
    await server.run('clear Ann', 'effect give Bob instant_health 1 5', ...lines)
    await ann.sync()
    await bob.until(() => health(bob) === 20)
  }
  await server.run('gamerule natural_health_regeneration false', `tp Ann 8.5 ${GROUND} 2.5 0 0`, `tp Bob 8.5 ${GROUND} 5 180 0`)
  await server.run(`fill 4 ${GROUND} 12 12 ${GROUND + 5} 12 stone`)
  await ann.until(() => ann.entityOf(bob))

  await t.test('a charged critical hit hurts and knocks back', async () => {
    await arm('give Ann iron_sword')
    await ticks(ann, 14)
    ann.move([8.5, GROUND + 1, 2.5], false)
    ann.move([8.5, GROUND + 0.7, 2.5], false)
    await attack(ann, bob)
    ann.move([8.5, GROUND, 2.5])
    assert.equal(health(bob), 11)
    await bob.packet('set_entity_motion', ({ entity, velocity }) => entity === bob.player.entity && velocity.z > 0.3)
    await ann.packet('animate', ({ action }) => action === CRITICAL)
  })

  await t.test('a shield stops an axe, once', async () => {
    await arm('give Ann iron_axe', 'give Bob shield')
    await use(bob, 180)
    await ticks(bob, 12)
    await attack(ann, bob)
    assert.deepEqual(await bob.packet('cooldown'), { group: 'shield', ticks: 100 })
    assert.equal(health(bob), 20)
    assert.deepEqual(ann.all('cooldown'), [])
  })

  await t.test('an arrow hits', async () => {
    await arm('give Ann bow', 'give Ann arrow 2')
    await use(ann)
    await ticks(ann, 10)
    release(ann)
    await ann.packet('game_event', ({ event }) => event === ARROW_HIT)
    await bob.until(() => health(bob) < 20)
  })

  await t.test('with the rule off it passes, and sticks in the wall', async () => {
    await arm('gamerule pvp false', 'give Ann bow', 'give Ann arrow')
    await use(ann)
    await ticks(ann, 14)
    release(ann)
    await ann.until(() => inSight(ann, 'arrow')[0]?.metadata.in_ground)
    await attack(ann, bob)
    assert.deepEqual([health(bob), ann.count('arrow')], [20, 0])
  })

  await t.test('all else that flies is understood by a client', async () => {
    await arm()
    const from = bob.mark()
    const thrown = []
    for (const item of ['snowball', 'brown_egg', 'experience_bottle', 'splash_potion[potion_contents={potion:"swiftness"}]']) {
      await server.run(`give Ann ${item}`)
      await use(ann, 90, 10)
      thrown.push((await bob.packet('add_entity', ({ type }) => item.includes(type), from)).entity)
    }
    await server.run('give Ann crossbow[charged_projectiles=[{id:"spectral_arrow"}]]')
    await bob.packet('set_equipment', packet => JSON.stringify(packet).includes('charged_projectiles'), from)
    await use(ann, 90, 10)
    await bob.packet('add_entity', ({ type }) => type === 'spectral_arrow', from)
    for (const entity of thrown) await bob.packet('remove_entities', ({ entities }) => entities.includes(entity), from)
  })

  await t.test('a loyal trident comes back', async () => {
    await arm('give Ann trident[enchantments={loyalty:3}]')
    await use(ann, 90, 40)
    await ticks(ann, 12)
    release(ann)
    await ann.until(() => inSight(ann, 'trident').length === 1)
    await ann.until(() => ann.count('trident') === 1)
  })

  await t.test('a rocket boosts a glider, and a wall stops them', async () => {
    await arm('give Ann elytra')
    await use(ann)
    await server.run('give Ann firework_rocket[fireworks={flight_duration:0}]')
    ann.move([5.5, GROUND + 4, 6], false)
    ann.send('entity_action', { entityId: ann.player.entity, actionId: 'start_fall_flying', jumpBoost: 0 })
    const boosted = ann.until(() => inSight(ann, 'firework_rocket')[0]?.metadata.attached_to_target && inSight(ann, 'firework_rocket')[0])
    await use(ann)
    assert.match(JSON.stringify((await boosted).metadata.fireworks_item), /fireworks/)
    for (const z of [10, 10.75, 11.5, 11.7]) ann.move([5.5, GROUND + 4, z], false)
    await ann.until(() => health(ann) === 15.5)
    await ann.packet('entity_event', ({ event }) => event === BURST)
    assert.equal(ann.count('firework_rocket'), 0)
    await server.run(`tp Ann 8.5 ${GROUND} 2.5 0 0`, 'effect give Ann instant_health 1 5')
    await ann.until(() => health(ann) === 20)
  })

  await t.test('the arrow outlasts a restart, and a pearl fetches it', async () => {
    await arm('give Ann ender_pearl')
    await server.restart({ 'server.pvp': false })
    const [back, other] = await Promise.all(['Ann', 'Bob'].map(name => server.join(name)))
    await server.run('gamerule pvp true')
    await back.until(() => inSight(back, 'arrow').length === 1 && back.entityOf(other))
    await attack(back, other)
    assert.equal(health(other), 20)
    await use(back)
    await back.until(() => back.count('arrow') === 1 && health(back) === 15)
    assert.ok(back.position[2] > 11 && back.position[2] <= 11.7)
  })
})
