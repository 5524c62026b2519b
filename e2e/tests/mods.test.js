// Mod detection, from the channels that a client announces.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { alertsTo, joinStaff } from '../harness/antibot.js'
import { startServer } from '../harness/server.js'

const KICKED = /blacklisted modification/

test('a blacklisted channel is kicked in the configuration state, in the gate and in the world', async (t) => {
  const server = await startServer(t)
  const staff = await joinStaff(server)
  const early = server.connect('Early', { channels: ['fabric:registry/sync', 'wurst:main'] })
  assert.match(await early.disconnected(), /blacklisted modification[^]*wurst:main/)
  assert.deepEqual(early.all('login'), [])

  const waiting = server.connect('Waiting')
  await waiting.prompt()
  waiting.announce(['meteor-client:hud'])
  assert.match(await waiting.disconnected(), KICKED)

  const playing = await server.join('Playing')
  playing.send('custom_payload', { channel: 'liquidbounce:hello', data: Buffer.alloc(0) })
  assert.match(await playing.disconnected(), KICKED)
  assert.deepEqual(await alertsTo(staff), [
    '[ModDetect] Somebody using the name Early was kicked for wurst:main',
    '[ModDetect] Somebody using the name Waiting was kicked for meteor-client:hud',
    '[ModDetect] Playing was kicked for liquidbounce:hello',
  ])
})

test('every default pattern kicks, and a name that only resembles one does not', async (t) => {
  const server = await startServer(t)
  for (const mod of ['wurst', 'meteor-client', 'impact', 'liquidbounce', 'aristois', 'labymod', 'hacked', 'cheat']) {
    assert.match(await server.connect('Cheat', { channels: [`${mod}:main`] }).disconnected(), KICKED, mod)
  }
  const staff = await joinStaff(server)
  await server.join('Honest', { channels: ['anticheat:main', 'impactful:main', 'voicechat:wurst', 'fabric:screen', 'bungeecord:main'] })
  assert.deepEqual(await alertsTo(staff), [])
})

test('watched channels bring one alert, in either state, to those with the permission', async (t) => {
  const server = await startServer(t)
  const [helper, plain] = [await server.join('Helper'), await server.join('Plain')]
  await server.run('perm user Helper set bastion.security.notify true')
  const forge = await server.join('Forge', { channels: ['forge:handshake', 'FML|HS'] })
  forge.announce(['fml:play'])
  plain.announce(['neoforge:network'])
  await Promise.all([forge.sync(), plain.sync()])
  assert.deepEqual(await alertsTo(helper), [
    '[ModWatch] Forge uses FML|HS, forge:handshake. See /modcheck Forge',
    '[ModWatch] Plain uses neoforge:network. See /modcheck Plain',
  ])
  assert.deepEqual(await alertsTo(plain), [])
})

for (const [action, notifyStaff, alerted] of [['notify', false, true], ['log', true, true], ['log', false, false]]) {
  test(`"${action}" with notify-staff = ${notifyStaff} logs, kicks nobody and ${alerted ? 'alerts' : 'does not alert'}`, async (t) => {
    const server = await startServer(t, { 'mods.action': action, 'mods.notify-staff': notifyStaff })
    const staff = await joinStaff(server)
    await server.join('Early', { channels: ['wurst:main'] })
    const late = await server.join('Late')
    late.announce(['cheat:fly'])
    await late.sync()
    await server.logs(/blacklisted mod name=Early channels=wurst:main/)
    await server.logs(/blacklisted mod name=Late channels=cheat:fly/)
    assert.deepEqual(await alertsTo(staff), alerted ? ['[ModDetect] Early uses wurst:main', '[ModDetect] Late uses cheat:fly'] : [])
  })
}

test('the bypass spares a player in both states', async (t) => {
  const server = await startServer(t)
  await server.part(await server.join('Trusted'))
  await server.run('perm user Trusted set bastion.bypass.mods true')
  const trusted = await server.join('Trusted', { channels: ['labymod:neo'] })
  trusted.announce(['wurst:main'])
  await trusted.sync()
})

test('/modcheck shows staff the brand and the channels of both states, as plain text', async (t) => {
  const server = await startServer(t, { 'mods.action': 'log', 'mods.notify-staff': false })
  const staff = await joinStaff(server)
  const modded = await server.join('Modded', { brand: 'fabric §c&l\nforged', channels: ['fabric:screen', 'wurst:main'] })
  modded.announce(['voicechat:state', 'forge:tier'])
  await modded.sync()
  await staff.sync()
  const from = staff.mark()
  await staff.command('/modcheck modded', /may leave out/)
  assert.ok(staff.messages(from)[0].startsWith(`Modded plays Minecraft ${modded.facts.version}`))
  assert.deepEqual(staff.messages(from).slice(1, -1), [
    'Modded\'s client calls itself: fabric ?c&l?forged',
    'Blacklisted (1): wurst:main',
    'Watched (1): forge:tier',
    'Unlisted (1): voicechat:state',
    'Allowed (1): fabric:screen',
  ])
  assert.match(await server.run('modcheck Staff'), /calls itself: vanilla[^]*Channels: none/)
  await modded.command('/modcheck Staff', /permission|unknown/i)
})

test('thousands of channels neither hide a blacklisted one nor harm an honest player', async (t) => {
  const server = await startServer(t)
  const channels = Array.from({ length: 2000 }, (_, i) => `pack:mod${i}`)
  await server.join('Pack', { channels })
  assert.match(await server.run('modcheck Pack'), /more channels than the server keeps/)
  assert.match(await server.connect('Hider', { channels: [...channels, 'wurst:main'] }).disconnected(), KICKED)
})

test('a reload changes the lists and the message, and switches detection off', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice', { channels: ['minimap:main'] })
  server.write('config.toml', '[mods]\nblacklisted-channels = ["radar:*"]\nkick-message = "&cNo radar"\n')
  await server.command('reload', /Reloaded/)
  alice.announce(['labymod:neo'])
  await alice.sync()
  alice.announce(['radar:main'])
  assert.match(await alice.disconnected(), /^No radar\n/)
  server.write('config.toml', '[mods]\nenabled = false\n')
  await server.command('reload', /Reloaded/)
  await server.join('Alice', { channels: ['wurst:main'] })
})
