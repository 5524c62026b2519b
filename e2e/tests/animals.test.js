import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startServer, UNAIMED } from '../harness/server.js'

const GROUND = -60
const SHORN = 0x10
const RED = 14

const inSight = (player, type) => [...player.level.entities]
  .filter(([, entity]) => entity.type === type)
  .map(([id, entity]) => Object.assign(entity, { id }))
const find = (player, type, suits = () => true) => player.until(() => inSight(player, type).find(suits), `a ${type}`)
/** What the player has picked up of an item, and what still lies about. */
const gathered = (player, name) => inSight(player, 'item')
  .reduce((sum, { metadata: { item } }) => sum + (item?.name === name ? item.count : 0), player.count(name))

function interact(player, { id }) {
  player.send('use_entity', { target: id, hand: 'main_hand', location: { x: 0, y: 0, z: 0 }, sneaking: false })
  return player.sync()
}

test('farm animals', async (t) => {
  const server = await startServer(t, { ...UNAIMED, 'server.spawn-protection': 0 })
  let ann = await server.join('Ann')
  const hold = async (item, ...lines) => {
    // Wool that is picked up just after the clearing would take the hand.
    await server.run('kill @e[type=item]', 'clear Ann', `give Ann ${item}`, ...lines)
    await ann.sync()
  }
  const summon = (type, data, x = 8.5) => `summon ${type} ${x} ${GROUND} 8.5 ${data}`
  await server.run(`tp Ann 8.5 ${GROUND} 5.5 0 0`)

  await t.test('a cow comes to wheat, and two of a stack have a calf', async () => {
    await hold('wheat 3', summon('cow', '{"bastion:count":5,variant:"minecraft:warm"}', 12.5))
    const herd = await find(ann, 'cow', ({ position: { x, z } }) => Math.hypot(x - 8.5, z - 5.5) < 4)
    await interact(ann, herd)
    await interact(ann, herd)
    assert.equal(ann.count('wheat'), 1)
    const calf = await find(ann, 'cow', cow => cow.metadata.baby)
    assert.equal(calf.metadata.variant, herd.metadata.variant)
    await hold('golden_dandelion', `tp @e[type=cow] 8.5 ${GROUND} 7.5`)
    // An older client has neither the flower nor the flag. It sees a plain dandelion go.
    const flower = ann.facts.since('26.1') ? 'golden_dandelion' : 'dandelion'
    assert.equal(ann.count(flower), 1)
    await interact(ann, calf)
    assert.equal(ann.count(flower), 0)
    if (ann.facts.since('26.1')) await ann.until(() => calf.metadata.age_locked)
    await hold('bucket', `tp @e[type=cow] 8.5 ${GROUND} 7.5`)
    await interact(ann, herd)
    assert.deepEqual([ann.count('bucket'), ann.count('milk_bucket')], [0, 1])
    await server.run('kill @e[type=cow]')
  })

  await t.test('one dye colours one sheep, and shears take the wool of the whole stack', async () => {
    await hold('red_dye', summon('sheep', '{"bastion:count":11,NoAI:1b}'))
    const flock = await find(ann, 'sheep')
    await interact(ann, flock)
    await find(ann, 'sheep', sheep => sheep.metadata.wool === RED)
    await hold('shears')
    await interact(ann, flock)
    await ann.until(() => flock.metadata.wool === SHORN && gathered(ann, 'white_wool') >= 10)
    assert.equal(gathered(ann, 'red_wool'), 0)
  })

  await t.test('a hen lays, and lightning turns a pig', async () => {
    await server.run(summon('chicken', '{EggLayTime:2,variant:"minecraft:cold"}', 2.5), summon('pig', '{NoAI:1b}', 28.5), summon('lightning_bolt', '{}', 28.5))
    await ann.until(() => gathered(ann, 'blue_egg') === 1)
    const piglin = await find(ann, 'zombified_piglin')
    await ann.until(() => piglin.equipment[0]?.name === 'golden_sword' && inSight(ann, 'pig').length === 0)
  })

  await t.test('a pig is led, tied to a fence, and still there after a restart', async () => {
    await hold('lead', `setblock 7 ${GROUND} 6 oak_fence`, summon('pig', '{NoAI:1b}', 9.5))
    let pig = await find(ann, 'pig')
    await interact(ann, pig)
    await ann.until(() => pig.holder === ann.player.entity)
    await ann.click([7, GROUND, 6])
    let knot = await find(ann, 'leash_knot')
    await ann.until(() => pig.holder === knot.id)
    assert.equal(gathered(ann, 'lead'), 0)

    await server.restart()
    ann = await server.join('Ann')
    knot = await find(ann, 'leash_knot')
    pig = await find(ann, 'pig', ({ holder }) => holder === knot.id)
    ann.send('attack', { entityId: knot.id })
    await ann.until(() => pig.holder === 0 && gathered(ann, 'lead') === 1 && inSight(ann, 'leash_knot').length === 0)
  })
})
