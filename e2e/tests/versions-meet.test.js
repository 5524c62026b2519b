// Players of four versions share one world, with every check of the anti-cheat on.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { VERSIONS } from '../checker/facts.js'
import { FACE, SLOT } from '../harness/player.js'
import { NEEDS_SAMPLES } from '../harness/samples.js'
import { health } from '../harness/seen.js'
import { CHECKED_HANDS, CHECKED_MOVES, startServer } from '../harness/server.js'

const GROUND = -60
const EYES = 1.62
const CHEST = [8, GROUND, 8]
/** Round the chest, each within reach of the next. */
const PLACES = [[7.5, GROUND, 7.5], [9.5, GROUND, 7.5], [9.5, GROUND, 9.5], [7.5, GROUND, 9.5]]
const BLOCKS = ['deepslate_tiles', 'mud_bricks', 'crying_obsidian', 'pale_oak_planks']
const MOBS = ['zombie', 'pig', 'villager', 'slime']
const GOODS = ['diamond', 'blaze_rod', 'echo_shard', 'resin_brick']
const ON_THE_LID = { hand: 'main_hand', direction: FACE.up, cursorX: 0.5, cursorY: 0.875, cursorZ: 0.5, insideBlock: false, worldBorderHit: false }
const QUICK_MOVE = 1
const FIRST_IN_HOTBAR = 54

/** Turns a player's eyes to a point. */
function aim(player, [x, y, z]) {
  const [east, up, south] = [x - player.position[0], y - player.position[1] - EYES, z - player.position[2]]
  player.look(Math.atan2(-east, south) * 180 / Math.PI, Math.atan2(-up, Math.hypot(east, south)) * 180 / Math.PI)
}

function swing(player) {
  player.send('arm_animation', { hand: 'main_hand' })
  player.endTick()
}

const seesSwing = (watcher, { player: { entity: id } }, from) => watcher.facts.since('26.3')
  ? watcher.packet('swing_animation', ({ entity, hand }) => entity === id && hand === 0, from)
  : watcher.packet('animate', ({ entity, action }) => entity === id && action === 0, from)

/** Waits until all that a player has sent has been applied. */
async function settle(player) {
  player.endTick()
  await player.sync()
}

function shiftClick(player, slot) {
  const { menu, revision } = player.inventory
  player.send('window_click', { windowId: menu.id, stateId: revision, slot, mouseButton: 0, mode: QUICK_MOVE, changedSlots: [], cursorItem: undefined })
  return settle(player)
}

