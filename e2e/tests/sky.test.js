import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startServer } from '../harness/server.js'

const GROUND = -60
const [NO_BED, RAIN_STARTS, RAIN_LEVEL] = [0, 1, 7]
const LEAVE_BED = 0

test('weather, beds, portals and game rules', async (t) => {
  const server = await startServer(t)
  const [ann, bob] = await Promise.all([server.join('Ann'), server.join('Bob')])

  /** Does something that puts Ann in a level anew, and waits until she stands there. */
  async function travel(name, act) {
    const from = ann.mark()
    await act()
    await ann.packet('respawn', () => true, from)
    await ann.entered()
    assert.equal(ann.level.name, name)
  }
  const die = () => travel('overworld', async () => {
    await server.run('kill Ann')
    ann.send('client_command', { actionId: 0 })
  })
  const distanceTo = place => Math.hypot(...ann.position.map((v, axis) => v - place[axis]))
  const bed = [24, GROUND, 23]

  await t.test('rain sets in, and lightning strikes', async () => {
    await ann.sees([0, GROUND - 1, -12], 'grass_block')
    await server.run('weather rain', `summon lightning_bolt 0 ${GROUND} -12`)
    await ann.packet('game_event', ({ event }) => event === RAIN_STARTS)
    await ann.packet('game_event', ({ event, value }) => event === RAIN_LEVEL && value > 0.2)
    assert.ok(ann.all('add_entity').some(({ type }) => type === 'lightning_bolt'))
  })

  await t.test('a player lies down and gets up, and others see it', async () => {
    await server.run(`tp @a 26.5 ${GROUND} 24.5`, 'time set midnight')
    await ann.sees([24, GROUND - 1, 23], 'grass_block')
    await server.run(`setblock 24 ${GROUND} 24 red_bed strict`, `setblock ${bed.join(' ')} red_bed[part=head] strict`)
    await ann.sees(bed, 'red_bed')
    await ann.click(bed)
    await ann.hears(/Respawn point set/)
    await bob.until(() => bob.entityOf(ann)?.metadata.sleeping_pos)
    ann.send('entity_action', { entityId: ann.player.entity, actionId: LEAVE_BED, jumpBoost: 0 })
    await bob.until(() => !bob.entityOf(ann).metadata.sleeping_pos)
  })

  await t.test('a lit frame leads to the Nether', async () => {
    await server.run(
      'gamerule players_nether_portal_default_delay 0',
      'gamerule keep_inventory true',
      'give Ann flint_and_steel',
      `fill 28 ${GROUND - 1} 26 31 ${GROUND + 3} 26 obsidian`,
      `fill 29 ${GROUND} 26 30 ${GROUND + 2} 26 air`,
    )
    await ann.sync()
    await ann.click([29, GROUND - 1, 26])
    await bob.sees([30, GROUND + 2, 26], 'nether_portal')
    await travel('the_nether', () => ann.move([29.5, GROUND, 26.5]))
    await ann.sees(ann.position.map(Math.floor), 'nether_portal')
  })

  await t.test('the dead come back at their bed', async () => {
    await die()
    assert.ok(distanceTo(bed) < 3)
    assert.equal(ann.count('flint_and_steel'), 1)
  })

  await t.test('an End portal leads to the platform, and the exit to the bed', async () => {
    await travel('the_end', () => server.run('execute at Ann run setblock ~ ~ ~ end_portal'))
    await ann.sees([100, 48, 0], 'obsidian')
    await server.run(`fill 22 ${GROUND} 21 26 ${GROUND} 25 air replace end_portal`)
    await ann.settled()
    await travel('overworld', () => server.run('execute at Ann run setblock ~ ~ ~ end_portal'))
    assert.ok(distanceTo(bed) < 3)
  })

  await t.test('the game rule screen works for those who may use the command', async () => {
    // Before 26.1 there is no screen, and a player has only the command.
    const hasScreen = bob.facts.since('26.1')
    const change = (player, name, value) =>
      hasScreen ? player.send('set_game_rule', { entries: [{ name: `minecraft:${name}`, value }] }) : player.type(`/gamerule ${name} ${value}`)
    await server.run('op Bob')
    change(ann, 'pvp', 'false')
    await ann.sync()
    change(bob, 'pvp', 'maybe')
    change(bob, 'random_tick_speed', '5')
    await bob.hears(/random_tick_speed is now set to: 5/)
    if (!hasScreen) return bob.command('/gamerule pvp', /set to: true/)
    bob.send('client_command', { actionId: 'request_gamerule_values' })
    const { values } = await bob.packet('game_rule_values')
    assert.deepEqual([values.pvp, values.random_tick_speed], ['true', '5'])
  })

  await t.test('all of it outlasts a restart', async () => {
    assert.match(await server.run('gamerule raids false'), /no effect/)
    await server.run('difficulty hard', `setblock ${bed.join(' ')} air`)
    await ann.packet('change_difficulty', ({ difficulty }) => difficulty === 3)
    await server.restart()
    assert.match(await server.run('gamerule raids'), /set to: false/)
    const again = await server.join('Ann')
    assert.equal(again.all('change_difficulty').at(-1).difficulty, 3)
    await again.packet('game_event', ({ event }) => event === RAIN_STARTS)
    await server.run('kill Ann')
    again.send('client_command', { actionId: 0 })
    await again.packet('game_event', ({ event }) => event === NO_BED)
  })
})
