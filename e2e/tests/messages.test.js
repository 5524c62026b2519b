// Messages files, chosen by each client's language.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { SETTINGS } from '../harness/raw-client.js'
import { Server } from '../harness/server.js'

const GERMAN = `[config]
messages.register-prompt = "&eBitte /register, %player_name%"
messages.join = "%player_name% ist da"
[texts]
"The two passwords do not match." = "Die Passwörter sind verschieden."
"Lists the players in the world." = "Zeigt die Spieler."
"there are no pages to turn: run a command with a long answer first" = "keine Seiten"
"You are banned from this server {1}." = "&cGebannt, {1}."
"with no end date" = "für immer"
"{1} Reason: {2}" = "Wegen {2}: {1}"
[game]
"commands.list.players" = "{3} ({1} von {2})"
`

test('two players read the same server in their own languages', async (t) => {
  const server = new Server(t)
  assert.equal((await server.launch('messages', 'de').ended()).code, 0)
  assert.match(readFileSync(path.join(server.dir, 'messages/de.toml'), 'utf8'), /^#"Wrong password\." = "Wrong password\."$/m)
  assert.equal((await server.launch('messages', 'de').ended()).code, 1, 'an owner\'s file is never overwritten')
  server.write('messages/de.toml', GERMAN)
  await server.start()

  const from = '127.77.0.1'
  const [jana, ann] = [server.connect('Jana', { from, settings: { locale: 'de_at' } }), server.connect('Ann')]
  await t.test('in the gate', async () => {
    await jana.hears('Bitte /register, Jana')
    await jana.command('/register first-password other-password', 'Die Passwörter sind verschieden.')
    await ann.prompt()
    await ann.command('/register first-password other-password', 'The two passwords do not match.')
    await jana.register()
    await ann.register()
  })

  await t.test('in replies', async () => {
    await jana.command('/help list', '/list: Zeigt die Spieler.')
    await ann.command('/help list', '/list: Lists the players in the world.')
    await jana.command('/page', 'Keine Seiten')
    await jana.command('/list', /Jana.* \(2 von \d+\)$/)
  })

  await t.test('in broadcasts, where what a player typed stays as it is', async () => {
    await server.join('Odd', { settings: { locale: '../../de' } })
    await jana.hears('Odd ist da')
    await ann.hears(/^Odd joined/)
    ann.type('/me with no end date')
    await jana.hears(/Ann with no end date$/)
  })

  await t.test('after a change of language', async () => {
    ann.send('settings', { ...SETTINGS, locale: 'de_de' })
    await ann.command('/page', 'Keine Seiten')
    ann.send('settings', SETTINGS)
    await ann.command('/page', /^There are no pages/)
  })

  await t.test('a bad entry is named by check and by /reload, and a mended one comes into force', async () => {
    server.write('messages/de_at.toml', '[texts]\n"Lists the players in the world." = "Zeigt {1}"\n')
    const check = server.launch('check')
    assert.equal((await check.ended()).code, 1)
    assert.match(check.tail(), /de_at\.toml:2: .*takes no placeholder/)
    assert.match(await server.run('reload'), /de_at\.toml:2: .*takes no placeholder/)
    server.write('messages/de_at.toml', '[texts]\n"Lists the players in the world." = "Zeigt die Leut."\n')
    await server.run('reload')
    await jana.command('/help list', '/list: Zeigt die Leut.')
  })

  await t.test('in kicks, and at the next login, while the log stays English', async () => {
    assert.match(await server.run('ban Jana x{1} &c', 'ban Ann spam'), /Banned Jana with no end date/)
    assert.equal(await jana.disconnected(), 'Wegen x{1} &c: Gebannt, für immer.')
    assert.equal(await ann.disconnected(), 'You are banned from this server with no end date. Reason: spam')
    await server.logs(/Jana.*You are banned from this server/)
    assert.equal(await server.connect('Jana', { from }).disconnected(), 'Wegen x{1} &c: Gebannt, für immer.')
    assert.match(await server.connect('Jana').disconnected(), /^You are banned/)
  })
})
