import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { IDLE_ANTIBOT } from '../harness/antibot.js'
import { MANY_TRIES, solveMap } from '../harness/captcha.js'
import { joinModerator, moderatedServer, readBy, refusal } from '../harness/moderation.js'
import { PASSWORD, SECRET } from '../harness/player.js'
import { cable, startPostgres } from '../harness/postgres.js'
import { Server } from '../harness/server.js'

const LOST = /ERROR out of touch with the database/
const BACK = /caught up with the database/
/** Set to measure the time from a ban to its kick this often, and to test a database that is silent, not gone. */
const ROUNDS = Number(process.env.BASTION_FLEET_ROUNDS ?? 0)
const CROWD = 50

/** Asks until the answer matches, for a change that the other server takes over without a word. */
async function comesToSay(server, line, pattern) {
  const deadline = Date.now() + 20_000
  for (let reply = ''; !pattern.test(reply); reply = await server.run(line)) assert.ok(Date.now() < deadline, `${line}: ${reply}`)
}

test('two servers on one PostgreSQL', async (t) => {
  const database = await startPostgres(t)
  if (!database) return
  const wire = await cable(database)
  const [a, b] = await Promise.all([database, wire].map(({ settings }) => moderatedServer(t, { ...settings, 'server.max-players': 100 }).start()))
  a.expectsErrors = b.expectsErrors = true
  const [mod, witness] = await Promise.all([joinModerator(a), b.join('Witness')])

  await t.test('of two who register one name at once, one gets it', async () => {
    const rivals = [a, b].map(server => server.connect('Prize'))
    await Promise.all(rivals.map(rival => rival.prompt()))
    rivals.forEach((rival, i) => rival.type(`/register ${SECRET}-${i} ${SECRET}-${i}`))
    const answers = await Promise.all(rivals.map(rival => rival.hears(/You are registered|already registered/)))
    assert.equal(answers.filter(answer => answer.includes('You are registered')).length, 1, String(answers))
    const loser = answers.findIndex(answer => answer.includes('already'))
    await rivals[loser].command(`/login ${SECRET}-${loser}`, /Wrong password/)
    await rivals[loser].login(`${SECRET}-${1 - loser}`)
    await Promise.all(rivals.map(rival => rival.leave()))
  })

  await t.test('an erasure kicks the player on the other server, and deletes their file there', async () => {
    const player = await b.join('Gone')
    const [uuid] = /[\da-f-]{36}/.exec(await a.run('erase Gone'))
    const file = path.join(b.worldDir, 'players', 'data', `${uuid}.dat`)
    await b.command('save-all', /Saved the game/)
    assert.ok(existsSync(file))
    await a.command('erase Gone confirm', /Erased the data of Gone/)
    assert.match(await player.disconnected(), /being erased/)
    await b.logs(/erased the files of a player/)
    assert.ok(!existsSync(file))
  })

  await t.test('a login carries over to the other server', async () => {
    await a.part(await a.join('Walker', { from: '127.40.0.1' }))
    const from = b.mark()
    await b.part(await b.connect('Walker', { from: '127.40.0.1' }).entered())
    await b.logs(/logged in name=Walker .*by=address/, from)
  })

  await t.test('wrong passwords on both count toward one lockout', async () => {
    const guessers = [a, b].map(server => server.connect('Walker', { from: '127.40.0.2' }))
    await Promise.all(guessers.map(guesser => guesser.prompt()))
    for (let i = 0; i < 5; i++) await guessers[i % 2].command(`/login ${SECRET}-guess`, /Wrong password/)
    guessers[1].type(`/login ${PASSWORD}`)
    assert.match(await guessers[1].disconnected(), /Locked out/)
    await guessers[0].leave()
  })

  await t.test('a CAPTCHA pass and a ban reach a read-only server too', async (sub) => {
    const settings = { ...database.settings, ...IDLE_ANTIBOT, ...MANY_TRIES, 'antibot.captcha.enabled': true, 'antibot.captcha.ask-registered': true }
    const [asking, reading] = await Promise.all([false, true].map(readOnly => moderatedServer(sub, { ...settings, 'storage.read-only': readOnly }).start()))
    await (await solveMap(asking.connect('Reader', { from: '127.40.0.3' }))).enter()
    await reading.connect('Reader', { from: '127.40.0.4' }).hears(/map.*type/)
    const passed = await reading.join('Reader', { from: '127.40.0.3' })
    a.type('ban Reader everywhere')
    assert.match(await passed.disconnected(), /everywhere/)
  })

  await t.test('bans and kicks on one kick on the other', async () => {
    const orders = {
      '127.41.0.1': 'ban NAME',
      '127.41.0.2': 'ipban 127.41.0.2',
      '127.42.0.1': 'rangeban 127.42.0.0/24',
      '127.20.4.1': 'asn_block 64501',
      '127.41.0.3': 'kick NAME',
      '127.41.0.4': 'kickip 127.41.0.4',
    }
    await Promise.all(Object.entries(orders).map(async ([from, order], i) => {
      const target = await b.join(`Target${i}`, { from })
      a.type(`${order.replace('NAME', target.name)} reason${i}`)
      assert.match(await target.disconnected(), new RegExp(`reason${i}`), order)
    }))
    await witness.sync()
  })

  await t.test('mutes, warnings and reports reach the other server', async () => {
    a.type('mute Witness shouting')
    await witness.hears(/You are muted.*shouting/)
    const from = witness.mark()
    witness.chat('hello')
    await witness.hears(/You are muted/, from)
    a.type('warn Witness manners')
    a.type('unmute Witness')
    await witness.hears(/no longer muted/)
    assert.equal((await readBy(witness, /warned \(warning 1\).*manners/)).length, 1)
    witness.type('/report help me')
    await mod.hears(/Report from Witness, on another server: help me/)
  })

  await t.test('edits of one player\'s rights on both servers all last', async () => {
    const nodes = side => Array.from({ length: 8 }, (_, i) => `test.${side}${i}`)
    await Promise.all([[a, 'a'], [b, 'b']].map(([server, side]) => server.run(...nodes(side).map(node => `perm user Builder set ${node}`))))
    const all = new RegExp([...nodes('a'), ...nodes('b')].map(node => `(?=.*${node})`).join(''), 's')
    for (const server of [a, b]) await comesToSay(server, 'perm user Builder info', all)
  })

  await t.test('a new password, or none, sends the account back to the gate elsewhere', async () => {
    const here = await a.join('Twin')
    const there = await b.join('Twin', { from: '127.43.0.1' })
    let from = there.mark()
    await here.command(`/changepassword ${PASSWORD} ${SECRET}-next`, /has been changed/)
    await there.hears(/Your password has been changed/, from)
    assert.equal(await there.prompt(from), 'login')
    await there.command(`/login ${PASSWORD}`, /Wrong password/)
    await there.login(`${SECRET}-next`)
    await here.sync()
    assert.ok(here.inWorld)
    from = there.mark()
    a.type('unregister Twin')
    await there.hears(/unregistered your account/, from)
    assert.equal(await there.prompt(from), 'register')
    await Promise.all([here.leave(), there.leave()])
  })

  await t.test('a server that was cut off catches up', async () => {
    const [banned, kicked] = await Promise.all([b.join('Missed', { from: '127.44.0.1' }), b.join('Kicked', { from: '127.44.0.2' })])
    const from = b.mark()
    wire.cut()
    await b.logs(LOST, from)
    await a.run('ban Missed meanwhile', 'kick Kicked meanwhile', 'op Promoted', 'whitelist on')
    await banned.sync()
    wire.mend()
    for (const player of [banned, kicked]) assert.match(await player.disconnected(), /meanwhile/)
    await b.logs(BACK, from)
    assert.match(await b.run('perm user Promoted check bastion.admin'), /operators hold/)
    assert.match(await refusal(b, 'Unlisted'), /white-?listed/)
    await b.run('whitelist off')
    await comesToSay(a, 'whitelist off', /already/)
  })

  await t.test('the database crashes and comes back, and nothing is lost', async () => {
    const [before, after, rowdy] = await Promise.all(['Before', 'After', 'Rowdy'].map((name, i) => b.join(name, { from: `127.45.0.${i + 1}` })))
    const marks = new Map([a, b].map(server => [server, server.mark()]))
    const both = pattern => Promise.all([...marks].map(([server, from]) => server.logs(pattern, from)))
    await a.command('ban Before first', /Banned Before/)
    await database.crash()
    await both(LOST)

    witness.chat('still here')
    await witness.hears(/still here/)
    for (const name of ['Before', 'Walker', 'Stranger']) assert.match(await refusal(b, name), /cannot reach its database/)
    await mod.command('/ban After too early', /command failed: the database cannot be reached/)
    await witness.command(`/changepassword ${PASSWORD} ${SECRET}-lost`, /command failed/)
    assert.match(await a.run('op Nobody'), /command failed/)
    assert.match(await b.run('kick Rowdy enough'), /not on record/)
    assert.match(await rowdy.disconnected(), /enough/)
    const late = new Server(t, database.settings)
    late.expectsErrors = true
    const run = late.launch()
    assert.equal((await run.ended()).code, 1)
    assert.match(run.output, /cannot be reached/)

    await database.start()
    await both(BACK)
    for (const [server, from] of marks) {
      assert.equal(server.process.lines.entries.slice(from).filter(line => / (ERROR|WARN) /.test(line)).length, 1, server.process.tail())
    }
    assert.match(await before.disconnected(), /first/)
    await after.sync()
    await mod.command('/ban After second', /Banned After/)
    assert.match(await after.disconnected(), /second/)
    for (const server of [a, b]) {
      for (const [name, reason] of [['Before', /first/], ['After', /second/], ['Missed', /meanwhile/]]) assert.match(await refusal(server, name), reason)
    }
    const returning = a.connect('Witness', { from: '127.45.1.1' })
    assert.equal(await returning.prompt(), 'login')
    await returning.login()
    await witness.sync()
  })

  await t.test('a database that falls silent holds up no tick', { skip: !ROUNDS }, async () => {
    const from = b.mark()
    wire.freeze()
    const turnedAway = refusal(b, 'Walker')
    b.type('ban Witness unheard')
    await witness.sync()
    assert.doesNotMatch(b.process.lines.entries.slice(from).join('\n'), /command failed/)
    assert.match(await turnedAway, /cannot reach its database/)
    await b.logs(/command failed/, from)
    await b.logs(LOST, from)
    wire.mend()
    await b.logs(BACK, from)
    await witness.sync()
  })

  await t.test('the time from a ban to its kick', { skip: !ROUNDS }, async () => {
    for (let i = 0; i < CROWD; i++) await b.join(`Crowd${i}`)
    // The player's own server bans too, to show how much of the time is the machine's and this client's.
    const times = new Map([[a, []], [b, []]])
    for (let round = 0; round < 2 * ROUNDS; round++) {
      const banning = round % 2 ? a : b
      const target = await b.join(`Timed${round}`, { from: `127.46.${round >> 7}.${round % 128 + 1}` })
      const start = performance.eventLoopUtilization()
      banning.type(`ban ${target.name}`)
      await target.disconnected()
      const { idle, active } = performance.eventLoopUtilization(start)
      times.get(banning).push({ total: Math.round(idle + active), busy: Math.round(active) })
      await banning.run()
    }
    for (const [server, list] of times) {
      list.sort((x, y) => x.total - y.total)
      const [median, longest] = [list[ROUNDS >> 1], list.at(-1)].map(({ total, busy }) => `${total} ms (client busy for ${busy})`)
      t.diagnostic(`${ROUNDS} bans on ${server === a ? 'the other' : 'the same'} server: median ${median}, longest ${longest}`)
    }
  })
})
