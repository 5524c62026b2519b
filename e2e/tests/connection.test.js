import assert from 'node:assert/strict'
import { once } from 'node:events'
import net from 'node:net'
import { test } from 'node:test'
import { render } from '../checker/decode/text.js'
import { factsFor, VERSION } from '../checker/facts.js'
import { bytes, hex, string } from '../harness/bytes.js'
import { newAddress } from '../harness/client.js'
import { png } from '../harness/png.js'
import { Server, startServer } from '../harness/server.js'

const { protocol: PROTOCOL, corePack, packVersions } = factsFor()
const ACCEPTED = /1\.21\.11 to 26\.3/
const NEWEST_PROTOCOL = 777
const TAGS = VERSION === '26.1' ? 661 : 602

test('the server list shows the MOTD, the icon and the players in the world', async (t) => {
  const server = new Server(t, { 'server.motd': '&6Gold 😀\n"second" line', 'server.max-players': 7 })
  server.write('server-icon.png', png(64))
  await server.start()
  const alice = await server.join('Alice')
  await server.connect('Waiting').prompt()

  const status = await server.status()
  assert.deepEqual(status.version, { name: VERSION, protocol: PROTOCOL })
  assert.equal(render(status.description), 'Gold 😀\n"second" line')
  assert.match(JSON.stringify(status.description), /"color":"gold"/)
  assert.equal(status.favicon, `data:image/png;base64,${png(64).toString('base64')}`)
  assert.deepEqual(status.players, { max: 7, online: 1, sample: [{ name: 'Alice', id: alice.uuid }] })

  await server.part(alice)
  assert.equal((await server.status()).players.online, 0)
})

test('a ping of any version is echoed, and the connection closed', async (t) => {
  const server = await startServer(t)
  for (const [protocol, shown] of [[PROTOCOL, PROTOCOL], [47, NEWEST_PROTOCOL], [-1, NEWEST_PROTOCOL]]) {
    const client = server.connect('ping', { intent: 'status', protocol })
    const { status } = await client.packet('status_response')
    assert.equal(status.version.protocol, shown)
    assert.equal(status.favicon, undefined)
    client.send('ping', { time: -1234567890123n })
    assert.equal((await client.packet('pong_response')).id, -1234567890123n)
    await client.disconnected()
  }
})

test('the legacy ping is answered in each of its three forms', async (t) => {
  const server = await startServer(t, { 'server.motd': 'Old école', 'server.max-players': 7 })
  await server.join('Alice')
  const utf16 = value => Buffer.from(value, 'utf16le').swap16()
  const ask = async (request) => {
    const socket = net.connect({ host: '127.0.0.1', port: server.port, localAddress: newAddress() })
    const parts = []
    socket.on('data', part => parts.push(part)).write(request)
    await once(socket, 'close')
    const reply = Buffer.concat(parts)
    assert.equal(reply[0], 0xff)
    assert.equal(reply.readUInt16BE(1) * 2, reply.length - 3)
    return reply.subarray(3).swap16().toString('utf16le')
  }
  const withHost = bytes(hex('fe01fa000b'), utf16('MC|PingHost'), hex('0019 4e 0009'), utf16('localhost'), hex('000063dd'))
  for (const request of [withHost, hex('fe01')]) {
    const [mark, protocol, version, ...rest] = (await ask(request)).split('\0')
    assert.deepEqual([mark, ...rest], ['§1', 'Old école', '1', '7'])
    assert.match(protocol, /^\d+$/)
    assert.match(version, ACCEPTED)
  }
  assert.equal(await ask(hex('fe')), 'Old école§1§7')
})

test('any other version is told which to use', async (t) => {
  const server = await startServer(t)
  for (const protocol of [773, 778, 0x40000123]) {
    assert.match(await server.connect('Alice', { protocol }).disconnected(), ACCEPTED)
  }
  const ancient = server.connect('Alice', { silent: true })
  ancient.handshake('login', 47)
  ancient.sendPacket(bytes(0, string('Alice')))
  assert.match(await ancient.disconnected(), ACCEPTED, 'version 1.8 sends no UUID after its name')
})

for (const encrypt of [true, false]) {
  for (const threshold of [-1, 0, 256]) {
    test(`a player chats with encryption ${encrypt ? 'on' : 'off'} and a compression threshold of ${threshold}`, async (t) => {
      const server = await startServer(t, { 'auth.encrypt': encrypt, 'server.compression-threshold': threshold })
      const alice = await server.join('Alice')
      assert.deepEqual(alice.all('hello').map(hello => hello.authenticate), encrypt ? [false] : [])
      assert.deepEqual(alice.all('login_compression'), threshold < 0 ? [] : [{ threshold }])
      const long = '語'.repeat(256)
      alice.chat(long)
      await alice.hears(`<Alice> ${long}`)
    })
  }
}

