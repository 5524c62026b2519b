// The reference for the versions that minecraft-data covers.
import minecraftData from 'minecraft-data'
import { BLOCK_ENTITIES } from '../blocks.js'
import { bare } from '../names.js'
import { serializerOf } from './fields.js'

/**
 * Returns the names in one of minecraft-data's protocol mappers, by id.
 * @param {[string, {mappings: Record<string, string>}]} mapper
 * @returns {string[]}
 */
function namesOf([, { mappings }]) {
  const names = []
  for (const [id, name] of Object.entries(mappings)) names[Number(id)] = name
  return names
}

/**
 * Strips the types from NBT in minecraft-data's form.
 * @param {{type: string, value: any}} tag
 * @returns {any}
 */
function untyped({ type, value }) {
  if (type === 'list') return value.value.map(element => untyped({ type: value.type, value: element }))
  if (type === 'long') return (BigInt(value[0]) << 32n) | BigInt(value[1] >>> 0)
  if (type === 'intArray') return Int32Array.from(value)
  if (type !== 'compound') return value
  if ('' in value) return untyped(value[''])
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, untyped(child)]))
}

/**
 * @param {string} version
 * @returns {import('../facts.js').Reference}
 */
export function fromMinecraftData(version) {
  const data = minecraftData(version)
  const { types, play } = data.protocol
  const components = namesOf(types.SlotComponentType)
  const particles = namesOf(types.Particle[1][0].type)
  const parsers = namesOf(types.command_node[1][3].type[1].fields[2][1][1].type)
    .map(name => name === 'minecraft:nbt' ? 'minecraft:nbt_compound_tag' : name)
  return {
    data,
    packets: Object.fromEntries(['status', 'login', 'configuration', 'play']
      .map(state => [state, { clientbound: namesOf(data.protocol[state].toClient.types.packet[1][0].type) }])),
    components,
    particles,
    parsers,
    serializers: namesOf(types.entityMetadataEntry[1][1].type),
    slotDisplays: namesOf(play.toClient.types.SlotDisplay[1][0].type),
    sounds: data.soundsArray.map(sound => sound.name),
    blockEntities: Object.keys(BLOCK_ENTITIES),
    builtIn: {
      attribute: data.attributesArray.length,
      block: data.blocksArray.length,
      block_entity_type: 49,
      block_state: data.blocksArray.at(-1).maxStateId + 1,
      command_argument_type: parsers.length,
      data_component_predicate_type: version === '1.21.11' ? 14 : 15,
      data_component_type: components.length,
      entity_type: data.entitiesArray.length,
      fluid: 5,
      game_event: 60,
      item: data.itemsArray.length,
      menu: 25,
      mob_effect: data.effectsArray.length,
      particle_type: particles.length,
      point_of_interest_type: 21,
      potion: 46,
      sound_event: data.soundsArray.length,
      villager_profession: 15,
      villager_type: 7,
    },
    corePack: new Map(Object.values(data.loginPacket.dimensionCodec).map(({ id, entries }) =>
      [bare(id), new Map(entries.map(({ key, value }) => [bare(key), untyped(value)]))])),
    fieldsOf: type => data.entitiesByName[type].metadataKeys.map(name => ({ name, serializer: serializerOf(type, name) })),
  }
}
