// The reference for the versions after minecraft-data's last: the output of the game's data generator, which lies
// beside the repository.
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { bare } from '../names.js'
import { fromMinecraftData } from './minecraft-data.js'

const FOLDER = new URL('../../../../shared/vanilla/', import.meta.url)

/** The fields of a data pack's entries that need not reach a client. Attributes and tracks may hold only the server's. */
const SERVER_ONLY = ['features', 'carvers', 'spawners', 'spawn_costs', 'creature_spawn_probability', 'spawn_conditions', 'attributes', 'tracks']

/**
 * @param {string} file
 * @returns {any}
 */
function read(file) {
  const content = readFileSync(new URL(file, FOLDER))
  return JSON.parse(file.endsWith('.gz') ? gunzipSync(content) : content)
}

/**
 * Returns an entry as NBT would hold it, where a boolean is a byte.
 * @param {Record<string, any>} value
 */
const asSent = value => Object.fromEntries(Object.entries(value)
  .filter(([key]) => !SERVER_ONLY.includes(key))
  .map(([key, field]) => [key, typeof field === 'boolean' ? Number(field) : field]))

/**
 * Returns a table under the three names that minecraft-data would give it.
 * @param {string} kind
 * @param {{name: string}[]} list
 */
function indexed(kind, list) {
  const all = list.map((entry, id) => ({ ...entry, id }))
  return { [kind]: all, [`${kind}Array`]: all, [`${kind}ByName`]: Object.fromEntries(all.map(entry => [entry.name, entry])) }
}

/** @param {string} folder */
function readBlocks(folder) {
  const tables = indexed('blocks', read(`${folder}/blocks.json.gz`).map(block => ({
    name: bare(block.name),
    minStateId: block.first_state,
    maxStateId: block.first_state + block.state_count - 1,
    defaultState: block.default_state,
    states: block.properties.map(([name, values]) => ({ name, values })),
  })))
  return { ...tables, blocksByStateId: tables.blocks.flatMap(block => Array(block.maxStateId - block.minStateId + 1).fill(block)) }
}

/**
 * Reads the metadata of 26.2, whose fields 26.3 keeps. They get the names of 26.1 where a type has not changed.
 * @param {import('../facts.js').Reference} older
 */
function readFields(older) {
  return new Map(Object.entries(read('26.2/entity_metadata.json.gz').entities).map(([type, fields]) => {
    const names = older.data.entitiesByName[bare(type)]?.metadataKeys
    return [bare(type), fields.map(([name, , id], index) => ({
      name: names?.length === fields.length ? names[index] : name.replace(/^id_/, ''),
      serializer: older.serializers[id],
    }))]
  }))
}

/**
 * @param {string} version
 * @returns {import('../facts.js').Reference}
 */
export function fromGameTables(version) {
  // Of 26.3 itself there are only the packets, the parsers and the names of the registries that are sent.
  const partial = version === '26.3'
  const folder = partial ? '26.3-snapshot-9' : version
  const older = fromMinecraftData('26.1')
  const registries = read(`${folder}/static_registries.json.gz`)
  const names = registry => registries[`minecraft:${registry}`].map(bare)
  const named = registry => names(registry).map(name => ({ name }))
  const parsers = partial ? read('26.3/command_argument_types.json') : registries['minecraft:command_argument_type']
  const blocks = readBlocks(folder)
  const fields = readFields(older)
  const corePack = new Map(read(`${folder}/synced_registries.json.gz`).map(({ registry, entries }) =>
    [bare(registry), new Map(entries.map(({ name, value }) => [bare(name), asSent(value)]))]))
  for (const [registry, entries] of Object.entries(partial ? read('26.3/synced_registry_names.json') : {})) {
    if (!corePack.has(bare(registry))) corePack.set(bare(registry), new Map(entries.map(name => [bare(name), {}])))
  }
  return {
    data: {
      ...blocks,
      ...indexed('items', named('item')),
      ...indexed('entities', named('entity_type')),
      ...indexed('attributes', registries['minecraft:attribute'].map(resource => ({ name: bare(resource), resource }))),
      // There is no later table of translations.
      language: older.data.language,
    },
    packets: read(`${version}/packets.json`),
    components: names('data_component_type'),
    particles: names('particle_type'),
    parsers,
    serializers: partial ? [...older.serializers, 'dye_color'] : older.serializers,
    slotDisplays: names('slot_display'),
    sounds: names('sound_event'),
    blockEntities: names('block_entity_type'),
    builtIn: {
      ...Object.fromEntries(Object.keys(older.builtIn).map(registry => [registry, registries[`minecraft:${registry}`]?.length])),
      block_state: blocks.blocksByStateId.length,
      command_argument_type: parsers.length,
    },
    corePack,
    fieldsOf: type => fields.get(type) ?? [],
  }
}
