import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { gunzipSync } from 'node:zlib'
import { refusal } from '../harness/moderation.js'
import { Server, startServer } from '../harness/server.js'

/** Lists the files of the data folder, logs aside, that have any of some texts in their name or bytes. */
function filesWith(server, ...texts) {
  const data = path.join(server.dir, 'data')
  const files = readdirSync(data, { recursive: true, withFileTypes: true }).filter(entry => entry.isFile())
  return files.map(entry => path.relative(data, path.join(entry.parentPath, entry.name))).filter((name) => {
    const bytes = readFileSync(path.join(data, name))
    const content = name + (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString('latin1')
    return !name.startsWith('logs') && texts.some(text => content.toLowerCase().includes(text.toLowerCase()))
  })
}

const evidence = (day, name) => `data/evidence/${day}-120000.000_${name}_moving.runfly.evidence`

test('erasure leaves nothing of a player but a ban', async (t) => {
  const server = await startServer(t)
  const [admin, player] = await Promise.all([server.join('Admin'), server.join('Zebediah', { from: '127.61.62.63' })])
  const [uuid] = /[\da-f-]{36}/.exec(await server.run('erase Zebediah'))
  const traces = () => filesWith(server, 'Zebediah', uuid, '127.61.62.63', '\x7f\x3d\x3e\x3f')
  await server.run('op Admin', 'op Zebediah', 'whitelist add Zebediah', 'give Zebediah diamond 5', 'warn Zebediah rude')
  await player.command('/report Admin is unfair', /report/i)
  await player.command('/warn Admin unfair', /warn/i)
  await admin.command('/report zebediah flies', /report/i)
  await server.command('save-all', /Saved the game/)
  server.write(evidence('20990101', 'Zebediah'), '')
  server.write(evidence('20990101', 'Admin'), '')
  assert.ok(['bastion.db', `world/players/data/${uuid}.dat`].every(name => traces().includes(name)), String(traces()))

  admin.type('/invsee Zebediah')
  await admin.until(() => admin.inventory.menu?.slots?.some(stack => stack?.name === 'diamond'))
  await admin.command('/erase zebediah confirm', /Not reached: log files/)
  assert.match(await player.disconnected(), /being erased/)
  await admin.until(() => !admin.inventory.menu)
  await server.command('save-all', /Saved the game/)
  assert.deepEqual(traces(), [])
  assert.ok(existsSync(path.join(server.dir, evidence('20990101', 'Admin'))))
  assert.match(await server.run('reports 1d'), /\(erased\) flies/)

  const heir = server.connect('Zebediah')
  assert.equal(await heir.prompt(), 'register')
  await heir.leave()
  const stranger = await server.join('Zebediah', { from: '127.61.62.63' })
  assert.equal(stranger.count('diamond'), 0)
  await stranger.command('/seed', /permission|unknown/i)
  assert.match(await server.run('whitelist list'), /no whitelisted players/)
  await server.run('perm user Zebediah set bastion.command.erase')
  assert.doesNotMatch(await stranger.command('/erase Admin confirm', /hold|Erased/), /Erased/)

  await server.run('ban Zebediah griefing')
  assert.match(await server.run('erase Zebediah confirm'), /The ban stays/)
  assert.deepEqual(filesWith(server, uuid, '127.61.62.63'), [])
  assert.match(await refusal(server, 'Zebediah'), /banned.*griefing/s)
  await server.run('unban Zebediah', 'erase Zebediah confirm')
  await server.stop()
  assert.deepEqual(traces(), [])
})

test('variables set a server up, which logs JSON, packs old logs and deletes old evidence', async (t) => {
  const server = new Server(t)
  const yesterday = `data/logs/${new Date(Date.now() - 2 * 86_400_000).toISOString().slice(0, 10)}.log`
  server.write(yesterday, 'old line\n')
  server.write(evidence('20200101', 'Old'), '')
  server.write(evidence('20990101', 'New'), '')
  server.write('format', 'json\n')
  server.wrapper = ['env', `BASTION_LOG_FORMAT_FILE=${path.join(server.dir, 'format')}`, 'BASTION_SERVER_MAX_PLAYERS=7', 'BASTION_SERVER_MOTT=x']
  server.process = server.launch()
  await server.logs(/"msg":"listening","address":"127\.0\.0\.1:\d+"/)
  await server.logs(/"msg":"deleted old personal data","records":0,"evidence":1/)
  await server.command('list', /max of 7 players/)
  await server.stop()
  const other = server.process.lines.entries.filter(line => !line.startsWith('{') || !JSON.parse(line).level)
  assert.deepEqual(other, ['warning: the variable "BASTION_SERVER_MOTT" sets nothing; the nearest valid one is BASTION_SERVER_MOTD'])
  assert.equal(String(gunzipSync(readFileSync(path.join(server.dir, `${yesterday}.gz`)))), 'old line\n')
  assert.deepEqual(filesWith(server, '.evidence'), [evidence('20990101', 'New').replace('data/', '')])

  server.wrapper = ['env', 'BASTION_SERVER_MAX_PLAYERS=many']
  const check = server.launch('check')
  assert.equal((await check.ended()).code, 1)
  assert.match(check.output, /BASTION_SERVER_MAX_PLAYERS: server\.max-players: must be a whole number/)
})
