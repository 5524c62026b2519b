// Two-factor codes, as a phone would see them: jsQR reads the map, and the codes are computed here.
import assert from 'node:assert/strict'
import { createHash, createHmac, randomUUID } from 'node:crypto'
import path from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { test } from 'node:test'
import jsQR from 'jsqr'
import { VERSIONS } from '../checker/facts.js'
import { PASSWORD, SLOT } from '../harness/player.js'
import { Server, startServer } from '../harness/server.js'
import { Proxy } from '../harness/stand-ins/proxy.js'

/** The greys that the game gives two of a map's colours. */
const GREYS = { 34: 255, 119: 13 }

/** An authenticator app. Each code is a step later than the last, which the allowed drift covers twice without waiting. */
class App {
  #step = 0
  /** @type {string[]} */
  shown = []

  constructor(key) { this.key = key }

  code() {
    this.#step = Math.max(this.#step + 1, Math.floor(Date.now() / 30_000))
    const bits = [...this.key].map(c => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(c).toString(2).padStart(5, '0')).join('')
    const counter = Buffer.alloc(8)
    counter.writeBigUInt64BE(BigInt(this.#step))
    const mac = createHmac('sha1', Buffer.from(bits.match(/.{8}/g).map(byte => parseInt(byte, 2)))).update(counter).digest()
    this.shown.push(String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0'))
    return this.shown.at(-1)
  }
}

async function scan(player, from = 0) {
  await player.hears(/Scan the map/, from)
  await player.settled()
  const { id, patch } = player.all('map_item_data').at(-1)
  assert.deepEqual([player.inWorld, player.inventory.slots[SLOT.hotbar + player.inventory.held].components.map_id], [false, id])
  const link = new URL(jsQR(Uint8ClampedArray.from([...patch.colours].flatMap(c => [GREYS[c], GREYS[c], GREYS[c], 255])), 128, 128).data)
  assert.deepEqual([link.protocol, link.host, link.pathname.split(':')[1]], ['otpauth:', 'totp', player.name])
  const app = new App(link.searchParams.get('secret'))
  assert.ok((await player.hears(/copy the key/, from)).replaceAll(' ', '').endsWith(app.key))
  return Object.assign(app, { issuer: link.searchParams.get('issuer') })
}

async function confirm(player, app) {
  const recovery = (await player.command(`/2fa ${app.code()}`, /recovery codes/)).match(/(\w{4}-){3}\w{4}/g)
  await player.entered()
  return recovery
}

async function givePassword(player, from = 0) {
  assert.equal(await player.prompt(from), 'login')
  player.type(`/login ${PASSWORD}`)
  return player
}

async function askedForCode(player, from = 0) {
  await player.hears(/Type \/2fa <code> with/, from)
  await player.settled()
  assert.deepEqual([player.inWorld, [...player.checker.commands.offered.keys()].sort()], [false, ['2fa', 'login', 'register']])
  return player
}

test('with a password', async (t) => {
  const server = await startServer(t, { 'auth.shared-addresses': [], 'auth.two-factor-name': 'Bücher & Blöcke' })
  const spy = await server.join('Spy')
  await server.run('op Spy')
  await spy.command('/spy on', /Spying is on/)

  await t.test('every version sets codes up, loses nothing, and needs one at each login', () => Promise.all(VERSIONS.map(async (version) => {
    const name = `On${version.replaceAll('.', '_')}`
    const player = await server.join(name, { version })
    server.type(`give ${name} diamond 3`)
    await player.until(() => player.count('diamond') === 3)
    const from = player.mark()
    player.type('/2fa setup')
    const app = await scan(await givePassword(player, from), from)
    assert.equal(app.issuer, 'Bücher & Blöcke')
    const recovery = await confirm(player, app)
    assert.deepEqual([recovery.length, player.count('diamond'), player.count('filled_map')], [8, 3, 0])
    assert.equal(new Set(player.all('map_item_data').at(-1).patch.colours).size, 1, 'the picture is wiped')

    for (const slip of [app.shown[0], `2fa ${app.shown[0]}`, app.key, `keep ${recovery[0]} safe`]) {
      const before = player.mark()
      player.chat(slip)
      await player.hears(/was not sent/, before)
    }
    await player.command(`/msg Spy ${recovery[1]}`, /was not sent/)
    await player.command(`/2af ${app.shown[0]}`, /Unknown command/)
    await server.part(player)

    const back = await askedForCode(await givePassword(server.connect(name, { version, from: player.address })))
    await back.command('/list', /Type \/2fa/)
    await back.command('/2fa aaaa-aaaa-aaaa-aaaa', /Wrong code/)
    await back.command(`/2fa ${app.shown[0]}`, /has been used/)
    back.chat(app.code())
    await back.entered()
    await back.command(`/2fa off ${recovery[2]}`, /codes are off/)
    await spy.hears(`[spy] ${name}: /2fa ***`)
    const told = server.process.output + spy.messages().join('\n')
    for (const secret of [app.key, ...app.shown, ...recovery]) assert.doesNotMatch(told, new RegExp(`\\b${secret}\\b`))
  })))

  await t.test('a setup can be given up', async () => {
    const from = spy.mark()
    spy.type('/2fa setup')
    await scan(await givePassword(spy, from), from)
    spy.type('/2fa cancel')
    await (await spy.entered()).command('/2fa', /codes are off/)
  })

  await t.test('staff who must have codes are led through the setup, again after a reset', async () => {
    const mod = await server.join('Mod')
    let from = mod.mark()
    await server.run('perm group staff create', 'perm group staff set bastion.twofactor.required', 'perm group staff set bastion.command.tps')
    await spy.command('/perm user Mod parent add staff', /staff/)
    await scan(await givePassword(mod, from), from)
    await mod.command('/2fa cancel', /Scan the map/)
    await mod.command('/tps', /Scan the map/)
    await mod.leave()

    const back = await givePassword(server.connect('Mod'))
    const recovery = await confirm(back, await scan(back))
    await back.command('/tps', /^TPS/)
    await back.command(`/2fa off ${recovery[0]}`, /needs two-factor codes/)
    from = back.mark()
    back.type('/logout')
    await askedForCode(await givePassword(back, from), from)
    await back.command(`/2fa ${recovery[0]}`, /Recovery codes left: 7/)
    await back.entered()

    from = back.mark()
    await spy.command('/reset2fa Mod', /Switched off/)
    await confirm(back, await scan(await givePassword(back, from), from))
  })
})

test('behind a proxy, for a paid account and for one that came from AuthMe with its key', async (t) => {
  const server = new Server(t, { ...Proxy.settings('velocity'), 'proxy.online-mode': true, 'premium.enabled': true })
  const imported = new App('GEZDGNBVGY3TQOJQ')
  const hex = text => createHash('sha256').update(text).digest('hex')
  server.write('old/server.properties', 'online-mode=false\n')
  server.write('old/plugins/AuthMe/config.yml', '')
  const db = new DatabaseSync(path.join(server.dir, 'old/plugins/AuthMe/authme.db'))
  db.exec('PRAGMA synchronous = 0; CREATE TABLE authme (username, realname, password, totp)')
  db.prepare('INSERT INTO authme VALUES (?, ?, ?, ?)').run('old', 'Old', `$SHA$salt$${hex(`${hex(PASSWORD)}salt`)}`, imported.key)
  db.close()
  const run = server.launch('import', path.join(server.dir, 'old'))
  assert.equal((await run.ended()).code, 0, run.output)
  assert.ok(!run.output.includes(imported.key))
  const proxy = await Proxy.start(t, await server.start())

  const old = await askedForCode(await givePassword(proxy.connect('Old')))
  old.type(`/totp code ${imported.code()}`)
  await old.entered()

  const uuid = randomUUID()
  const paid = await proxy.connect('Paid', { uuid }).entered()
  paid.type('/2fa setup')
  const app = await scan(paid)
  const recovery = await confirm(paid, app)
  await server.part(paid)

  const guesser = await askedForCode(proxy.connect('Paid', { uuid, address: '198.51.100.1' }))
  for (let i = 0; i < 5; i++) await guesser.command('/2fa 000000', /Wrong code/)
  await guesser.command('/2fa 000000', /Too many wrong codes/)
  const owner = await askedForCode(proxy.connect('Paid', { uuid, address: '203.0.113.7' }))
  await owner.command(`/2fa ${app.code()}`, /from other addresses: 5/)
  await owner.entered()

  const from = owner.mark()
  owner.type('/2fa setup')
  await askedForCode(owner, from)
  owner.type(`/2fa ${recovery[0]}`)
  const moved = await scan(owner, from)
  const renewed = await confirm(owner, moved)
  await owner.command(`/2fa recovery ${recovery[1]}`, /Wrong code/)
  await owner.command(`/2fa recovery ${renewed[0]}`, /recovery codes/)
  assert.equal(guesser.inWorld, false)
})
