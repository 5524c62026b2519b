import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { deflateSync } from 'node:zlib'
import { bytes, counted, encode, hex, string, varint } from '../harness/bytes.js'
import { startServer } from '../harness/server.js'
import { assertUnderCap } from '../harness/siege.js'

const play = (name, fields) => encode('play', name, fields)
const compressed = (size, body) => counted(bytes(varint(size), deflateSync(body)))
const CHAT = play('chat_message', { message: 'x', timestamp: 0n, salt: 0n, offset: 0, acknowledged: Buffer.alloc(3), checksum: 0 })

// Each stage brings a client to a state and stops there.
const STAGES = {
  handshake: server => server.connect('Bad', { silent: true }),
  status(server) {
    const client = server.connect('Bad', { silent: true, intent: 'status' })
    client.handshake('status')
    return client
  },
  login(server) {
    const client = server.connect('Bad', { silent: true })
    client.handshake('login')
    return client
  },
  encryption: server => stopAt(server, 'hello'),
  configuration: server => stopAt(server, 'select_known_packs'),
  async gate(server) {
    const client = server.connect('Bad')
    await client.prompt()
    return client
  },
  world: server => server.join('Bad'),
}

async function stopAt(server, packet) {
  const client = server.connect('Bad', { ignore: [packet] })
  await client.packet(packet)
  return client
}

const ANYWHERE = {
  'an empty frame': client => client.sendBytes(hex('00')),
  'an endless frame length': client => client.sendBytes(hex('ffffffffffff')),
  'an unknown packet id': client => client.sendPacket(hex('7f')),
  'a negative packet id': client => client.sendPacket(varint(-1)),
}

const IN_PLAY = {
  ...ANYWHERE,
  'a short packet': client => client.sendPacket(CHAT.subarray(0, -2)),
  'spare bytes': client => client.sendPacket(bytes(CHAT, 0)),
  'a negative string length': client => client.sendPacket(bytes(CHAT[0], varint(-1))),
  'a string longer than its packet': client => client.sendPacket(bytes(CHAT[0], varint(2 ** 30), 0x41)),
  'chat of 257 characters': client => client.chat('x'.repeat(257)),
  'a command of 32768 characters': client => client.type(`/${'x'.repeat(32768)}`),
  'bytes that are not zlib': client => client.sendBytes(counted(bytes(varint(300), Buffer.alloc(20, 7)))),
  'a packet that claims to inflate to 1 GiB': client => client.sendBytes(compressed(2 ** 30, CHAT)),
  'a packet that inflates past its claim': client => client.sendBytes(compressed(300, Buffer.alloc(4 << 20))),
  'a packet that inflates short of its claim': client => client.sendBytes(compressed(300, CHAT)),
  'an answer to a configuration that never began': client => client.send('configuration_acknowledged', {}),
  'an answer to a keep-alive that was never sent': client => client.send('keep_alive', { keepAliveId: 12345n }),
}

const CASES = {
  handshake: {
    ...ANYWHERE,
    'an HTTP request': client => client.sendBytes(Buffer.from(`GET / HTTP/1.1\r\nHost: localhost\r\nUser-Agent: ${'x'.repeat(60)}\r\n\r\n`)),
    'a frame of 2 MiB': client => client.sendBytes(varint(2097151)),
    'an unknown intent': client => client.sendPacket(bytes(0, varint(client.facts.protocol), string('a'), hex('0001 09'))),
    'a short handshake': client => client.sendPacket(bytes(0, varint(client.facts.protocol), string('a'))),
  },
  status: {
    ...ANYWHERE,
    'a short ping': client => client.sendPacket(hex('01 0000')),
  },
  login: {
    ...ANYWHERE,
    'a frame of 2 MiB': client => client.sendBytes(varint(2097151)),
    'an acknowledgement before the name': client => client.sendPacket(hex('03')),
    'a name that is not UTF-8': client => client.sendPacket(bytes(0, counted(hex('fffe')), Buffer.alloc(16))),
  },
  encryption: {
    'a key that does not decrypt'(client) {
      // Whatever follows is encrypted with a key that this client does not have.
      client.socket.removeAllListeners('data').resume()
      client.send('encryption_begin', { sharedSecret: Buffer.alloc(128, 1), verifyToken: Buffer.alloc(128, 1) })
    },
    'a wrong answer to the challenge': client => client.encrypt({ ...client.all('hello')[0], challenge: hex('00') }),
    'an acknowledgement in place of the key': client => client.sendPacket(hex('03')),
    'a second name': client => client.sendPacket(bytes(0, string('Other'), Buffer.alloc(16))),
  },
  configuration: {
    ...ANYWHERE,
    'a finish before the registries': client => client.sendPacket(hex('03')),
    'a thousand million known packs': client => client.sendPacket(bytes(7, varint(1e9))),
    'a plugin message of 1 MiB': client => client.send('custom_payload', { channel: 'a:b', data: Buffer.alloc(1 << 20) }),
  },
  gate: IN_PLAY,
  world: {
    ...IN_PLAY,
    'a position that is not a number': client => client.sendPacket(play('position', { x: NaN, y: 0, z: 0, flags: {} })),
    'an infinite rotation': client => client.sendPacket(play('look', { yaw: Infinity, pitch: 0, flags: {} })),
  },
}

