// Floods of a few hundred connections on loopback, slow connections, and a low limit on open files.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import net from 'node:net'
import { test } from 'node:test'
import { factsFor } from '../checker/facts.js'
import { IDLE_ANTIBOT } from '../harness/antibot.js'
import { bytes, counted, string, varint } from '../harness/bytes.js'
import { seeMap } from '../harness/captcha.js'
import { newAddress } from '../harness/client.js'
import { png } from '../harness/png.js'
import { Server } from '../harness/server.js'

const [STATUS, LOGIN] = [1, 2]
const handshake = (intent, protocol = factsFor().protocol) => counted(bytes(0, varint(protocol), string('localhost'), 0, 0, intent))
const hello = name => bytes(handshake(LOGIN), counted(bytes(0, string(name), Buffer.alloc(16))))
const ASK_STATUS = bytes(handshake(STATUS), 1, 0)

// Opens a socket that sends some bytes, and reads nothing unless it is told to.
async function open(t, server, data, from = newAddress()) {
  const socket = net.connect({ host: server.host, port: server.port, localAddress: from })
  t.after(() => socket.destroy())
  socket.on('error', () => {})
  socket.ended = new Promise(resolve => socket.on('close', resolve))
  await once(socket, 'connect')
  socket.write(data)
  return socket
}

async function answer(t, server, data) {
  const socket = await open(t, server, data)
  const parts = []
  await socket.on('data', part => parts.push(part)).ended
  return Buffer.concat(parts).toString()
}

// The server is held still while the connections gather, so that they come at once however slow the machine is.
async function startFlood(t, server, data) {
  const sockets = []
  for (let round = 0; round < 10 && !/flood started/.test(server.process.output); round++) {
    server.process.child.kill('SIGSTOP')
    try {
      sockets.push(...await Promise.all(Array.from({ length: 600 }, (_, i) => open(t, server, data(i)))))
    } finally {
      server.process.child.kill('SIGCONT')
    }
    await server.status()
    await server.run()
  }
  await server.logs(/WARN flood started/)
  return sockets
}

test('in a flood the list is answered, bots are told why not, and players get in', async (t) => {
  const server = new Server(t, {
    ...IDLE_ANTIBOT,
    'server.max-pending-connections': 100,
    'server.motd': 'Still here',
    'antibot.attack.sources': 3,
    'antibot.attack.window-seconds': 60,
    'antibot.attack.max-in-gate': 1,
    'antibot.attack.max-queue': 2,
  })
  server.write('server-icon.png', png(64))
  await server.start()
  const home = newAddress()
  await server.part(await server.join('Known', { from: home }))
  await server.restart({ 'antibot.captcha.enabled': true })
  await seeMap(server.connect('Sitter'))
  const calm = await server.status()

  // Some send nothing, some stop after a byte or before the name, some never read their answer, and some are bots.
  const openings = [() => bytes(), () => bytes(20), () => handshake(LOGIN), () => ASK_STATUS, i => hello(`Swarm_${i}`)]
  const sockets = await startFlood(t, server, i => openings[i % openings.length](i))
  await Promise.any(sockets.slice(0, 3).map(socket => socket.resume().ended))

  assert.equal(await answer(t, server, bytes(handshake(LOGIN), 1, 99)), '')
  assert.deepEqual(await server.status(), calm)
  assert.match(await answer(t, server, bytes(ASK_STATUS, counted(bytes(1, Buffer.from('the ping'))))), /Still here.*the ping$/s)
  assert.match(await server.connect('Newcomer').disconnected(), /Too many new players/)
  assert.match(await answer(t, server, hello('no name')), /Your name is not allowed/)
  assert.match(await answer(t, server, handshake(LOGIN, 47)), /This server needs Minecraft/)
  await server.part(await server.join('Known', { from: home }))
  await server.part(await server.join('Known'))

  await server.run('whitelist on', 'whitelist add Known')
  assert.match(await answer(t, server, hello('Unlisted')), /not_whitelisted/)
  await server.join('Known', { from: home })
})

test('with few file descriptors, a flood gets one message and the world is still saved', async (t) => {
  const server = new Server(t)
  server.wrapper = ['sh', '-c', 'ulimit -n 256 && exec "$@"', 'sh']
  await server.start()
  const alice = await server.join('Alice')
  const shortages = () => server.process.lines.entries.filter(line => /file descriptors|too many open files/.test(line))

  // Silent connections give way to a player.
  await Promise.all(Array.from({ length: 300 }, () => open(t, server, bytes())))
  await server.join('Bob')
  // Those that have given a name do not, so these take all that the port may have.
  const named = await Promise.all(Array.from({ length: 300 }, (_, i) => open(t, server, hello(`Swarm_${i}`))))
  await Promise.any(named.map(socket => socket.resume().ended))

  await server.teleport(alice, [2000.5, -60, 2000.5]) // Its region file has yet to be made.
  await server.run('setblock 2000 -50 2000 gold_block')
  await server.command('save-all', / saved/)
  assert.equal(shortages().length, 1, shortages().join('\n'))
  assert.match(shortages()[0], /WARN out of file descriptors.* limit=256 for-connections=64 cure=.*ulimit -n/)
  await server.kill('SIGKILL')
  assert.match(server.readRegions([[2000, -50, 2000]]).blocks[0].name, /gold_block/)
})
