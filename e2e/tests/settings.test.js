import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { render } from '../checker/decode/text.js'
import { SECRET } from '../harness/player.js'
import { png } from '../harness/png.js'
import { Process } from '../harness/process.js'
import { ROOT } from '../harness/programs.js'
import { Server, startServer } from '../harness/server.js'

const motd = async server => render((await server.status()).description)

async function runToEnd(server, ...args) {
  const run = server.launch(...args)
  return { code: (await run.ended()).code, output: run.output }
}

test('the first start writes the commented settings, and a later one leaves them alone', async (t) => {
  const server = await startServer(t)
  const written = () => readFileSync(path.join(server.dir, 'config.toml'), 'utf8')
  const defaults = readFileSync(path.join(ROOT, 'config.toml'), 'utf8').split('\n')
  assert.equal(written().split('\n').length, defaults.length)
  assert.deepEqual(written().split('\n').filter((line, i) => line !== defaults[i]), ['compress = true', 'login-days = 365', 'report-days = 365', 'evidence-days = 90'])
  const own = '[server]\nmotd = "Mine"\n'
  server.write('config.toml', own)
  await server.restart()
  assert.deepEqual([written(), await motd(server)], [own, 'Mine'])
  await server.restart({ 'server.motd': 'Overridden' })
  assert.equal(await motd(server), 'Overridden')
})

for (const [fault, [content, expected]] of Object.entries({
  'an unknown key': ['# comment\n[server]\nmax-player = 5\n', /config\.toml\D{1,8}3\b.*max-player\b.*max-players/],
  'an unknown section': ['[sever]\nmotd = "x"\n', /config\.toml\D{1,8}[12]\b.*sever.*server/],
  'a wrong type': ['[server]\n\n\nmax-players = "many"\n', /config\.toml\D{1,8}4\b.*max-players.*number/],
  'a value out of range': ['[server]\nsimulation-distance = 99\n', /config\.toml\D{1,8}2\b.*simulation-distance.*32/],
  'a bad choice': ['[server]\ngame-mode = "creativ"\n', /config\.toml\D{1,8}2\b.*game-mode.*creative/],
  'broken syntax': ['[server]\nmotd = "open\n', /config\.toml\D{1,8}2\b/],
})) {
  test(`${fault} stops the start and fails the check, naming the file and line`, async (t) => {
    const server = new Server(t)
    server.write('config.toml', content)
    for (const args of [[], ['check']]) {
      const { code, output } = await runToEnd(server, ...args)
      assert.equal(code, 1)
      assert.match(output, expected)
    }
    assert.deepEqual(readdirSync(server.dir), ['config.toml'])
  })
}

test('a bad --set, flag, subcommand or icon is named', async (t) => {
  const server = new Server(t)
  server.write('big.png', png(128))
  for (const [args, expected] of [
    [['--set', 'server.mtod=x'], /server\.mtod.*server\.motd/],
    [['--set', 'server.motd'], /KEY=VALUE/],
    [['--set', 'server.icon=big.png'], /big\.png.*64/],
    [['--no-such-flag'], /no-such-flag/],
  ]) {
    const { code, output } = await runToEnd(server, ...args)
    assert.ok(code > 0, `${args} ended with ${code}`)
    assert.match(output, expected)
  }

  // Beside --set a stray word may be a secret, so only a run without it can name one. This file keeps that from serving.
  server.write('config.toml', 'broken')
  const bare = new Process(['--dir', server.dir, 'chekc'], false)
  assert.ok((await bare.ended()).code > 0)
  assert.match(bare.output, /chekc/)
  const { code, output } = await runToEnd(server, '--set', 'verify.secret', SECRET)
  assert.ok(code > 0)
  assert.match(output, /KEY=VALUE/)
})

test('settings saved by Notepad read like any others', async (t) => {
  const server = new Server(t)
  for (const encoding of ['utf8', 'utf16le']) {
    server.write('config.toml', Buffer.from(`\ufeff[server]\r\nmotd = "Café ${encoding}"\r\n`, encoding))
    await server.start()
    assert.equal(await motd(server), `Café ${encoding}`)
    await server.stop()
  }
})

test('check passes good settings, writes nothing, and works beside a running server', async (t) => {
  const server = new Server(t)
  assert.equal((await runToEnd(server, 'check')).code, 0)
  assert.deepEqual(readdirSync(server.dir), [])
  await server.start()
  assert.equal((await runToEnd(server, 'check')).code, 0)
})

test('version names the game and its protocol', async (t) => {
  const server = new Server(t)
  const { code, output } = await runToEnd(server, 'version')
  assert.equal(code, 0)
  assert.match(output, /Bastion .*1\.21\.11 to 26\.3 \(protocols 774, 775, 776, 777\)/)
  assert.deepEqual(readdirSync(server.dir), [])
})

test('reload applies new settings to those online, and says which need a restart', async (t) => {
  const server = await startServer(t, { 'server.view-distance': undefined, 'server.simulation-distance': 4 })
  server.write('config.toml', '[server]\nview-distance = 2\n')
  await server.command('reload', /Reloaded/)
  const alice = await server.join('Alice')
  server.write('server-icon.png', png(64))
  server.write('config.toml', `
    [server]
    motd = "New"
    view-distance = 5
    difficulty = "hard"
    simulation-distance = 9
    [world]
    name = "other"
    [auth]
    min-password-length = 20
    [chat]
    format = "%player_name% says %message%"
    [tab]
    header = "Fresh"`)
  assert.match(await server.run('reload'), /restart.*world\.name/)

  const status = await server.status()
  assert.deepEqual([render(status.description), typeof status.favicon], ['New', 'string'])
  alice.chat('hello')
  await alice.hears('Alice says hello')
  await alice.packet('tab_list', ({ header }) => header.text === 'Fresh')
  await alice.packet('change_difficulty', ({ difficulty }) => difficulty === 3)
  await alice.until(() => alice.level.chunk(5, 0))
  const bob = server.connect('Bob')
  await bob.prompt()
  await bob.command('/register 0123456789 0123456789', /at least 20/)
  await server.part(alice)
  assert.equal((await server.join('Alice')).all('login')[0].simulationDistance, 4, '--set still wins')
})

test('a failed reload keeps the old settings', async (t) => {
  const server = new Server(t)
  server.write('config.toml', '[server]\nmotd = "Old"\n')
  await server.start()
  server.write('config.toml', '[server]\nmotd = "New"\nmax-player = 5\n')
  assert.match(await server.run('reload'), /config\.toml\D{1,8}3\b.*max-players/)
  assert.equal(await motd(server), 'Old')
})