// A client that is dropped for its silence would also pass, so the wait ends before the shortest deadline.
const SOONER_THAN_ANY_DEADLINE = 8000

async function assertDropped(server, client, patience) {
  await client.disconnected(patience)
  await server.logs(new RegExp(` dropped .*address=${client.address}\\b.* cause=\\S`))
  assertUnderCap(server)
}

async function assertUndisturbed(bystander) {
  const from = bystander.mark()
  bystander.chat('still here')
  await bystander.hears('<Bystander> still here', from)
}

for (const [stage, cases] of Object.entries(CASES)) {
  test(`in the ${stage} stage, a client is dropped with a logged cause for`, async (t) => {
    const server = await startServer(t)
    const bystander = await server.join('Bystander')
    for (const [name, misbehave] of Object.entries(cases)) {
      await t.test(name, async () => {
        const client = await STAGES[stage](server)
        misbehave(client)
        await assertDropped(server, client, SOONER_THAN_ANY_DEADLINE)
        await bystander.sync()
      })
    }
    await assertUndisturbed(bystander)
    if (stage !== 'world') assert.deepEqual(bystander.messages().filter(line => line.includes('Bad')), [])
  })
}

test('a packet that arrives a byte at a time is read whole', async (t) => {
  const server = await startServer(t)
  const alice = await server.join('Alice')
  alice.socket.pause() // The answer to a ping would land inside the packet.
  for (const byte of counted(bytes(0, CHAT))) {
    alice.sendBytes(Buffer.of(byte))
    await new Promise(setImmediate)
  }
  alice.socket.resume()
  await alice.hears('<Alice> x')
})

test('a flood of packets is dropped, and does not hold up another player', async (t) => {
  const server = await startServer(t)
  const [bystander, bad] = [await server.join('Bystander'), await server.join('Bad')]
  const swing = counted(bytes(0, play('arm_animation', { hand: 'main_hand' })))
  bad.sendBytes(Buffer.concat(Array(100_000).fill(swing)))
  await assertUndisturbed(bystander)
  await assertDropped(server, bad)
  await assertUndisturbed(bystander)
})

test('a player who stops reading is dropped before the backlog grows large', async (t) => {
  const server = await startServer(t, { 'server.compression-threshold': -1, 'auth.encrypt': false })
  const [bystander, bad] = [await server.join('Bystander'), await server.join('Bad')]
  // An operator may type without a pause, and gets several kilobytes for each of these.
  await server.run('op Bad')
  bad.socket.pause()
  const requests = count => Buffer.concat(Array(count).fill(counted(play('chat_command', { command: 'help' }))))
  bad.sendBytes(requests(3000))
  const asking = setInterval(() => bad.sendBytes(requests(40)), 100)
  t.after(() => clearInterval(asking))
  await server.logs(new RegExp(` dropped .*address=${bad.address} .*too slow to read`))
  assertUnderCap(server)
  bad.socket.destroy()
  await assertUndisturbed(bystander)
})

test('the limits on packets let half a minute of ticks through at once', async (t) => {
  const server = await startServer(t)
  const [alice, bob] = [await server.join('Alice'), await server.join('Bob')]
  const from = alice.mark()
  for (let tick = 1; tick <= 600; tick++) {
    alice.send('arm_animation', { hand: 'main_hand' })
    alice.move([0.5 + tick / 64, -60, 0.5])
  }
  await alice.sync()
  await bob.until(() => bob.entityOf(alice)?.position.x === alice.position[0])
  assert.deepEqual(alice.all('player_position', from), [])
})

// The deadlines are fixed, so these tests take half a minute, side by side.
describe('deadlines', { concurrency: true }, () => {
  const PAST_EVERY_DEADLINE = 55_000

  for (const stage of ['handshake', 'status', 'login', 'encryption', 'configuration']) {
    test(`a client that stalls in the ${stage} stage is dropped`, async (t) => {
      const server = await startServer(t)
      const client = await STAGES[stage](server)
      await assertDropped(server, client, PAST_EVERY_DEADLINE)
      // The game gives up after 30 s of silence, so a server that waits for just as long loses the race to say why.
      const times = client.transcript.flatMap(({ now }) => now ?? [])
      times.slice(1).forEach((time, i) => assert.ok(time - times[i] < 29_000, `${time - times[i]} ms of silence`))
    })
  }

  test('a trickle of bytes does not extend a deadline', async (t) => {
    const server = await startServer(t)
    const client = STAGES.handshake(server)
    client.sendBytes(varint(200))
    const trickle = setInterval(() => client.sendBytes(hex('00')), 1000)
    t.after(() => clearInterval(trickle))
    await assertDropped(server, client, PAST_EVERY_DEADLINE)
  })

  test('a player who ignores keep-alives is dropped, while those who answer stay, in the gate too', async (t) => {
    const server = await startServer(t)
    const bystander = await server.join('Bystander')
    const waiting = server.connect('Waiting')
    await waiting.prompt()
    const bad = await server.join('Bad', { ignore: ['keep_alive'] })
    await assertDropped(server, bad, PAST_EVERY_DEADLINE)
    assert.equal(bad.all('keep_alive').length, 1)
    for (const client of [bystander, waiting]) await client.until(() => client.all('keep_alive').length >= 2)
    await assertUndisturbed(bystander)
    await waiting.register()
  })
})
