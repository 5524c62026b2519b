import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inSight } from '../harness/seen.js'
import { startServer, UNAIMED } from '../harness/server.js'

const GROUND = -60
const QUICK_MOVE = 1
/** The first slot of the hotbar, under a chest of three rows. */
const HOTBAR = 54

const riding = player => player.checker.entities.self.vehicle !== undefined
const dropped = (player, name) => inSight(player, 'item')
  .reduce((sum, { metadata: { item } }) => sum + (item?.name === name ? item.count : 0), 0)

/** Waits until there is an entity of a type in sight, and returns it with its number. */
async function find(player, type) {
  const [id, entity] = await player.until(() => [...player.level.entities].find(([, other]) => other.type === type), `a ${type}`)
  return Object.assign(entity, { id })
}

function interact(player, { id }, { y = 0, sneaking = false } = {}) {
  player.send('use_entity', { target: id, hand: 'main_hand', location: { x: 0, y, z: 0 }, sneaking })
  return player.sync()
}

function hit(player, { id }, times = 1) {
  for (let i = 0; i < times; i++) player.send('attack', { entityId: id })
  return player.sync()
}

const steer = (player, [x, y, z]) => player.send('vehicle_move', { x, y, z, yaw: 0, pitch: 0, onGround: false })

test('boats, frames, paintings, stands and TNT', async (t) => {
  const server = await startServer(t, {
    ...UNAIMED,
    'anticheat.checks.moving.runfly.active': false,
    'anticheat.checks.fight.speed.active': false,
    'server.spawn-protection': 0,
  })
  let [ann, bob] = await Promise.all(['Ann', 'Bob'].map(name => server.join(name)))
  const hold = async (item, ...lines) => {
    await server.run('clear Ann', `give Ann ${item}`, ...lines)
    await ann.sync()
  }
  await server.run(`tp Ann 8.5 ${GROUND} 2.5 0 0`, `tp Bob 20.5 ${GROUND} 2.5`, `fill 6 ${GROUND} 0 10 ${GROUND + 2} 0 stone`, `fill 5 ${GROUND - 2} 4 12 ${GROUND - 1} 12 water`)
  await ann.until(() => ann.entityOf(bob))

  await t.test('a frame shows an item, and a painting hangs', async () => {
    await hold('item_frame')
    await ann.click([10, GROUND + 1, 0], 'south')
    await hold('emerald[custom_name="Shop"] 2')
    await interact(ann, await find(ann, 'item_frame'))
    await interact(ann, await find(ann, 'item_frame'))
    const frame = await find(bob, 'item_frame')
    await bob.until(() => frame.metadata.rotation === 1)
    assert.deepEqual([frame.metadata.item.name, ann.count('emerald')], ['emerald', 1])
    assert.match(JSON.stringify(frame.metadata.item), /Shop/)
    await hold('painting')
    await ann.click([7, GROUND + 1, 0], 'south')
    await find(bob, 'painting')
    assert.equal(ann.count('painting'), 0)
  })

  await t.test('a stand is dressed', async () => {
    await hold('armor_stand')
    await ann.click([11, GROUND - 1, 2])
    await hold('iron_helmet')
    await interact(ann, await find(ann, 'armor_stand'))
    const stand = await find(bob, 'armor_stand')
    await bob.until(() => stand.equipment[5]?.name === 'iron_helmet')
    assert.equal(ann.count('iron_helmet'), 0)
  })

  await t.test('a boat is launched, steered and loaded', async () => {
    await hold('oak_chest_boat')
    await ann.predict('use_item', { hand: 'main_hand', rotation: { x: 0, y: 30 } })
    await hold('diamond 10')
    await interact(ann, await find(ann, 'oak_chest_boat'))
    assert.ok(riding(ann))
    const boat = await find(bob, 'oak_chest_boat')
    ann.send('steer_boat', { leftPaddle: true, rightPaddle: true })
    steer(ann, [8.5, GROUND - 0.48, 7])
    await bob.until(() => boat.metadata.paddle_left && Math.abs(boat.position.z - 7) < 0.01)
    assert.deepEqual(boat.passengers, [ann.player.entity])
    steer(ann, [8.5, GROUND - 0.48, 14])
    assert.equal((await ann.packet('move_vehicle')).position.z, 7)

    ann.send('entity_action', { entityId: ann.player.entity, actionId: 'open_inventory', jumpBoost: 0 })
    await ann.sync()
    const { menu, revision } = ann.inventory
    ann.send('window_click', { windowId: menu.id, stateId: revision, slot: HOTBAR, mouseButton: 0, mode: QUICK_MOVE, changedSlots: [] })
    await ann.until(() => ann.inventory.menu.slots[0]?.count === 10)
  })

  await t.test('a restart keeps them all, and the rider in her seat', async () => {
    await server.restart()
    ;[ann, bob] = await Promise.all(['Ann', 'Bob'].map(name => server.join(name)))
    await ann.until(() => riding(ann))
    await Promise.all([ann.sync(), bob.sync()])
    assert.deepEqual(['oak_chest_boat', 'item_frame', 'painting', 'armor_stand'].map(type => inSight(ann, type).length), [1, 1, 1, 1])
    assert.equal(inSight(ann, 'item_frame')[0].metadata.item.name, 'emerald')
    assert.equal(inSight(ann, 'armor_stand')[0].equipment[5].name, 'iron_helmet')
    assert.equal(ann.count('diamond'), 0)
  })

  await t.test('sneaking gets her off, and the boat breaks into its items', async () => {
    ann.send('player_input', { inputs: { shift: true } })
    await ann.until(() => !riding(ann))
    await server.run(`tp Ann 8.5 ${GROUND} 2.5`)
    await ann.sync() // A hit before the teleport's answer would not count.
    await hit(ann, await find(ann, 'oak_chest_boat'), 40)
    await ann.until(() => dropped(ann, 'diamond') > 0)
    assert.deepEqual([dropped(ann, 'diamond'), dropped(ann, 'oak_chest_boat'), inSight(ann, 'oak_chest_boat').length], [10, 1, 0])
  })

  await t.test('commands make, move and kill entities, and a name that no client could read is withheld', async () => {
    await server.run(`summon pig 4 ${GROUND} 2 {NoAI:1b,Tags:[pet],CustomName:{color:7},Passengers:[{id:chicken,CustomName:"Hen"}]}`)
    const [pig, chicken] = [await find(ann, 'pig'), await find(ann, 'chicken')]
    await server.run('execute as @e[tag=pet] at @s run tp @s ~-2 ~ ~')
    await ann.until(() => pig.position.x === 2.5 && chicken.vehicle === pig.id)
    assert.ok(chicken.metadata.custom_name && !pig.metadata.custom_name)
    await server.run('gamerule mob_drops false', 'kill @e[type=!player]')
    await ann.until(() => ann.level.entities.size === 1)
  })

  await t.test('TNT is lit by hand, and its blast opens a chest and throws a player', async () => {
    const tnt = [25, GROUND, 2]
    await server.run(`setblock ${tnt.join(' ')} tnt`, `setblock 26 ${GROUND} 2 chest{Items:[{Slot:0b,id:diamond,count:7}]}`, 'give Bob flint_and_steel', `tp Bob 22.5 ${GROUND} 2.5`)
    await bob.sync()
    await bob.click(tnt)
    await find(bob, 'tnt')
    await bob.sees(tnt, 'air')
    // Another with a short fuse saves the wait.
    await server.run('kill @e[type=tnt]', `tp Bob 19.5 ${GROUND} 2.5`, `summon tnt ${tnt.join(' ')} {fuse:2}`)
    const blast = await bob.packet('explode')
    assert.ok(blast.knockback.x < -0.2)
    await bob.sees([25, GROUND - 1, 2], 'air')
    await bob.until(() => dropped(bob, 'chest') === 1 && bob.all('set_health').at(-1).health < 15)
    assert.equal(dropped(bob, 'diamond'), 7)
  })
})
