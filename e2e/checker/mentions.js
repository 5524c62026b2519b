// Puts the ids in a packet into words, so that what clients of different versions were told can be compared.
import { decode } from './decode/packets.js'
import { Reader } from './decode/reader.js'

/**
 * Spells a block state as a command would.
 * @param {{name: string, properties: Record<string, string>}} block
 */
export const spellBlock = ({ name, properties }) => `${name}[${Object.entries(properties).map(pair => pair.join('=')).sort()}]`

/** @type {Record<string, (facts: import('./facts.js').Facts, id: number) => string>} those whose ids differ between versions */
const BUILT_IN = {
  attribute: ({ data }, id) => data.attributesArray[id].resource.replace('minecraft:', ''),
  block: ({ data }, id) => data.blocks[id].name,
  block_entity_type: ({ blockEntities }, id) => blockEntities[id],
  block_state: ({ blocks }, id) => spellBlock(blocks.describe(id)),
  command_argument_type: ({ parsers }, id) => parsers[id],
  data_component_type: ({ components }, id) => components[id],
  entity_type: ({ data }, id) => data.entities[id].name,
  item: ({ data }, id) => data.items[id].name,
  particle_type: ({ particles }, id) => particles[id],
  sound_event: ({ sounds }, id) => sounds[id],
}

class NamingReader extends Reader {
  /** @type {string[]} */
  names = []

  /**
   * @param {string} registry
   * @param {number} [given]
   */
  id(registry, given) {
    const id = super.id(registry, given)
    this.names.push(`${registry} ${BUILT_IN[registry]?.(this.facts, id) ?? this.registries.entries.get(registry)?.[id].name ?? id}`)
    return id
  }
}

/**
 * Lists the registry entries that a packet names by id, in order, as "item stone".
 * @param {import('./checker.js').Checker} checker that received it
 * @param {import('./checker.js').Packet} packet
 */
export function mentions({ registries }, { state, bytes }) {
  const r = new NamingReader(bytes, registries)
  decode(state, r)
  return r.names
}
