import assert from 'node:assert/strict'
import { test } from 'node:test'
import { MODE } from '../harness/player.js'
import { startServer } from '../harness/server.js'

const REFUSED = /unknown|permission/i
const EVERYDAY = [
  ...['2fa', 'changepassword', 'cracked', 'first-login', 'help', 'last-login', 'list', 'login', 'logout'],
  ...['me', 'msg', 'page', 'premium', 'register', 'report', 'tell', 'w'],
]
const each = (names, rest) => Object.fromEntries(names.split(' ').map(name => [name, rest]))
const ADMIN = {
  say: 'hi',
  anticheat: 'reload',
  plugins: '',
  dashboard: '',
  apitoken: 'list',
  tp: '0 0 0',
  summon: 'tnt',
  gamemode: 'creative',
  give: 'Bob diamond',
  clear: 'Bob',
  kill: 'Bob',
  effect: 'clear Bob',
  enchant: 'Bob mending',
  experience: 'add Bob 1',
  setblock: '0 -60 1 stone',
  fill: '0 -60 1 0 -60 1 stone',
  time: 'set 0',
  weather: 'rain',
  bloodmoon: 'start',
  sync: '',
  webhook: 'test',
  cleanworld: '',
  difficulty: 'hard',
  gamerule: 'pvp false',
  spawnpoint: '',
  worldborder: 'set 10',
  execute: 'run list',
  seed: '',
  ledger: '',
  locate: 'biome plains',
  setworldspawn: '0 0 0',
  kick: 'Bob',
  op: 'Bob',
  deop: 'Bob',
  whitelist: 'on',
  'save-all': 'flush',
  backup: 'list',
  pregen: 'status',
  stop: '',
  tps: '',
  profile: 'ticks',
  reload: '',
  perm: 'user Bob set *',
  unregister: 'Bob',
  erase: 'Bob confirm',
  reset2fa: 'Bob',
  resetpassword: 'Bob abcdefgh',
  antibot: '',
  modcheck: 'Bob',
  ...each('ban unban mute unmute warn unwarn clearwarnings verify unverify suspect unsuspect unwhitelist unmaster unflag', 'Bob'),
  ...each('why pgrep cluster status history inspect logins alts ban_record asn invsee', 'Bob'),
  ...each('tempban tempmute', 'Bob 1h'),
  ...each('ipban unbanip kickip ip_block ip_unblock ip_suspect ip_unsuspect ip_trust ip_untrust ip_inspect ip_status', '127.9.9.9'),
  ...each('rangeban unrangeban', '127.0.0.0/8'),
  ...each('asn_block asn_unblock asn_suspect asn_unsuspect asn_inspect asn_status asn_stats', '64500'),
  ...each('reports bans banlist who2 sban_import vanish spy', ''),
  tempipban: '127.9.9.9 1h',
  immunity: 'Bob true',
  master: 'Bob Alice',
  verification: 'on',
}
const ALIASES = ['?', 'ban-ip', 'ncp', 'nocheatplus', 'pardon', 'pardon-ip', 'pl', 'reset', 'teleport', 'xp']

const offered = player => player.checker.commands.offered
const gains = (player, name) => player.until(() => offered(player).has(name), `${player.name} to gain /${name}`)
const loses = (player, name) => player.until(() => !offered(player).has(name), `${player.name} to lose /${name}`)

test('a player is offered only everyday commands, and is refused the rest', async (t) => {
  const server = await startServer(t)
  const bob = await server.join('Bob')
  await server.run('perm user Bob set bastion.bypass.chat-spam')
  await gains(bob, 'msg')
  assert.deepEqual([...offered(bob).keys()].sort(), EVERYDAY)
  for (const [name, rest] of Object.entries(ADMIN)) {
    const from = server.mark()
    await bob.command(`/${name} ${rest}`.trim(), REFUSED)
    await server.logs(new RegExp(`command refused by=Bob command=${name} `), from)
  }
  for (const alias of ALIASES) await bob.command(`/${alias} Bob`, REFUSED)
  await bob.sync()
  assert.doesNotMatch(server.process.output, /admin action by=Bob| moderation action=/)
  assert.deepEqual([bob.player.gameMode, bob.count('diamond'), bob.level.block(0, -60, 1).name], [MODE.survival, 0, 'air'])
})

test('op and deop take effect at once, and last', async (t) => {
  const server = await startServer(t, { 'anticheat.op-by-console-only': false })
  let bob = await server.join('Bob')
  await server.run('op bob')
  await gains(bob, 'stop')
  assert.deepEqual([...offered(bob).keys()].sort(), [...EVERYDAY, ...Object.keys(ADMIN), ...ALIASES].sort())
  await server.restart()
  bob = await server.join('Bob')
  await bob.command('/tps', /^TPS/)
  await bob.command('/deop Bob', /no longer a server operator/)
  await loses(bob, 'stop')
  await bob.until(() => bob.all('entity_event').at(-1).event === 24)
  await bob.command('/tps', REFUSED)
})

test('groups inherit, parent nodes cover their children, and a negation wins', async (t) => {
  const server = await startServer(t)
  let bob = await server.join('Bob')
  await server.run(
    'perm group helper create',
    'perm group helper set bastion.command.tps',
    'perm group moderator create',
    'perm group moderator parent add helper',
    'perm user Bob parent add moderator',
  )
  await gains(bob, 'tps')
  await bob.command('/tps', /^TPS/)
  assert.ok(!offered(bob).has('give'))

  await server.run('perm user Bob set bastion.command.stop false', 'perm group moderator set nexusprism.command')
  await server.restart()
  bob = await server.join('Bob')
  await bob.command('/give Bob diamond', /^Gave/)
  await bob.command('/stop', REFUSED)
  assert.match(await server.run('perm user Bob check bastion.command.give'), /Bob has bastion\.command\.give.*moderator/)

  await server.run('perm group moderator delete')
  await loses(bob, 'give')
  await bob.command('/tps', REFUSED)
})

test('a grant expires by itself', async (t) => {
  const server = await startServer(t)
  const bob = await server.join('Bob')
  await server.run('perm user Bob set bastion.command.tps true 3s')
  await gains(bob, 'tps')
  await loses(bob, 'tps')
  await bob.command('/tps', REFUSED)
})

test('a player without the chat permission reaches nobody', async (t) => {
  const server = await startServer(t)
  const [alice, bob] = [await server.join('Alice'), await server.join('Bob')]
  await server.run('perm user Bob set bastion.player.chat false')
  const from = bob.mark()
  bob.chat('muted')
  await bob.hears(/permission|cannot|may not/i, from)
  await bob.command('/me muted', REFUSED)
  await bob.command('/msg Alice muted', REFUSED)
  await alice.sync()
  assert.deepEqual(alice.messages().filter(line => line.includes('muted')), [])
})

test('the right to /perm or /op is no way to further rights', async (t) => {
  const server = await startServer(t, { 'anticheat.op-by-console-only': false })
  const bob = await server.join('Bob')
  await server.run('perm user Bob set bastion.command.perm', 'perm user Bob set bastion.command.op')
  await bob.command('/perm user Bob set bastion.command.stop', /do not hold/)
  await bob.command('/op Bob', /do not hold/)
  await bob.command('/stop', REFUSED)
})
