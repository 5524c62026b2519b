// What a client of each version has built in. A version's reference data is read when it is first asked for.
import { Blocks } from './blocks.js'
import { fromGameTables } from './references/game-tables.js'
import { fromMinecraftData } from './references/minecraft-data.js'

/**
 * What a source of reference data yields. Lists are by id, and names lack the default namespace.
 * @typedef {object} Reference
 * @property {any} data minecraft-data's tables, or the blocks, items, entities, attributes and language in their shape
 * @property {Record<string, {clientbound: string[], serverbound?: string[]}>} packets by state: official names, or
 *   minecraft-data's if `data` has a protocol
 * @property {string[]} components
 * @property {string[]} serializers
 * @property {string[]} particles
 * @property {string[]} parsers with their namespace
 * @property {string[]} slotDisplays
 * @property {string[]} sounds
 * @property {string[]} blockEntities
 * @property {Record<string, number>} builtIn the sizes of the registries that are not sent
 * @property {Map<string, Map<string, Record<string, any>>>} corePack the registries that are sent, with the game's entries
 * @property {(type: string) => {name: string, serializer: string}[]} fieldsOf an entity type's metadata, by index
 */

/**
 * @typedef {Reference & {version: string, protocol: number, packVersions: string[], blocks: Blocks, since: (version: string) => boolean}} Facts
 */

/** Oldest first. */
const RELEASES = new Map([
  ['1.21.11', { protocol: 774, packVersions: ['1.21.11'], read: fromMinecraftData }],
  ['26.1', { protocol: 775, packVersions: ['26.1', '26.1.1', '26.1.2'], read: fromMinecraftData }],
  ['26.2', { protocol: 776, packVersions: ['26.2'], read: fromGameTables }],
  ['26.3', { protocol: 777, packVersions: ['26.3'], read: fromGameTables }],
])

export const VERSIONS = [...RELEASES.keys()]
/** The version of every client that names none. */
export const VERSION = process.env.BASTION_GAME || '26.1'

/** @type {Map<string, Facts>} */
const loaded = new Map()

/** @returns {Facts} */
export function factsFor(version = VERSION) {
  if (!VERSIONS.includes(version)) throw new Error(`the checker knows ${VERSIONS.join(', ')}, but not ${version}`)
  if (!loaded.has(version)) {
    const { protocol, packVersions, read } = RELEASES.get(version)
    const reference = read(version)
    const since = other => protocol >= RELEASES.get(other).protocol
    loaded.set(version, { ...reference, version, protocol, packVersions, since, blocks: new Blocks(reference) })
  }
  return loaded.get(version)
}

export const { data } = factsFor()