test('players of four versions meet, fight and trade', NEEDS_SAMPLES, async (t) => {
  const server = await startServer(t, { ...CHECKED_MOVES, ...CHECKED_HANDS, 'server.spawn-protection': 0 })
  const players = await Promise.all(VERSIONS.map(version => server.join(`On${version.replaceAll('.', '_')}`, { version })))
  const everybody = act => Promise.all(players.map(act))
  const pairs = players.flatMap(watcher => players.filter(other => other !== watcher).map(other => [watcher, other]))
  const next = i => (i + 1) % players.length
  await server.run('difficulty normal', 'time set midnight', 'gamerule natural_health_regeneration false')
  await everybody(async (player, i) => {
    player.strict = true
    await server.teleport(player, PLACES[i])
    player.move(PLACES[i])
    await settle(player)
  })

  await t.test('all see the blocks that each places', async () => {
    const spots = PLACES.map(([x, y, z]) => [Math.floor(x) + 2 * Math.sign(x - 8.5), y, Math.floor(z)])
    await server.run(...players.map(({ name }, i) => `give ${name} ${BLOCKS[i]}`))
    await everybody(async (player, i) => {
      const [x, y, z] = spots[i]
      await player.until(() => player.count(BLOCKS[i]) === 1)
      aim(player, [x + 0.5, y, z + 0.5])
      const placed = player.click([x, y - 1, z])
      player.endTick()
      await placed
    })
    await everybody(player => Promise.all(spots.map((spot, i) => player.sees(spot, BLOCKS[i]))))
    assert.equal(new Set(players.map(({ level }) => level.state(...spots[0]))).size, players.length, 'the ids differ, so the names prove something')
  })

  await t.test('all see the same mobs', async () => {
    await server.run(...MOBS.map((type, i) => `summon ${type} ${2 + 4 * i} ${GROUND} 18 {NoAI:1b,Size:2,Age:-9000,IsBaby:1b,Health:5f}`))
    await everybody(async (player) => {
      await settle(player)
      const mobs = [...player.level.entities.values()].filter(({ type }) => type !== 'player')
      const seen = mobs.map(({ type, metadata }) => [type, metadata.health, metadata.size ?? metadata.baby])
      assert.deepEqual(seen.sort(), [['pig', 5, true], ['slime', 5, 3], ['villager', 5, true], ['zombie', 5, true]], player.name)
    })
  })

  await t.test('each sees the others step and swing', async () => {
    const marks = new Map(players.map(player => [player, player.mark()]))
    for (const player of players) {
      const [x, y, z] = player.position
      player.move([x + 0.0625, y, z])
      swing(player)
    }
    await Promise.all(pairs.map(async ([watcher, other]) => {
      await seesSwing(watcher, other, marks.get(watcher))
      await watcher.until(() => Math.abs(watcher.entityOf(other).position.x - other.position[0]) < 0.001, `${watcher.name} to see ${other.name} step`)
    }))
  })

  await t.test('each hands goods to the next through a chest, and none are made or lost', async () => {
    await server.run(`setblock ${CHEST.join(' ')} chest`, ...players.map(({ name }, i) => `give ${name} ${GOODS[i]}[custom_name="From ${name}"] ${i + 5}`))
    await everybody(async (player, i) => {
      await player.until(() => player.inventory.slots[SLOT.hotbar]?.name === GOODS[i])
      aim(player, [CHEST[0] + 0.5, GROUND + ON_THE_LID.cursorY, CHEST[2] + 0.5])
      const opened = player.predict('block_place', { ...ON_THE_LID, location: { x: CHEST[0], y: CHEST[1], z: CHEST[2] } })
      player.endTick()
      await opened
      await player.until(() => player.inventory.menu?.slots)
      await shiftClick(player, FIRST_IN_HOTBAR)
    })
    await everybody(async (player, i) => {
      const slot = () => player.inventory.menu.slots.findIndex(stack => stack?.name === GOODS[next(i)])
      await player.until(() => slot() >= 0)
      await shiftClick(player, slot())
    })
    await everybody(async (player, i) => {
      await settle(player)
      const bought = { name: GOODS[next(i)], count: next(i) + 5, components: { custom_name: `From ${players[next(i)].name}` }, removed: [] }
      assert.deepEqual([player.inventory.slots.filter(Boolean), player.inventory.menu.slots.filter(Boolean)], [[bought], []])
      player.send('close_window', { windowId: player.inventory.menu.id })
      await settle(player)
    })
  })

  await t.test('each hits the next, and all see it', async () => {
    await everybody((player, i) => {
      const [x, y, z] = players[next(i)].position
      aim(player, [x, y + 1.5, z])
      return settle(player)
    })
    for (const [i, player] of players.entries()) {
      player.send('attack', { entityId: players[next(i)].player.entity })
      swing(player)
    }
    await everybody(async (watcher) => {
      await watcher.until(() => health(watcher) < 20)
      await watcher.packet('set_entity_motion', ({ entity, velocity }) => entity === watcher.player.entity && Math.hypot(velocity.x, velocity.z) > 0.3)
      for (const [i, { player }] of players.entries()) {
        const { type } = await watcher.packet('damage_event', ({ entity, attacker }) => attacker === player.entity && entity === players[next(i)].player.entity)
        assert.equal(watcher.checker.registries.entries.get('damage_type')[type].name, 'player_attack')
      }
    })
    assert.deepEqual(server.violations, [])
  })
})
