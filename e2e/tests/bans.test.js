import assert from 'node:assert/strict'
import { networkInterfaces } from 'node:os'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { assertEndsIn, joinModerator, moderatedServer, readBy, refusal } from '../harness/moderation.js'
import { SECRET } from '../harness/player.js'

const HAS_IPV6 = Object.values(networkInterfaces()).flat().some(({ address }) => address === '::1')

// Each ban hits its player at the address `from`, and spares somebody at `beside`. `hours` is its length, if it ends.
const BANS = [
  { ban: 'ban NAME', lift: 'unban NAME', from: '127.30.0.1', beside: '127.30.0.1' },
  { ban: 'ban NAME 1d12h', hours: 36, lift: 'pardon NAME', from: '127.30.0.2', beside: '127.30.0.2' },
  { ban: 'tempban NAME 90m', hours: 1.5, lift: 'unban NAME', from: '127.30.0.3', beside: '127.30.0.3' },
  { ban: 'ipban 127.31.0.1', lift: 'unbanip 127.31.0.1', from: '127.31.0.1', beside: '127.31.0.2' },
  { ban: 'ban-ip NAME', lift: 'pardon-ip 127.31.0.3', from: '127.31.0.3', beside: '127.31.0.4' },
  { ban: 'tempipban 127.31.0.5 2h', hours: 2, lift: 'unbanip 127.31.0.5', from: '127.31.0.5', beside: '127.31.0.6' },
  { ban: 'ip_block ::ffff:127.31.0.7 1w', hours: 168, lift: 'ip_unblock 127.31.0.7', from: '127.31.0.7', beside: '127.31.0.8' },
  { ban: 'rangeban 127.32.0.0/23', lift: 'unrangeban 127.32.0.0/23', from: '127.32.1.255', beside: '127.32.2.0' },
  { ban: 'rangeban 127.33.0.10-127.33.0.20', lift: 'unrangeban 127.33.0.10-127.33.0.20', from: '127.33.0.10', beside: '127.33.0.9' },
  // The address beside it lies in a longer prefix, which belongs to another network.
  { ban: 'asn_block 64501 3d', hours: 72, lift: 'asn_unblock 64501', from: '127.20.4.1', beside: '127.20.5.1' },
].map((row, i) => ({ ...row, name: `Banned${i}`, reason: `reason ${i} &c%player_name% 😀` }))

function assertExplains(screen, { reason, hours }) {
  assert.ok(screen.includes(reason), screen)
  if (hours) assertEndsIn(screen, hours)
  else assert.doesNotMatch(screen, /\d{4}-\d\d/)
}

test('bans by name, address, range and network', async (t) => {
  const server = await moderatedServer(t).start()

  await t.test('a name that never joined is banned in every letter case', async () => {
    await server.run('ban Stranger known from next door')
    for (const name of ['Stranger', 'sTRANGER']) assert.match(await refusal(server, name), /known from next door/)
    await server.logs(/ refused .*name=Stranger cause=.*banned/)
  })

  for (const row of BANS) {
    const { ban, name, reason, hours, from, beside } = row
    await t.test(`/${ban} kicks and refuses, with its reason and end`, async () => {
      const [target, bystander] = await Promise.all([server.join(name, { from }), server.join(`Beside${name}`, { from: beside })])
      const reply = await server.run(`${ban.replace('NAME', name.toLowerCase())} ${reason}`)
      if (hours) assertEndsIn(reply, hours)
      assertExplains(await target.disconnected(), row)
      assertExplains(await refusal(server, name, from), row)
      await bystander.sync()
      await server.part(bystander)
    })
  }

  await t.test('a ban catches somebody who is waiting at the password prompt', async () => {
    const waiting = server.connect('Waiting')
    await waiting.prompt()
    await server.run('ban Waiting too slow')
    await assert.rejects(waiting.register(), /disconnected: [^]*too slow/)
  })

  await t.test('they survive a crash', async () => {
    await server.kill('SIGKILL')
    await server.start()
    for (const row of BANS.toReversed()) assertExplains(await refusal(server, row.name, row.from), row)
    assert.match(await refusal(server, 'Stranger'), /known from next door/)
  })

  await t.test('a whitelisted player passes a blocked network, with one guess at the password', async () => {
    await server.run('whitelist BesideBanned0')
    await assert.rejects(server.join('BesideBanned0', { from: '127.20.4.2', password: `${SECRET}-guess` }), /disconnected: .*password/i)
    await assert.rejects(server.join('BesideBanned0', { from: '127.20.4.2' }), /disconnected: Locked out/)
    await server.part(await server.join('BesideBanned0', { from: '127.20.4.1' }))
    await server.run('unwhitelist BesideBanned0')
    assert.match(await refusal(server, 'BesideBanned0', '127.20.4.1'), /reason 9/)
  })

  await t.test('each is lifted by its own command', async () => {
    await server.run(...BANS.map(({ lift, name }) => lift.replace('NAME', name)))
    for (const { name, from } of BANS) await server.part(await server.join(name, { from }))
  })

  await t.test('they end by themselves', async () => {
    const rows = [[2, 'tempban Banned2'], [5, 'tempipban 127.31.0.5'], [9, 'asn_block 64501']].map(([i, ban]) => ({ ...BANS[i], ban }))
    const joinAll = () => Promise.all(rows.map(({ name, from }) => server.join(name, { from })))
    const players = await joinAll()
    await server.run(...rows.map(({ ban }) => `${ban} 2s cool off`))
    const ended = sleep(2000)
    for (const player of players) assert.match(await player.disconnected(), /cool off/)
    await ended
    await joinAll()
  })
})

