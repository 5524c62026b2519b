// The packets that the checker knows. Each has its official name, then minecraft-data's if it has one.
import { demand } from '../fault.js'
import { chunk, light, sectionChanges } from './chunks.js'
import { commandNode } from './commands.js'
import { equipment, metadata, playerInfo } from './entities.js'
import { sound, stack } from './items.js'
import { mapData } from './maps.js'
import { moves, placement } from './moves.js'
import { compound, nbt } from './nbt.js'
import { explosion, particleCloud } from './particles.js'
import { playerProfile } from './profile.js'
import { within } from './reader.js'
import { recipeBook } from './recipes.js'
import { json, message, toMessage } from './text.js'

/** @typedef {import('./reader.js').Reader} Reader */
/** @typedef {'status' | 'login' | 'configuration' | 'play'} State */
/** @typedef {Record<string, [string | null, (r: Reader) => object]>} Decoders */

const nothing = () => ({})

/** @param {Reader} r */
const spawnInfo = r => ({
  dimensionType: r.id('dimension_type'),
  dimension: r.identifier(),
  hashedSeed: r.i64(),
  gameMode: r.varint(0, 3),
  previousGameMode: r.since('26.3') ? r.varint(0, 4) - 1 : within(r.i8(), -1, 3),
  debug: r.bool(),
  flat: r.bool(),
  death: r.optional(() => [r.identifier(), r.position()]),
  portalCooldown: r.varint(0),
  seaLevel: r.varint(),
})

/** @param {Reader} r */
function clocks(r) {
  if (!r.since('26.1')) return [{ clock: 0, ticks: r.i64(), partial: 0, rate: Number(r.bool()) }]
  return r.list(() => ({ clock: r.id('world_clock'), ticks: r.varlong(), partial: r.f32(), rate: r.f32() }))
}

/** @param {Reader} r */
const borderMove = r => ({ oldSize: r.f64(), size: r.f64(), lerp: r.varlong() })

/** @param {Reader} r */
function customPayload(r) {
  const channel = r.identifier()
  return channel === 'brand' ? { channel, brand: r.string() } : { channel, payload: r.bytes(within(r.remaining, 0, 1048576)) }
}

/** @type {Decoders} */
const COMMON = {
  custom_payload: ['custom_payload', customPayload],
  keep_alive: ['keep_alive', r => ({ id: r.i64() })],
  update_tags: ['tags', r => ({
    registries: r.list(() => [r.identifier(), r.list(() => [r.identifier(), r.list(() => r.varint())])]),
  })],
}

