import assert from 'node:assert/strict'
import { test } from 'node:test'
import { MODE, SLOT } from '../harness/player.js'
import { startServer } from '../harness/server.js'

// Alice is an operator at 0.5,-60,0.5 and Bob is a player at 10.5,-60,0.5.
async function staffed(t, settings) {
  const server = await startServer(t, settings)
  const [alice, bob] = [await server.join('Alice'), await server.join('Bob')]
  await server.run('op Alice')
  await server.teleport(alice, [0.5, -60, 0.5])
  await server.teleport(bob, [10.5, -60, 0.5])
  return { server, alice, bob }
}

const isAt = (player, position) => player.until(() => String(player.position) === String(position), `${player.name} at ${position}`)

test('/help, /list and /tps report', async (t) => {
  const { alice, bob } = await staffed(t, { 'server.max-players': 5 })
  for (const player of [alice, bob]) {
    const from = player.mark()
    player.type('/help')
    await player.command('/list', 'There are 2 of a max of 5 players online: Alice, Bob')
    const explained = player.messages(from).flatMap(line => /^\/([\w-]+): /.exec(line)?.[1] ?? [])
    assert.ok(explained.includes('msg') && explained.every(name => player.checker.commands.offered.has(name)))
    assert.equal(explained.includes('stop'), player === alice)
  }
  await alice.command('/help gamemode', /^\/gamemode <gamemode>/)
  await bob.command('/list uuids', new RegExp(`Alice \\(${alice.uuid}\\)`))
  await alice.command('/tps', /^TPS.*: \d+\.\d, /)
})

test('/say and /me reach everybody, and /msg only its target', async (t) => {
  const { server, alice, bob } = await staffed(t)
  const carol = await server.join('Carol')
  await alice.command('/say hello 😀', '[Alice] hello 😀')
  await bob.command('/me waves', '* Bob waves')
  await server.run('say from the console')
  for (const name of ['msg', 'tell', 'w']) {
    await bob.command(`/${name} alice secret by ${name}`, `You whisper to Alice: secret by ${name}`)
    await alice.hears(`Bob whispers to you: secret by ${name}`)
  }
  await bob.command('/msg Nobody hello', /No player was found/)
  await carol.sync()
  assert.deepEqual(carol.messages().slice(-3), ['[Alice] hello 😀', '* Bob waves', '[Server] from the console'])
})

test('/tp takes absolute, relative and local coordinates, rotations and players', async (t) => {
  const { alice, bob } = await staffed(t)
  alice.type('/tp 4 -50 -7')
  await isAt(alice, [4.5, -50, -6.5])
  alice.type('/tp ~1.25 ~-10 ~')
  await isAt(alice, [5.75, -60, -6.5])
  alice.type('/tp @s ~ ~1 ~ 0 0')
  await isAt(alice, [5.75, -59, -6.5])
  alice.type('/teleport @s ^1 ^ ^3')
  await isAt(alice, [6.75, -59, -3.5])
  alice.type('/tp Bob ~ ~ ~2 90 45')
  await isAt(bob, [6.75, -59, -1.5])
  assert.deepEqual([bob.player.yaw, bob.player.pitch], [90, 45])
  await alice.command('/tp Bob', 'Teleported Alice to Bob')
  await isAt(alice, bob.position)
  await alice.command('/tp 99999999 0 0', /Invalid position/)
  await alice.command('/tp ^ ~ 1', /<--\[HERE\]/)
})

test('selectors pick players by distance, name, game mode and order', async (t) => {
  const { server, alice, bob } = await staffed(t)
  const players = [alice, bob, await server.join('Carol')]
  await server.teleport(players[2], [30.5, -60, 0.5])
  await server.run('gamemode adventure Carol')
  const picked = async (selector) => {
    const from = alice.mark()
    alice.type(`/msg ${selector} hi`)
    await alice.command('/list', /players online/)
    return alice.messages(from).flatMap(line => /^You whisper to (\w+)/.exec(line)?.[1] ?? []).sort().join()
  }
  for (const [selector, names] of Object.entries({
    '@s': 'Alice',
    '@p': 'Alice',
    '@a': 'Alice,Bob,Carol',
    '@a[distance=5..15]': 'Bob',
    '@a[name=!Bob]': 'Alice,Carol',
    '@a[gamemode=adventure]': 'Carol',
    '@a[sort=furthest,limit=2]': 'Bob,Carol',
    '@p[x=29,y=-60,z=0]': 'Carol',
    '@a[distance=100..]': '',
  })) assert.equal(await picked(selector), names, selector)
  assert.match(await picked('@r'), /^(Alice|Bob|Carol)$/)
  await bob.command('/msg @a hi', /selector.*not allowed/i)
})

