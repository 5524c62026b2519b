import assert from 'node:assert/strict'
import { test } from 'node:test'
import { health, inSight } from '../harness/seen.js'
import { startServer, UNAIMED } from '../harness/server.js'

const GROUND = -60
const BLAZE_SHOT = 1018
/** The index of a spider's flags. */
const CLIMBING = 16

test('creepers, spiders, endermen, slimes and blazes have their ways', { concurrency: true }, async (t) => {
  const server = await startServer(t, { ...UNAIMED, 'server.spawn-protection': 0 })
  await server.run('time set midnight', 'gamerule natural_health_regeneration false')
  let fields = 0

  /** Runs a scene with a player of its own, out of sight of the others. The player faces south, where `summon` puts mobs. */
  const scene = (title, name, play) => t.test(title, async () => {
    const x = 8 + 160 * fields++
    const player = await server.join(name)
    await server.run(`tp ${name} ${x}.5 ${GROUND} 2.5 0 0`)
    await player.sees([x, GROUND - 1, 2], 'grass_block')
    const summon = async (type, distance, data = '{}') => {
      await server.run(`summon ${type} ${x}.5 ${GROUND} ${2.5 + distance} ${data}`)
      await player.until(() => inSight(player, type).length > 0)
      return inSight(player, type)[0]
    }
    await play(player, summon, x)
  })

  await Promise.all([
    scene('a blaze flares up and shoots', 'Ann', async (ann, summon) => {
      const blaze = await summon('blaze', 8)
      await ann.until(() => blaze.metadata.flags === 1)
      await ann.packet('add_entity', ({ type }) => type === 'small_fireball')
      await ann.packet('level_event', ({ event }) => event === BLAZE_SHOT)
    }),

    scene('a creeper walks up, swells and explodes', 'Bob', async (bob, summon) => {
      const creeper = await summon('creeper', 4)
      await bob.until(() => creeper.metadata.swell_dir === 1)
      await bob.packet('explode')
      await bob.until(() => health(bob) < 15 && inSight(bob, 'creeper').length === 0)
    }),

    scene('flint and steel lights a charged creeper, which leaves a crater', 'Cat', async (cat, summon, x) => {
      await server.run('gamemode creative Cat', 'give Cat flint_and_steel')
      const creeper = await summon('creeper', 3, '{NoAI:1b,powered:1b,Fuse:5s}')
      const { entity } = await cat.packet('add_entity', ({ type }) => type === 'creeper')
      cat.send('use_entity', { target: entity, hand: 'main_hand', location: { x: 0, y: 1, z: 0 }, sneaking: false })
      await cat.sees([x, GROUND - 1, 5], 'air')
      assert.deepEqual([creeper.metadata.is_powered, creeper.metadata.is_ignited], [true, true])
    }),

    scene('a spider climbs a tower to bite', 'Dan', async (dan, summon, x) => {
      await server.run(`fill ${x - 2} ${GROUND} 0 ${x + 2} ${GROUND + 3} 2 stone`, `tp Dan ${x}.5 ${GROUND + 4} 2.9`)
      await summon('spider', 4)
      await dan.until(() => health(dan) < 20)
      const spider = await dan.packet('add_entity', ({ type }) => type === 'spider')
      const climbs = ({ index, value }) => index === CLIMBING && value === 1
      await dan.packet('set_entity_data', ({ entity, values }) => entity === spider.entity && values.some(climbs))
    }),

    scene('an enderman resents a stare, and attacks when it ends', 'Eve', async (eve, summon) => {
      eve.look(0, -10.5)
      const enderman = await summon('enderman', 5, '{carriedBlockState:{Name:"minecraft:melon"},attributes:[{id:"movement_speed",base:0d}]}')
      await eve.until(() => enderman.metadata.carry_state)
      await eve.until(() => enderman.metadata.creepy && enderman.metadata.stared_at)
      eve.look(180)
      await eve.until(() => health(eve) <= 13)
    }),

    scene('a slime hurts by touch, and splits', 'Fay', async (fay, summon) => {
      const slime = await summon('slime', 2, '{Size:3}')
      await fay.until(() => slime.metadata.size === 4 && health(fay) < 20)
      await server.run('gamemode creative Fay', 'kill @e[type=slime]')
      await fay.until(() => inSight(fay, 'slime').filter(({ metadata }) => metadata.size === 2).length >= 2)
    }),
  ])
})
