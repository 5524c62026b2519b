import assert from 'node:assert/strict'
import { test } from 'node:test'
import util from 'minecraft-server-util'
import { Rcon } from 'rcon-client'
import { SECRET } from '../harness/player.js'
import { Server } from '../harness/server.js'

const HOST = '127.0.0.1'
// The harness fails the test if SECRET reaches the log or a file.
const PASSWORD = `rcon-${SECRET}`
const PATIENT = { timeout: 30_000 }
const NO_DNS = { ...PATIENT, enableSRV: false }

test('RCON and Query', async (t) => {
  const server = new Server(t, {
    'rcon.enabled': true,
    'rcon.address': `${HOST}:0`,
    'query.enabled': true,
    'query.address': `${HOST}:0`,
    'world.seed': '1234567890123456789',
    'server.motd': '&aCafé with %server_online%',
  })

  await t.test('the server does not start with an empty password', async () => {
    const run = server.launch()
    assert.notEqual((await run.ended()).code, 0)
    assert.match(run.output, /rcon\.password: must not be empty/)
  })

  await server.start({ 'rcon.password': PASSWORD })
  const portOf = async what => Number((await server.logs(new RegExp(`${what} is on address=127\\.0\\.0\\.1:(\\d+)`)))[1])
  const [rconPort, queryPort] = [await portOf('RCON'), await portOf('Query')]
  const connect = password => Rcon.connect({ host: HOST, port: rconPort, password, ...PATIENT })
  const rcon = await connect(PASSWORD)
  rcon.on('error', () => {}) // The server ends the connection when it stops.
  const bob = await server.join('Bob')
  const phantom = await server.join('Phantom')

  await t.test('a wrong password is refused', async () => {
    await assert.rejects(connect(`wrong-${SECRET}`), /Authentication failed/)
    await server.logs(/RCON login refused address=127\.0\.0\.1 cause="wrong password"/)
  })

  await t.test('commands answer, also those that wait for the store or the disk', async () => {
    assert.match(await rcon.send('list'), /Bob, Phantom/)
    assert.match(await rcon.send('save-all'), /\nSaved the game/)
    assert.match(await rcon.send('whitelist add Carol'), /Carol/)
    await server.logs(/admin action by=\(rcon\) command="\/whitelist add Carol"/)
    await rcon.send('say from afar')
    await bob.hears('[Rcon] from afar')
  })

  await t.test('a second client gets long output in pieces', async () => {
    const other = new util.RCON()
    await other.connect(HOST, rconPort, PATIENT)
    await other.login(PASSWORD, PATIENT)
    const line = await other.execute('seed')
    const expected = Array(256).fill(line).join('\n')
    const pieces = []
    const command = `execute ${'as @a '.repeat(8)}run seed`
    await new Promise((resolve) => {
      other.on('message', ({ message }) => {
        pieces.push(message)
        if (pieces.join('').length >= expected.length) resolve()
      })
      other.run(command)
    })
    assert.deepEqual([pieces[0].length, pieces.join('')], [4096, expected])
    other.close()
  })

  await t.test('Query gives the basic and the full stat', async () => {
    const basic = await util.queryBasic(HOST, queryPort, NO_DNS)
    assert.deepEqual([basic.gameType, basic.map, basic.players.online, basic.hostIP], ['SMP', 'world', 2, HOST])
    const full = await util.queryFull(HOST, queryPort, NO_DNS)
    assert.match(full.motd.clean, /^Caf. with 2$/)
    assert.deepEqual([full.players.list, full.hostPort], [['Bob', 'Phantom'], server.port])
    assert.equal(full.version, '1.21.11 to 26.3')
  })

  await t.test('neither shows a vanished player', async () => {
    assert.match(await rcon.send('vanish Phantom on'), /Phantom has vanished/)
    await bob.until(() => !bob.checker.entities.players.has(phantom.uuid), 'Bob to lose sight of Phantom')
    assert.match(await rcon.send('list'), /are 1 of .*: Bob$/)
    assert.equal(await rcon.send('kick Phantom'), await rcon.send('kick Nobody'))
    const full = await util.queryFull(HOST, queryPort, NO_DNS)
    assert.deepEqual([full.players.online, full.players.list], [1, ['Bob']])
    assert.match(full.motd.clean, /with 1$/)
    assert.equal((await util.queryBasic(HOST, queryPort, NO_DNS)).players.online, 1)
  })

  await t.test('a ban kicks, and a password in a command stays out of the log', async () => {
    await rcon.send(`resetpassword Phantom new-${SECRET}`)
    await server.logs(/by=\(rcon\) command="\/resetpassword Phantom/)
    assert.match(await rcon.send('ban Bob griefing'), /Bob/)
    await server.logs(/ left name=Bob\b/)
  })

  await t.test('stop answers before the server ends', async () => {
    assert.match(await rcon.send('stop'), /Stopping/)
    assert.deepEqual(await server.process.ended(), { code: 0, signal: null })
  })
})