test('/gamemode, /give and /clear act on oneself and on others', async (t) => {
  const { alice, bob } = await staffed(t)
  await alice.command('/gamemode creative', 'Set own game mode to Creative Mode')
  await alice.command('/gamemode spectator Bob', 'Set Bob\'s game mode to Spectator Mode')
  await bob.until(() => bob.player.gameMode === MODE.spectator)

  await alice.command('/give Bob minecraft:oak_log 70', 'Gave 70 [Oak Log] to Bob')
  await alice.command('/give @a ender_pearl 17', 'Gave 17 [Ender Pearl] to 2 players')
  await bob.until(() => bob.inventory.slots.slice(SLOT.hotbar, SLOT.hotbar + 4).map(stack => stack?.count).join() === '64,6,16,1')
  await alice.command('/give Bob no_such_thing', /unknown item/i)
  await alice.command('/clear Bob #logs 0', 'Found 70 matching item(s) on player Bob')
  await alice.command('/clear Bob oak_log 10', 'Removed 10 item(s) from player Bob')
  await bob.until(() => bob.count('oak_log') === 60 && bob.count('ender_pearl') === 17)
  await alice.command('/clear', 'Removed 17 item(s) from player Alice')
  await alice.until(() => alice.count('ender_pearl') === 0)
})

test('/setblock and /fill change blocks for everybody', async (t) => {
  const { alice, bob } = await staffed(t)
  await alice.command('/setblock ~-2 ~ ~1 oak_stairs[facing=west,half=top]', 'Changed the block at -2, -60, 1')
  assert.deepEqual(await bob.sees([-2, -60, 1], 'oak_stairs'), { facing: 'west', half: 'top', shape: 'straight', waterlogged: 'false' })
  await alice.command('/setblock -2 -60 1 stone keep', 'Could not set the block')
  await alice.command('/setblock 2 -60 2 oak_sign{front_text:{messages:["Zoë 😀","","",""]}}', /^Changed/)
  await bob.packet('block_entity_data', ({ nbt }) => nbt.front_text?.messages[0] === 'Zoë 😀')

  await alice.command('/fill -2 -50 -2 2 -46 2 stone hollow', 'Successfully filled 98 block(s)')
  await alice.command('/fill -9 -50 -9 9 -50 9 glass replace stone', 'Successfully filled 25 block(s)')
  await bob.sees([2, -50, -2], 'glass')
  await bob.sync()
  assert.deepEqual([[-2, -50, 2], [0, -48, 0], [-2, -46, 2], [3, -50, 3]].map(at => bob.level.block(...at).name), ['glass', 'air', 'stone', 'air'])

  await alice.command('/fill -16 0 -16 15 31 15 stone', 'Successfully filled 32768 block(s)')
  await bob.until(() => [[-16, 0, -16], [15, 31, 15], [-16, 31, 15]].every(at => bob.level.block(...at)?.name === 'stone'))
  await alice.command('/fill -16 0 -16 15 32 15 air', /^Too many blocks/)
  await alice.command('/setblock 0 320 0 stone', /out of this world/)
  await alice.command('/setblock 9000 0 0 stone', /not loaded/)
})

test('/time sets, stops and speeds the clock that clients see', async (t) => {
  const { server, alice, bob } = await staffed(t)
  const clock = client => client.all('set_time').flatMap(({ clocks }) => clocks).findLast(({ clock: id }) => id === 0)
  await alice.command('/time pause', /^Paused/)
  await alice.command('/time set 0.5d', /12000/)
  await bob.until(() => clock(bob).ticks === 12000n && clock(bob).rate === 0)
  await alice.command('/time set midnight', /midnight/)
  await alice.command('/time add 5s', /18100/)
  await alice.command('/time query time', /18100/)
  assert.deepEqual(clock(await server.join('Carol')), { clock: 0, ticks: 18100n, partial: 0, rate: 0 })
  await alice.command('/time rate 4', /4/)
  await alice.command('/time resume', /^Resumed/)
  // Before 26.1 a clock only runs or stands, and the time that is sent each second makes up the rest.
  await bob.until(() => clock(bob).rate === (bob.facts.since('26.1') ? 4 : 1))
  if (!bob.facts.since('26.1')) {
    const earlier = bob.all('set_time').at(-1)
    const later = await bob.packet('set_time', undefined, bob.mark())
    assert.equal(later.clocks[0].ticks - earlier.clocks[0].ticks, 4n * (later.age - earlier.age))
  }
})

