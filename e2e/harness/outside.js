// Keeps every server under test away from the real Mojang, providers and resolvers.
import assert from 'node:assert/strict'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import net from 'node:net'

/** @typedef {import('./server.js').Settings} Settings */

// Dead ends of the harness's own, since a port that is merely free now may be somebody's by the time it is used.
const tcp = net.createServer(socket => socket.destroy()).listen(0, '127.0.0.1').unref()
const udp = createSocket('udp4').bind(0, '127.0.0.1').unref()
await Promise.all([once(tcp, 'listening'), once(udp, 'listening')])

/** A URL at which every connection is closed unanswered. */
export const DEAD_END = `http://127.0.0.1:${tcp.address().port}`

/** Every setting that says where the server sends a request. */
const DESTINATIONS = {
  'premium.lookup-url': `${DEAD_END}/{name}`,
  'premium.session-url': `${DEAD_END}/`,
  'antibot.vpn-detection.api-url': `${DEAD_END}/{ip}?key={key}`,
  'antibot.dnsbl.resolver': `127.0.0.1:${udp.address().port}`,
  'moderation.asn-url': `${DEAD_END}/`,
  'verify.siteverify-url': `${DEAD_END}/`,
  'verify.backend-url': '',
}

/**
 * Gives every destination a loopback value for the command line, which wins over any file. It throws on any other.
 * @param {Settings} settings
 * @returns {Settings}
 */
export function confine(settings) {
  const confined = { ...settings }
  for (const [key, deadEnd] of Object.entries(DESTINATIONS)) {
    confined[key] ||= deadEnd
    assert.match(confined[key], /^$|^(https?:\/\/)?127\.0\.0\.1:\d+(\/|$)/, `${key} must be a port of 127.0.0.1`)
  }
  confined['sync.host'] ||= '127.0.0.1'
  confined['sync.port'] ??= tcp.address().port
  assert.equal(confined['sync.host'], '127.0.0.1', 'sync.host must be 127.0.0.1')
  assert.match(confined['storage.url'] ?? '', /^$|^(postgres:\/\/\w+:[\w-]+@|jdbc:postgresql:\/\/)127\.0\.0\.1:\d+\//, 'storage.url must be a port of 127.0.0.1')
  return confined
}

/**
 * Throws unless every webhook in a settings file is on loopback. Hooks are tables, which tests set in the file.
 * @param {string} source
 */
export function confineHooks(source) {
  const hooks = source.replace(/^\s*#.*/gm, '').matchAll(/(?<![\w-])url\s*=\s*["']([^"']*)/gi)
  for (const [, url] of /webhooks/i.test(source) ? hooks : []) {
    assert.match(url, /^$|^http:\/\/127\.0\.0\.1:\d+\//, 'a webhook must be a port of 127.0.0.1')
  }
}