/** @type {Record<State, Decoders>} */
const DECODERS = {
  status: {
    status_response: ['server_info', r => ({ status: json(r, 'status') })],
    pong_response: ['ping', r => ({ id: r.i64() })],
  },
  login: {
    login_disconnect: ['disconnect', r => toMessage(json(r, 'text'), r.facts)],
    hello: ['encryption_begin', r => ({
      serverId: r.string(20),
      publicKey: r.bytes(r.varint(0)),
      challenge: r.bytes(r.varint(0)),
      authenticate: r.bool(),
    })],
    login_compression: ['compress', r => ({ threshold: r.varint() })],
    login_finished: ['success', r => ({ ...playerProfile(r), ...r.since('26.2') && { session: r.uuid() } })],
  },
  configuration: {
    ...COMMON,
    disconnect: ['disconnect', message],
    update_enabled_features: ['feature_flags', r => ({ features: r.list(() => r.identifier()) })],
    select_known_packs: ['select_known_packs', r => ({
      packs: r.list(() => ({ namespace: r.string(), id: r.string(), version: r.string() })),
    })],
    registry_data: ['registry_data', r => ({
      registry: r.identifier(),
      entries: r.list(() => ({ name: r.identifier(), value: r.optional(nbt) })),
    })],
    finish_configuration: ['finish_configuration', nothing],
  },
  play: {
    ...COMMON,
    disconnect: ['kick_disconnect', message],
    bundle_delimiter: ['bundle_delimiter', nothing],
    ping: ['ping', r => ({ id: r.i32() })],
    pong_response: ['ping_response', r => ({ id: r.i64() })],
    award_stats: ['statistics', r => ({ statistics: r.list(() => ({ type: r.varint(0, 8), id: r.varint(0), value: r.varint() })) })],

    login: ['login', r => ({
      entity: r.i32(),
      hardcore: r.bool(),
      dimensions: r.list(() => r.identifier()),
      maxPlayers: r.varint(0),
      viewDistance: r.varint(2, 32),
      simulationDistance: r.varint(0),
      reducedDebug: r.bool(),
      respawnScreen: r.bool(),
      limitedCrafting: r.bool(),
      ...spawnInfo(r),
      ...r.since('26.2') && { onlineMode: r.bool() },
      secureChat: r.bool(),
    })],
    respawn: ['respawn', r => ({ ...spawnInfo(r), keep: within(r.u8(), 0, 3) })],
    change_difficulty: ['difficulty', r => ({ difficulty: r.varint(0, 3), locked: r.bool() })],
    player_abilities: ['abilities', r => ({ flags: within(r.u8(), 0, 15), flySpeed: r.f32(), walkSpeed: r.f32() })],
    player_position: ['position', r => ({ teleport: r.varint(), ...placement(r), relative: within(r.i32(), 0, 511) })],
    game_event: ['game_state_change', r => ({ event: within(r.u8(), 0, 13), value: r.f32() })],
    game_rule_values: ['game_rule_values', r => ({ values: Object.fromEntries(r.list(() => [r.identifier(), r.string()])) })],
    set_health: ['update_health', r => ({ health: r.f32(), food: r.varint(0, 20), saturation: r.f32() })],
    damage_event: ['damage_event', r => ({
      entity: r.varint(),
      type: r.id('damage_type'),
      attacker: r.varint(0) - 1,
      direct: r.varint(0) - 1,
      from: r.optional(() => [r.f64(), r.f64(), r.f64()]),
    })],
    hurt_animation: ['hurt_animation', r => ({ entity: r.varint(), yaw: r.f32() })],
    cooldown: ['set_cooldown', r => ({ group: r.identifier(), ticks: r.varint(0) })],
    player_combat_kill: ['death_combat_event', r => ({ entity: r.varint(), message: message(r) })],
    update_mob_effect: ['entity_effect', r => ({
      entity: r.varint(),
      effect: r.id('mob_effect'),
      amplifier: r.varint(0, 255),
      duration: r.varint(-1),
      flags: within(r.u8(), 0, 15),
    })],
    remove_mob_effect: ['remove_entity_effect', r => ({ entity: r.varint(), effect: r.id('mob_effect') })],
    set_experience: ['experience', r => ({ progress: within(r.f32(), 0, 1), level: r.varint(0), total: r.varint(0) })],
    initialize_border: ['initialize_world_border', r => ({
      x: r.f64(),
      z: r.f64(),
      ...borderMove(r),
      limit: r.varint(1),
      warningBlocks: r.varint(0),
      warningTime: r.varint(0),
    })],
    set_border_center: ['world_border_center', r => ({ x: r.f64(), z: r.f64() })],
    set_border_size: ['world_border_size', r => ({ size: r.f64() })],
    set_border_lerp_size: ['world_border_lerp_size', borderMove],
    set_border_warning_delay: ['world_border_warning_delay', r => ({ warningTime: r.varint(0) })],
    set_border_warning_distance: ['world_border_warning_reach', r => ({ warningBlocks: r.varint(0) })],
    set_time: ['update_time', r => ({ age: r.i64(), clocks: clocks(r) })],
    set_default_spawn_position: ['spawn_position', r => ({
      dimension: r.identifier(),
      position: r.position(),
      yaw: r.f32(),
      pitch: r.f32(),
    })],

    set_chunk_cache_center: ['update_view_position', r => ({ x: r.varint(), z: r.varint() })],
    set_chunk_cache_radius: ['update_view_distance', r => ({ radius: r.varint(2, 32) })],
    set_simulation_distance: ['simulation_distance', r => ({ distance: r.varint(0) })],
    chunk_batch_start: ['chunk_batch_start', nothing],
    chunk_batch_finished: ['chunk_batch_finished', r => ({ count: r.varint() })],
    level_chunk_with_light: ['map_chunk', chunk],
    forget_level_chunk: ['unload_chunk', r => ({ z: r.i32(), x: r.i32() })],
    light_update: ['update_light', r => ({ x: r.varint(), z: r.varint(), light: light(r) })],
    block_update: ['block_change', r => ({ ...r.position(), state: r.id('block_state') })],
    section_blocks_update: ['multi_block_change', sectionChanges],
    block_entity_data: ['tile_entity_data', r => ({ ...r.position(), type: r.id('block_entity_type'), nbt: compound(r) })],
    open_sign_editor: ['open_sign_entity', r => ({ ...r.position(), front: r.varint(0, 1) === 1 })],
    block_changed_ack: ['acknowledge_player_digging', r => ({ sequence: r.varint(0) })],
    block_destruction: ['block_break_animation', r => ({ breaker: r.varint(), position: r.position(), stage: r.i8() })],
    level_event: ['world_event', r => ({ event: r.i32(), position: r.position(), data: r.i32(), global: r.bool() })],
    block_event: ['block_action', r => ({ ...r.position(), action: r.u8(), value: r.u8(), block: r.facts.data.blocks[r.id('block')].name })],
    level_particles: ['world_particles', particleCloud],
    explode: ['explosion', explosion],
    sound: ['sound_effect', r => ({
      sound: sound(r),
      source: r.varint(0, 10),
      x: r.i32() / 8,
      y: r.i32() / 8,
      z: r.i32() / 8,
      volume: r.f32(),
      pitch: r.f32(),
      seed: r.i64(),
    })],

    player_info_update: ['player_info', playerInfo],
    player_info_remove: ['player_remove', r => ({ uuids: r.list(() => r.uuid()) })],
    add_entity: ['spawn_entity', r => ({
      entity: r.varint(),
      uuid: r.uuid(),
      type: r.facts.data.entities[r.id('entity_type')].name,
      position: r.vector(),
      velocity: r.velocity(),
      pitch: r.angle(),
      yaw: r.angle(),
      headYaw: r.angle(),
      data: r.varint(),
    })],
    remove_entities: ['entity_destroy', r => ({ entities: r.list(() => r.varint()) })],
    ...moves,
    entity_event: ['entity_status', r => ({ entity: r.i32(), event: r.i8() })],
    set_entity_motion: ['entity_velocity', r => ({ entity: r.varint(), velocity: r.velocity() })],
    take_item_entity: ['collect', r => ({ entity: r.varint(), collector: r.varint(), count: r.varint(1) })],
    set_entity_link: ['attach_entity', r => ({ entity: r.i32(), holder: r.i32() })],
    set_passengers: ['set_passengers', r => ({ entity: r.varint(), passengers: r.list(() => r.varint()) })],
    move_vehicle: ['vehicle_move', r => ({ position: r.vector(), yaw: r.f32(), pitch: r.f32() })],
    set_entity_data: ['entity_metadata', r => ({ entity: r.varint(), values: metadata(r) })],
    set_equipment: ['entity_equipment', r => ({ entity: r.varint(), slots: equipment(r) })],
    update_attributes: ['entity_update_attributes', r => ({
      entity: r.varint(),
      attributes: r.list(() => ({
        attribute: r.id('attribute'),
        base: r.f64(),
        modifiers: r.list(() => [r.identifier(), r.f64(), r.varint(0, 2)]),
      }), 128),
    })],

    open_screen: ['open_window', r => ({ menu: r.varint(), type: r.id('menu'), title: message(r) })],
    container_close: ['close_window', r => ({ menu: r.varint() })],
    container_set_content: ['window_items', r => ({ menu: r.varint(), revision: r.varint(), items: r.list(stack), cursor: stack(r) })],
    container_set_slot: ['set_slot', r => ({ menu: r.varint(), revision: r.varint(), slot: r.i16(), item: stack(r) })],
    container_set_data: ['craft_progress_bar', r => ({ menu: r.varint(), index: r.i16(), value: r.i16() })],
    set_cursor_item: ['set_cursor_item', r => ({ item: stack(r) })],
    ...recipeBook,
    update_recipes: ['declare_recipes', r => ({
      itemSets: r.list(() => [r.identifier(), r.list(() => r.id('item'))]),
      stonecutter: r.list(() => demand(false, 'unknown-packet', 'no decoder for stonecutter recipes')),
    })],
    map_item_data: ['map', mapData],
    set_held_slot: ['held_item_slot', r => ({ slot: r.varint() })],

    system_chat: ['system_chat', r => ({ ...message(r), overlay: r.bool() })],
    tab_list: ['playerlist_header', r => ({ header: message(r), footer: message(r) })],
    commands: ['declare_commands', r => ({ nodes: r.list(commandNode), root: r.varint() })],
    command_suggestions: ['tab_complete', r => ({
      id: r.varint(),
      start: r.varint(),
      length: r.varint(),
      matches: r.list(() => ({ match: r.string(), tooltip: r.optional(message) })),
    })],
  },
}

