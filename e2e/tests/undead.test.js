import assert from 'node:assert/strict'
import { test } from 'node:test'
import { health, inSight } from '../harness/seen.js'
import { startServer, UNAIMED } from '../harness/server.js'

const GROUND = -60
const [ON_FIRE, USING, AGGRESSIVE, TO_DROWNED] = [1, 1, 4, 1040]

const holding = item => `equipment:{mainhand:{id:"minecraft:${item}"}}`

test('the undead hunt, shoot, burn and change', async (t) => {
  const server = await startServer(t, { ...UNAIMED, 'leveled-mobs.enabled': true, 'blood-moon.chance': 0 })
  const ann = await server.join('Ann')
  const summon = async (type, z, data = '') => {
    await server.run(`summon ${type} 8.5 ${GROUND} ${z} {PersistenceRequired:1b,"bastion:level":1,${data}}`)
    await ann.until(() => inSight(ann, type).length > 0)
    return inSight(ann, type).at(-1)
  }
  const tidy = async () => {
    await server.run('kill @e[type=!player]', 'effect clear Ann', 'effect give Ann instant_health 1 5')
    await ann.until(() => health(ann) === 20)
  }
  await server.run('gamerule natural_health_regeneration false', 'difficulty normal', 'time set midnight', `tp Ann 8.5 ${GROUND} 8.5`)

  await t.test('a husk runs up, strikes and starves', async () => {
    const husk = await summon('husk', 4.5)
    await ann.until(() => health(ann) < 20)
    await ann.packet('update_mob_effect')
    assert.ok(husk.position.z > 6, `it struck from ${husk.position.z}`)
    assert.equal(husk.metadata.mob_flags & AGGRESSIVE, AGGRESSIVE)
    await tidy()
  })

  await t.test('a stray draws its bow and shoots', async () => {
    const stray = await summon('stray', 6.5, `${holding('bow')},attributes:[{id:"minecraft:movement_speed",base:0d}]`)
    await ann.until(() => stray.metadata.living_entity_flags & USING)
    assert.ok(stray.equipment[0])
    await ann.until(() => health(ann) < 20)
    await tidy()
  })

  await t.test('piglins answer a blow together', async () => {
    await summon('zombified_piglin', 10.5)
    await summon('zombified_piglin', 20.5)
    await ann.until(() => inSight(ann, 'zombified_piglin').length === 2)
    const [[near], [, far]] = [...ann.level.entities].filter(([, entity]) => entity.type === 'zombified_piglin')
    ann.send('attack', { entityId: near })
    ann.send('arm_animation', { hand: 'main_hand' })
    await ann.until(() => far.metadata.mob_flags & AGGRESSIVE)
    await server.run('gamemode creative Ann')
    await ann.until(() => !(far.metadata.mob_flags & AGGRESSIVE))
    await tidy()
  })

  await t.test('a stack of zombies drowns as one', async () => {
    await server.run(`summon zombie 8.5 ${GROUND} 4.5 {"bastion:count":3,"bastion:level":5,DrownedConversionTime:5}`)
    await ann.packet('level_event', ({ event }) => event === TO_DROWNED)
    await ann.until(() => inSight(ann, 'drowned')[0]?.metadata.custom_name)
    assert.match(JSON.stringify(inSight(ann, 'drowned')[0].metadata.custom_name), /3x.*Lv\.5.*drowned/)
    assert.deepEqual(inSight(ann, 'zombie'), [])
  })

  await t.test('skeletons burn at noon', async () => {
    await server.run('time set noon')
    for (const z of [11.5, 12.5, 13.5, 14.5]) await summon('skeleton', z) // Each catches fire by chance.
    await ann.until(() => inSight(ann, 'skeleton').some(({ metadata }) => metadata.shared_flags & ON_FIRE))
  })
})
