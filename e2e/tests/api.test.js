import assert from 'node:assert/strict'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { consoleSecret } from '../harness/dashboard.js'
import { moderatedServer } from '../harness/moderation.js'

test('the staff API', async (t) => {
  const server = await moderatedServer(t, { 'web.enabled': true, 'web.dashboard': true, 'web.address': '127.0.0.1:0' }).start()
  await server.run('perm user Mod set bastion.moderator', 'op Boss')
  const token = await consoleSecret(server, 'apitoken create bot Mod')
  const call = async (route, action) => {
    const [, address] = await server.logs(/ web server address=(\S+)/)
    const request = { headers: { Authorization: `Bearer ${token}` }, ...action && { method: 'POST', body: JSON.stringify(action) } }
    const response = await fetch(`http://${address}/api/v1/staff/${route}`, request)
    return { status: response.status, ...await response.json() }
  }
  const ann = await server.join('Ann', { from: '127.10.0.1' })
  const troll = await server.join('Troll', { from: '127.20.0.1' })

  await t.test('a moderator who is not online lets a waiting player in', async () => {
    await server.run('unverify Ann')
    const [waiting] = (await call('queue')).players
    assert.deepEqual([waiting.name, waiting.online, waiting.place.address], ['Ann', true, '127.10.0.1'])
    const from = ann.mark()
    assert.deepEqual(await call('actions', { action: 'verify', player: 'Ann' }), { status: 200, lines: ['Verified Ann'] })
    await ann.hears(/verified/i, from)
    assert.deepEqual((await call('queue')).players, [])
  })

  await t.test('a report leads to a ban, which is logged as the command is', async () => {
    await ann.command('/report <b>Troll</b> burnt my house', /saved/)
    const [report] = (await call('reports')).reports
    assert.deepEqual([report.text, report.named], ['<b>Troll</b> burnt my house', ['Troll']])
    assert.equal((await call('actions', { action: 'ban', player: 'Troll', duration: '1d', reason: 'arson' })).status, 200)
    assert.match(await troll.disconnected(), /arson/)
    await server.logs(/admin action by=Mod command="\/ban Troll 1d arson"/)
    assert.equal((await call('actions', { action: 'close-report', report: report.id })).status, 200)
    const { standing, violations } = await call('players/troll')
    assert.deepEqual([standing.status, standing.by, violations], ['banned', 'Mod', null])
  })

  await t.test('rank and permissions hold from one request to the next', async () => {
    assert.equal((await call('actions', { action: 'ban', player: 'Boss' })).error, 'forbidden')
    await server.run('perm user Mod set bastion.moderator.kick false')
    assert.equal((await call('actions', { action: 'kick', player: 'Ann' })).error, 'forbidden')
  })

  await t.test('a token outlives a restart, is in no file but its own, and ends with the password', async () => {
    await server.restart()
    assert.equal((await call('overview')).open_reports, 0)
    const files = readdirSync(server.dir, { recursive: true }).map(name => path.join(server.dir, name))
    const holders = files.filter(file => statSync(file).isFile() && readFileSync(file).includes(token))
    assert.deepEqual(holders.map(file => [path.basename(file), statSync(file).mode & 0o777]), [['api-token.txt', 0o600]])
    await server.run('resetpassword Mod another-password')
    assert.equal((await call('me')).status, 401)
  })
})