test('moderators at work', async (t) => {
  const server = await moderatedServer(t).start()
  const [mod, bob] = [await joinModerator(server), await server.join('Bob')]

  await t.test('an alt shares the ban of its master, until they are parted', async () => {
    const [main, alt] = await Promise.all([server.join('Main'), server.join('Alt')])
    await server.run('master Alt Main', 'ban Main one person')
    for (const player of [main, alt]) assert.match(await player.disconnected(), /one person/)
    assert.match(await refusal(server, 'Alt'), /one person/)

    const third = await server.join('Third')
    await server.run('master Third Alt')
    assert.match(await third.disconnected(), /one person/)
    await mod.command('/alts Main', /Third/)
    await server.run('unmaster Alt', 'unban Alt')
    await server.part(await server.join('Alt'))
    assert.match(await refusal(server, 'Third'), /one person/)
  })

  await t.test('/kickip kicks everybody at an address, and bans nobody', async () => {
    const from = '127.30.0.1'
    const twins = await Promise.all([server.join('Twin1', { from }), server.join('Twin2', { from })])
    mod.type(`/kickip ${from} dinner time`)
    for (const twin of twins) assert.match(await twin.disconnected(), /dinner time/)
    await server.part(await server.join('Twin1', { from }))
  })

  await t.test('staff, and only staff, are told when a suspect joins', async () => {
    await server.run('suspect Twin2')
    const from = mod.mark()
    await server.part(await server.join('Twin2'))
    await mod.hears(/Twin2.*suspicious|suspicious.*Twin2/i, from)
    assert.deepEqual(await readBy(bob, /suspicious|127\./i), [])
  })

  await t.test('a bad argument says what is expected, and bans nobody', async () => {
    for (const [line, expected] of [
      ['/ban Bob 10x spam', /expected.*1d12h/i],
      ['/tempban Bob soon', /expected.*1d12h/i],
      ['/ipban 127.1.0.999', /expected.*address/i],
      ['/rangeban 127.0.0.0/33', /not a range: expected 192/],
      ['/asn_suspect cable', /expected.*number/i],
    ]) await mod.command(line, expected)
    await bob.sync()
  })

  await t.test('the admins\' commands are not theirs', async () => {
    for (const line of ['verification on', 'sban_import', 'whitelist Bob', 'unwhitelist Bob', 'ip_trust 127.9.9.9', 'ip_block 127.9.9.9', 'asn_block 64500']) {
      await mod.command(`/${line}`, /permission|unknown/i)
    }
  })

  await t.test('nor can they undo or outdo an admin\'s block', async () => {
    await server.run('ip_block 127.40.0.1 for good')
    await mod.command('/unbanip 127.40.0.1', /bastion\.admin\.ip_unblock/)
    await mod.command('/rangeban 127.64.0.0/15', /bastion\.admin\.asn_block/)
    assert.match(await refusal(server, 'Blocked', '127.40.0.1'), /for good/)
    await server.part(await server.join('Spared', { from: '127.64.0.1' }))
  })

  await t.test('a report reaches the staff who are there, and is kept for the others', async () => {
    const witness = await server.join('Witness')
    bob.type('/report lava at &cspawn 😀')
    await mod.hears(/Bob.*lava at &cspawn 😀/)
    assert.deepEqual(await readBy(witness, /lava/), [])
    await server.restart()
    assert.match(await server.run('reports'), /Bob.*lava at &cspawn 😀/)
  })
})

test('bans and links hold over IPv6', { skip: !HAS_IPV6 && 'this machine has no ::1' }, async (t) => {
  const server = await Object.assign(moderatedServer(t), { host: '::1' }).start()
  for (const [ban, lift] of [
    ['ipban 0:0:0:0:0:0:0:1', 'unbanip ::1'],
    ['rangeban ::/64', 'unrangeban ::/64'],
    ['asn_block 64506', 'asn_unblock 64506'],
  ]) {
    const six = await server.join('Six')
    await server.run(`${ban} by ${ban}`)
    for (const screen of [await six.disconnected(), await refusal(server, 'Other')]) assert.ok(screen.includes(`by ${ban}`), screen)
    await server.run(lift)
  }
  await server.run('ban Six')
  await (await server.join('Seven')).hears(/verif/i)
  assert.match(await server.run('cluster Six'), /Seven/)
})
