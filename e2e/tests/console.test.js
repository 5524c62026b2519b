import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { MODE } from '../harness/player.js'
import { Server, startServer } from '../harness/server.js'

const NEEDS_SCRIPT = { skip: !process.env.CI && spawnSync('script', ['--version']).status !== 0 && 'util-linux\'s script is not installed' }

test('on a terminal the console completes, remembers and stops on Ctrl-C', NEEDS_SCRIPT, async (t) => {
  const server = new Server(t)
  server.onTerminal = true
  await server.start()
  const alice = await server.join('Alice')
  const press = keys => server.process.child.stdin.write(keys)

  press('gamem\t crea\t Al\t\r')
  await alice.until(() => alice.player.gameMode === MODE.creative)
  press('give Alice diamond\r')
  await alice.until(() => alice.count('diamond') === 1)
  press('\x1b[A 5\r')
  await alice.until(() => alice.count('diamond') === 6)
  press('\x03')
  assert.deepEqual(await server.process.ended(), { code: 0, signal: null })
  await server.logs(/ stopped/)
  assert.equal(server.process.output.includes('\x1b[0m INFO stopped'), !process.env.NO_COLOR)
})

test('on a pipe the console reads plain lines, as a Windows script has them too', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  server.process.child.stdin.write('say one\r\n\n   \n/say two 😀\nno-such-command\nlogout\nsay three\n')
  await alice.hears('[Server] three')
  assert.deepEqual(alice.messages().slice(-3), ['[Server] one', '[Server] two 😀', '[Server] three'])
  await server.logs(/ INFO Unknown/)
  await server.logs(/ INFO .*player is required/i)
  for (const line of server.process.lines.entries) assert.match(line, /^\d\d:\d\d:\d\d (INFO|WARN) \P{Cc}+$/u)
})

test('the end of input runs the last line and does not stop the server', async (t) => {
  const server = await startServer(t)
  server.process.child.stdin.end('say last words')
  await server.logs(/last words/)
  const alice = await server.join('Alice')
  await alice.sync()
  assert.equal(server.process.exit, null)
})

test('a script piped in at launch runs in order, to its stop', async (t) => {
  const server = new Server(t)
  const run = server.launch()
  run.child.stdin.end('whitelist add Alice\nwhitelist list\nsave-all\nstop\n')
  assert.deepEqual(await run.ended(), { code: 0, signal: null })
  assert.match(run.output, /1 whitelisted[^]*Saved the game[^]* stopped/)
})

test('the server outlives the reader of its output', async (t) => {
  const server = await startServer(t)
  server.process.child.stdout.destroy()
  const alice = await server.join('Alice')
  server.type('say anybody there')
  await alice.hears('[Server] anybody there')
  await alice.sync()
})

test('the log file holds what the console showed', async (t) => {
  const server = await startServer(t)
  await server.join('Alice')
  await server.stop()
  const folder = path.join(server.dir, 'data', 'logs')
  const saved = readdirSync(folder).sort().map(file => readFileSync(path.join(folder, file), 'utf8')).join('')
  assert.match(saved, / joined name=Alice/)
  assert.equal(saved, `${server.process.output}\n`)
})

test('a terminal shows a sign-in link that no file holds', NEEDS_SCRIPT, async (t) => {
  const server = new Server(t, { 'web.enabled': true, 'web.dashboard': true, 'web.address': '127.0.0.1:0' })
  server.onTerminal = true
  await server.start()
  server.process.child.stdin.write('op Boss\rdashboard Boss\r')
  const [, code] = await server.logs(/\/dashboard\/sign-in#(\w+)/)
  server.process.child.stdin.write('stop\r')
  await server.process.ended()
  const files = readdirSync(server.dir, { recursive: true, withFileTypes: true }).filter(entry => entry.isFile())
  assert.deepEqual(files.filter(file => readFileSync(path.join(file.parentPath, file.name)).includes(code)), [])
})
