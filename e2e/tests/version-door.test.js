// The way in on each game version: the server list, the gate, proxies, and server.versions.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { factsFor, VERSIONS } from '../checker/facts.js'
import { MANY_TRIES, seeMap, solveMap } from '../harness/captcha.js'
import { SLOT } from '../harness/player.js'
import { startServer } from '../harness/server.js'
import { Proxy } from '../harness/stand-ins/proxy.js'

const nameFor = version => `On${version.replaceAll('.', '_')}`
const own = version => ({ name: version, protocol: factsFor(version).protocol })
const onEach = visit => Promise.all(VERSIONS.map(version => visit(version, nameFor(version))))

test('every version is listed as compatible, falls, reads the map, registers and logs in again', async (t) => {
  const server = await startServer(t, { 'antibot.enabled': true, ...MANY_TRIES })
  await onEach(async (version, name) => {
    assert.deepEqual((await server.status({ version })).version, own(version))
    const player = await server.connect(name, { version }).fall()
    assert.equal((await seeMap(player)).length, 128 * 128)
    const held = player.inventory.slots[SLOT.hotbar + player.inventory.held]
    assert.deepEqual([held.name, held.components.map_id], ['filled_map', player.all('map_item_data')[0].id])
    await solveMap(player)
    assert.equal(await player.prompt(), 'register')
    await player.register()
    await server.logs(new RegExp(`passed name=${name} .*check=gravity`))
    await server.command(`modcheck ${name}`, new RegExp(`${name} plays Minecraft ${version}`))
    await server.part(player)

    const back = server.connect(name, { version: VERSIONS.at(VERSIONS.indexOf(version) - 1) })
    assert.equal(await back.prompt(), 'login', 'the account is the same on another version')
    await back.login()
  })
})

test('server.versions turns others away, by name, from a reload on', async (t) => {
  const server = await startServer(t)
  const early = await server.join('Early', { version: '26.2' })
  server.write('config.toml', '[server]\nversions = ["26.1.2", 777]\n')
  await server.command('reload', /Reloaded/)
  const accepted = '26.1 to 26.1.2 or 26.3'
  await onEach(async (version, name) => {
    const listed = (await server.status({ version })).version
    const client = server.connect(name, { version })
    if (['26.1', '26.3'].includes(version)) {
      assert.deepEqual(listed, own(version))
      assert.equal(await client.prompt(), 'register')
    } else {
      assert.deepEqual(listed, { name: accepted, protocol: 777 })
      assert.ok((await client.disconnected()).includes(`needs Minecraft ${accepted}.`))
    }
  })
  await early.sync()

  server.write('config.toml', '[server]\nversions = ["1.8"]\n')
  await server.command('reload', /server\.versions: item 1: .*1\.8.* is not a version/)
  assert.equal((await server.status({ version: '26.2' })).version.name, accepted)

  const stranger = server.connect('NoPack', { version: '26.3', pack: '26.3-snapshot-9' })
  assert.equal(await stranger.prompt(), 'register', 'a client without the pack is sent the registries in full')
})

for (const mode of ['velocity', 'bungeecord']) {
  test(`${mode} forwards every version`, async (t) => {
    const server = await startServer(t, Proxy.settings(mode))
    const proxy = await Proxy.start(t, server)
    await onEach(async (version, name) => {
      const host = VERSIONS.indexOf(version) + 1
      await proxy.connect(name, { address: `192.0.2.${host}` }, { version }).enter()
      await server.logs(new RegExp(`registered name=${name} address=192\\.0\\.2\\.${host}$`))
      await server.command(`modcheck ${name}`, new RegExp(`${name} plays Minecraft ${version}`))
    })
  })
}
