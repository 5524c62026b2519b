import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { test } from 'node:test'
import { IDLE_ANTIBOT } from '../harness/antibot.js'
import { newAddress } from '../harness/client.js'
import { limitedDisk } from '../harness/disk.js'
import { Journal } from '../harness/journal.js'
import { confineHooks } from '../harness/outside.js'
import { startServer } from '../harness/server.js'

const TOKEN = '5d1c0b7e94a3f6281e7b40c9d2a8f356'
const SECRET = 'hook-secret'

/** Stands in for the owner's services, one a path. */
async function receiver(t) {
  const posts = new Journal(() => JSON.stringify(posts.entries))
  const http = createServer(async (request, response) => {
    const name = request.url.split('/').pop()
    posts.add({ name, body: await json(request) })
    response.writeHead(name === 'gone' ? 404 : 204).end()
  }).listen(0, '127.0.0.1')
  t.after(() => http.close())
  await once(http, 'listening')
  return {
    posts,
    hook: (name, rest = '') => `[[webhooks.hooks]]\nurl = "http://127.0.0.1:${http.address().port}/${SECRET}/${name}"\n${rest}\n`,
    gets: async (name, pattern) =>
      (await posts.find(post => post.name === name && pattern.test(JSON.stringify(post.body)), 0, `${pattern} at the hook ${name}`)).body,
  }
}

test('metrics, health and webhooks', async (t) => {
  const { posts, hook, gets } = await receiver(t)
  const server = await startServer(t, {
    ...IDLE_ANTIBOT,
    'web.enabled': true,
    'web.address': '127.0.0.1:0',
    'antibot.attack.sources': undefined,
    'antibot.attack.window-seconds': 60,
    'antibot.attack.quiet-seconds': 0,
  })
  const web = `http://${(await server.logs(/ web server address=(\S+)/))[1]}`
  const get = (route, token) => fetch(web + route, { headers: token === undefined ? {} : { authorization: `Bearer ${token}` } })
  const scrape = async () => (await get('/metrics', TOKEN)).text()
  const metric = async name => Number((await scrape()).split('\n').find(line => line.startsWith(`bastion_${name} `))?.split(' ')[1])
  const configure = async (rest, sources = 0) => {
    server.write('config.toml', `web.metrics-token = "${TOKEN}"\nantibot.attack.sources = ${sources}\n${rest}`)
    await server.command('reload', /Reloaded/)
  }

  await t.test('metrics need the token, from loopback too', async () => {
    assert.equal((await get('/metrics', '')).status, 404)
    await configure('')
    for (const token of [undefined, '', TOKEN.slice(1)]) assert.equal((await get('/metrics', token)).status, 401)
  })

  const bob = await server.join('Bob')
  await t.test('they count what happens, and the manual lists them all', async () => {
    await server.run('ban Eve griefing')
    await server.connect('Eve').disconnected()
    await server.command('whitelist on', /turned on/)
    await server.connect('Stranger').disconnected()
    await server.command('whitelist off', /turned off/)
    await server.command('save-all', /Saved the game/)
    const expected = {
      players: 1,
      joins_admitted_total: 1,
      'joins_refused_total{rule="ban"}': 1,
      'joins_refused_total{rule="whitelist"}': 1,
      'joins_refused_total{rule="account"}': 0,
      checkpoint_seconds_count: 1,
      checkpoint_failures_total: 0,
      healthy: 1,
      'entities{dimension="minecraft:overworld"}': 1,
    }
    for (const [name, value] of Object.entries(expected)) assert.equal(await metric(name), value, name)
    for (const name of ['tick_seconds_bucket{le="+Inf"}', 'chunks{dimension="minecraft:overworld"}', 'memory_bytes']) assert.ok(await metric(name) > 0, name)
    assert.equal(await (await get('/healthz')).text(), 'ok\n')

    const [all, manual] = [await scrape(), readFileSync(new URL('../../docs/monitoring.md', import.meta.url), 'utf8')]
    assert.doesNotMatch(all, /Bob|Eve|Stranger/)
    for (const [, name] of all.matchAll(/(?:# TYPE (?=bastion_)|rule=")([\w-]+)/g)) assert.ok(manual.includes(`\`${name}\``), `the manual lacks ${name}`)
  })

  await t.test('health fails while saves do, and tells only the token why', async () => {
    server.expectsErrors = true
    const disk = limitedDisk(server)
    disk.fill()
    await server.command('save-all', /Unable to save/)
    const [stranger, owner] = [await get('/healthz'), await get('/healthz', TOKEN)]
    assert.deepEqual([stranger.status, await stranger.text()], [503, 'unhealthy\n'])
    assert.deepEqual([owner.status, await owner.text()], [503, 'unhealthy: the world cannot be saved\n'])
    disk.free()
    await server.command('save-all', /Saved the game/)
    assert.equal((await get('/healthz')).status, 200)
    assert.equal(await metric('checkpoint_failures_total'), 1)
  })

  await t.test('a reload adds hooks, and /webhook test tries each', async () => {
    assert.throws(() => confineHooks('webhooks.hooks = [{ url = "https://example.invalid/" }]'), /127\.0\.0\.1/)
    await configure(hook('all') + hook('discord', 'format = "discord"\nevents = ["report"]') + hook('gone', 'events = ["flag"]'))
    assert.match(await server.run('webhook test'), /Webhook 1 took[^]*Webhook 2 took[^]*Webhook 3 failed: HTTP 404/)
    assert.equal((await gets('all', /test/)).events[0].topic, 'test')
  })

  await t.test('reports and flags reach the hooks that ask for them', async () => {
    await bob.command('/report @everyone **look**', /saved/)
    assert.partialDeepStrictEqual((await gets('all', /look/)).events, [{ topic: 'report', player: 'Bob', text: 'Report from Bob: @everyone **look**' }])
    assert.deepEqual(await gets('discord', /look/), {
      content: String.raw`**report** Report from Bob\: \@everyone \*\*look\*\*`,
      allowed_mentions: { parse: [] },
      flags: 4,
    })
    bob.chat('§cred')
    await server.violation('chat.color', 'Bob')
    await gets('all', /"flag".*Bob failed chat\.color/)
    await server.logs(/a webhook failed hook=3 .*HTTP 404/)
    assert.equal(await metric('violations_total{check="chat.color"}'), 1)
    assert.equal(posts.entries.filter(post => post.name === 'discord').length, 2)
  })

  await t.test('so do a waiting player, and the start and end of an attack', async () => {
    await configure(`moderation.universal-verification = true\n${hook('later')}`, 2)
    await Promise.all(['Ann', 'Cat'].map(name => server.join(name, { from: newAddress() })))
    await gets('later', /"waiting","player":"Ann"/)
    assert.equal(await metric('players_unverified'), 2)
    await gets('later', /"state":"start"/)
    await gets('later', /"state":"end"/)
  })

  assert.ok(![SECRET, TOKEN].some(secret => server.process.output.includes(secret)), 'a secret reached the log')
})
