// Worlds saved by the real game, and tables of its data. They belong to others, so they live beside the repository and not in it.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { ROOT } from './programs.js'

const SHARED = path.join(ROOT, '..', 'shared')

/** Options for a test that needs the samples: it skips where they are absent, except in CI, where it fails. */
export const NEEDS_SAMPLES = { skip: !existsSync(SHARED) && !process.env.CI && `the reference material is not in ${SHARED}` }

/**
 * Makes a writable copy of a sample the server's world.
 * @param {import('./server.js').Server} server
 * @param {string} name
 */
export function useSample(server, name) {
  cpSync(path.join(SHARED, 'worlds', name), server.worldDir, { recursive: true })
  for (const entry of ['', ...readdirSync(server.worldDir, { recursive: true })]) chmodSync(path.join(server.worldDir, entry), 0o755)
}

/**
 * @param {string} name
 * @returns {any}
 */
export function readGameTable(name) {
  return JSON.parse(gunzipSync(readFileSync(path.join(SHARED, 'vanilla', '26.1', `${name}.json.gz`))).toString())
}

const packetNames = new Map()

/**
 * Returns the game's names for a version's packets, by id.
 * @param {string} version
 * @returns {Record<string, {clientbound: string[], serverbound: string[]}>}
 */
export function readPacketNames(version) {
  if (!packetNames.has(version)) packetNames.set(version, JSON.parse(readFileSync(path.join(SHARED, 'vanilla', version, 'packets.json'), 'utf8')))
  return packetNames.get(version)
}