test('/setworldspawn moves where new players appear', async (t) => {
  const { server, alice, bob } = await staffed(t)
  await alice.command('/setworldspawn ~100 ~ -50 90 0', /^Set the world spawn point to 100, -60, -50/)
  await bob.packet('set_default_spawn_position', ({ position }) => position.x === 100 && position.z === -50)
  const carol = await server.join('Carol')
  assert.deepEqual([carol.position, carol.player.yaw], [[100.5, -60, -49.5], 90])
})

test('/kick disconnects with its reason', async (t) => {
  const { server, alice, bob } = await staffed(t)
  await alice.command('/kick Bob go to bed 😴', 'Kicked Bob: go to bed 😴')
  assert.equal(await bob.disconnected(), 'You were kicked from this server. Reason: go to bed 😴')
  await server.logs(/ left name=Bob .*reason=.*go to bed/)
  const again = await server.join('Bob')
  await server.run('kick Bob')
  assert.equal(await again.disconnected(), 'You were kicked from this server.')
})

test('/whitelist decides who may join, across a restart', async (t) => {
  const { server, alice, bob } = await staffed(t)
  await server.part(bob)
  const waiting = server.connect('Waiting')
  await waiting.prompt()
  await alice.command('/whitelist on', 'Whitelist is now turned on')
  await alice.command('/whitelist add carol', /^Added/)
  await assert.rejects(waiting.register(), /disconnected: .*white-?list/i)
  await server.restart()

  await assert.rejects(server.join('Bob'), /disconnected: .*white-?list/i)
  await server.logs(/ refused .*name=Bob .*cause=/)
  await server.part(await server.join('Carol'))
  const operator = await server.join('Alice')
  await operator.command('/whitelist list', /1 whitelisted.*carol/i)
  await operator.command('/whitelist remove CAROL', /^Removed/)
  await assert.rejects(server.join('Carol'), /disconnected: .*white-?list/i)
  await operator.command('/whitelist off', 'Whitelist is now turned off')
  await server.join('Bob')
})

test('/save-all answers once the world is on disk, and /stop stops', async (t) => {
  const { server, alice } = await staffed(t)
  alice.type('/setblock 1 -60 1 gold_block')
  await alice.command('/save-all flush', 'Saved the game')
  assert.equal(server.readRegions([[1, -60, 1]]).blocks[0].name, 'minecraft:gold_block')
  alice.type('/stop')
  assert.deepEqual(await server.process.ended(), { code: 0, signal: null })
  await server.logs(/admin action by=Alice command=.?\/stop/)
})

test('the tree uses the game\'s own parsers, so that the client completes and colours', async (t) => {
  const { alice } = await staffed(t)
  await alice.until(() => alice.checker.commands.offered.has('give'))
  const { offered, nodes } = alice.checker.commands
  const firstPath = node => node.children.slice(0, 1).flatMap(child => [nodes[child].parser, ...firstPath(nodes[child])])
  assert.deepEqual(firstPath(offered.get('give')), ['minecraft:entity', 'minecraft:item_stack', 'brigadier:integer'])
  assert.deepEqual(firstPath(offered.get('gamemode')), ['minecraft:gamemode', 'minecraft:entity'])
  assert.deepEqual(firstPath(offered.get('setblock')).slice(0, 2), ['minecraft:block_pos', 'minecraft:block_state'])
  assert.deepEqual(firstPath(offered.get('say')), ['minecraft:message'])
})

test('completion offers what the sender may use, at the right place', async (t) => {
  const { server, alice, bob } = await staffed(t, { 'anticheat.op-by-console-only': false })
  await server.connect('Bystander').prompt()
  assert.deepEqual(await alice.complete('/gamem'), { start: 1, length: 5, matches: ['gamemode'] })
  assert.deepEqual(await alice.complete('/gamemode s'), { start: 10, length: 1, matches: ['spectator', 'survival'] })
  assert.deepEqual(await alice.complete('/kick b'), { start: 6, length: 1, matches: ['Bob'] })
  assert.deepEqual((await alice.complete('/deop A')).matches, ['Alice'])
  assert.deepEqual((await alice.complete('/perm user Bob set bastion.command.gi')).matches, ['bastion.command.give'])
  for (const line of ['/gamem', '/gamemode s', '/deop ', '/help sto', '/changepassword ', '/😀 ']) {
    assert.deepEqual((await bob.complete(line)).matches, [], line)
  }
})