for (const pack of [...packVersions, null]) {
  test(`every registry and tag is sent, ${pack ? `by name to a client of ${pack}` : 'in full to a client without the pack'}`, async (t) => {
    const server = await startServer(t)
    const { entries, tags } = (await server.join('Alice', { pack })).checker.registries
    assert.deepEqual([...entries.keys()].sort(), [...corePack.keys()].sort())
    for (const [registry, core] of corePack) {
      const sent = entries.get(registry).slice(0, core.size)
      assert.deepEqual(sent.map(({ name, value }) => [name, value]), [...core], registry)
      assert.ok(sent.every(({ inline }) => inline === (pack === null)), registry)
    }
    assert.equal([...tags.values()].reduce((sum, { size }) => sum + size, 0), TAGS)
  })
}

test('an offline player gets the UUID that the game would give', async (t) => {
  const server = await startServer(t)
  assert.equal((await server.join('Notch')).uuid, 'b50ad385-829d-3141-a216-7e7d7539ba7f')
})

test('names that are empty, long or outside ASCII are refused', async (t) => {
  const server = await startServer(t)
  for (const name of ['', 'seventeen_letters', 'two words', 'Аlice', '../up', 'line\nbreak', '§cRed']) {
    const from = server.mark()
    const client = server.connect(name)
    await client.disconnected()
    assert.deepEqual(client.all('login_finished'), [], name)
    await server.logs(/ (refused|dropped) .*cause=/, from)
  }
  assert.doesNotMatch(server.process.output, /^break/m, 'a name must not start a log line')
})

test('what an honest client sends unasked is tolerated in the gate and in the world', async (t) => {
  const server = await startServer(t)
  const alice = server.connect('Alice')
  const chatter = () => {
    alice.send('chat_session_update', { sessionUUID: alice.uuid, expireTime: 1n << 42n, publicKey: Buffer.alloc(294), signature: Buffer.alloc(512) })
    alice.send('message_acknowledgement', { count: 0 })
    alice.send('custom_payload', { channel: 'minecraft:register', data: Buffer.from('example:mod') })
    alice.send('player_input', { inputs: { forward: true, jump: true } })
    alice.send('flying', { flags: { onGround: true } })
    alice.send('recipe_book', { bookId: 0, bookOpen: true, filterActive: false })
    alice.send('advancement_tab', { action: 1 })
    alice.send('client_command', { actionId: 'request_stats' })
    alice.send('close_window', { windowId: 0 })
    alice.send('ping_request', { id: 5n })
    alice.send('arm_animation', { hand: 'main_hand' })
    alice.send('tick_end', {})
  }
  await alice.prompt()
  chatter()
  await alice.register()
  const from = alice.mark()
  chatter()
  await alice.packet('pong_response', ({ id }) => id === 5n, from)
  await alice.sync()
})

test('only so many connections may wait, from one address and from all', async (t) => {
  const server = await startServer(t, { 'server.max-connections-per-address': 2, 'server.max-pending-connections': 3 })
  const assertTurnedAway = async (client, setting) => {
    await client.disconnected()
    assert.equal(client.level, null)
    await server.logs(new RegExp(` dropped .*address=${client.address} .*${setting}`))
  }
  const { address: from } = await server.join('Playing')
  const [first, second] = [server.connect('First', { from }), server.connect('Second', { from })]
  await Promise.all([first.prompt(), second.prompt()])
  await assertTurnedAway(server.connect('Third', { from }), 'max-connections-per-address')
  await server.connect('Elsewhere').prompt()
  await assertTurnedAway(server.connect('Fourth'), 'max-pending-connections')
  await first.register()
  await server.join('Third', { from })
})

test('a full server turns players away, but not an operator, and the gate takes no seat', async (t) => {
  const server = await startServer(t, { 'server.max-players': 1 })
  await server.part(await server.join('Boss'))
  await server.run('op Boss')
  const late = server.connect('Late')
  await late.prompt()
  await server.join('Alice')
  await assert.rejects(late.register(), /disconnected: .*full/i)
  await assert.rejects(server.join('Bob'), /disconnected: .*full/i)
  await server.join('Boss')
})