/** The official names of the packets, by minecraft-data's. */
const OFFICIAL = Object.fromEntries(Object.entries(DECODERS).map(([state, decoders]) =>
  [state, new Map(Object.entries(decoders).map(([name, [alias]]) => [alias, name]))]))

/**
 * Returns the name of a packet: the official one, if the checker has a decoder for it.
 * @param {import('../facts.js').Facts} facts
 * @param {State} state
 * @param {number} id
 * @returns {string}
 */
function packetName({ packets, data }, state, id) {
  const listed = packets[state].clientbound[id] ?? `id ${id}`
  return data.protocol ? OFFICIAL[state].get(listed) ?? `"${listed}"` : listed
}

/** The names of all packets that have a decoder: those that the server sends. */
export const KINDS = [...new Set(Object.values(DECODERS).flatMap(Object.keys))]

/**
 * Decodes one packet, from its id to its last byte.
 * @param {State} state
 * @param {Reader} r
 * @returns {{name: string, fields: any}}
 */
export function decode(state, r) {
  const name = packetName(r.facts, state, r.varint())
  const [, read] = DECODERS[state][name] ?? []
  try {
    demand(read, 'unknown-packet', `no decoder in the ${state} state`)
    const fields = read(r)
    demand(r.remaining === 0, 'spare-bytes', `${r.remaining} left over`)
    return { name, fields }
  } catch (error) {
    error.message = `${name}: ${error.message}`
    throw error
  }
}
