// Stacks and the layout of every item component. Components carry no length, so each has to be understood.
import { demand } from '../fault.js'
import { compound, nbt } from './nbt.js'
import { playerName, profile, properties } from './profile.js'
import { text } from './text.js'

/** @typedef {import('./reader.js').Reader} Reader */
/** @typedef {(r: Reader) => any} Read */
/** @typedef {{name: string, count: number, components: Record<string, any>, removed: string[]}} Stack */

/** @type {Record<string, Read>} */
const { unit, bool, int, natural, positive, i32, f32, f64, string, name, position, uuid } = {
  unit: () => true,
  bool: r => r.bool(),
  int: r => r.varint(),
  natural: r => r.varint(0),
  positive: r => r.varint(1),
  i32: r => r.i32(),
  f32: r => r.f32(),
  f64: r => r.f64(),
  string: r => r.string(),
  name: r => r.identifier(),
  position: r => r.position(),
  uuid: r => r.uuid(),
}

/** @type {(...fields: Read[]) => Read} */
const record = (...fields) => r => fields.map(read => read(r))
/** @type {(read: Read, limit?: number) => Read} */
const list = (read, limit) => r => r.list(read, limit)
/** @type {(read: Read) => Read} */
const optional = read => r => r.optional(read)
/** @type {(ifTrue: Read, ifFalse: Read) => Read} */
const either = (ifTrue, ifFalse) => r => r.bool() ? ifTrue(r) : ifFalse(r)
/** @type {(...cases: Read[]) => Read} */
const oneOf = (...cases) => r => cases[r.varint(0, cases.length - 1)](r)
/** @type {(count: number) => Read} */
const choice = count => r => r.varint(0, count - 1)
/** @type {(registry: string) => Read} */
const id = registry => r => r.id(registry)
/** @type {(registry: string, inline: Read) => Read} */
const holder = (registry, inline) => r => r.holder(registry, inline)
/** @type {(registry: string) => Read} */
const holderSet = registry => r => r.holderSet(registry)
/** @type {(read: Read) => Read} */
const filterable = read => record(read, optional(read))
/** @type {(version: string, read: Read, before: Read) => Read} */
const since = (version, read, before) => r => r.since(version) ? read(r) : before(r)
/**
 * Before 26.1, some entries could be given by name in place of their id.
 * @type {(registry: string, read: Read) => Read}
 */
const onceNamed = (registry, read) => since('26.1', read, either(read, (r) => {
  const entry = r.identifier()
  demand(r.registries.has(registry, entry), 'registry-id', `${registry} has no entry ${entry}`)
  return entry
}))
/**
 * Before 26.1, some sets could only be a tag.
 * @type {(registry: string) => Read}
 */
const onceTag = registry => since('26.1', holderSet(registry), name)
/** @type {Read} */
const effectDetails = r => record(int, int, bool, bool, bool, optional(effectDetails))(r)

export const sound = holder('sound_event', record(name, optional(f32)))
const dye = choice(16)
const effect = record(id('mob_effect'), effectDetails)
const consumeEffects = list(oneOf(record(list(effect), f32), holderSet('mob_effect'), unit, since('26.3', record(f32, bool), f32), sound))
const enchantments = list(record(id('enchantment'), choice(256)))
const explosion = record(choice(5), list(i32), list(i32), bool, bool)
const kineticCondition = optional(record(int, f32, f32))
const entityData = record(id('entity_type'), compound)
const trimMaterial = holder('trim_material', since('26.3', record(name, text), record(string, list(record(name, string)), text)))
const swing = record(choice(3), int)
const blockPredicates = list(record(
  optional(holderSet('block')),
  optional(list(record(string, either(string, record(optional(string), optional(string)))))),
  optional(compound),
  list(component),
  list(record(either(id('data_component_predicate_type'), id('data_component_type')), nbt), 64),
))

/** @type {Record<string, Read>} */
const LAYOUTS = {
  custom_data: compound,
  max_stack_size: r => r.varint(1, 99),
  max_damage: positive,
  damage: natural,
  unbreakable: unit,
  use_effects: record(bool, bool, f32),
  custom_name: text,
  minimum_attack_charge: f32,
  damage_type: onceNamed('damage_type', id('damage_type')),
  item_name: text,
  item_model: name,
  lore: list(text, 256),
  rarity: choice(4),
  enchantments,
  can_place_on: blockPredicates,
  can_break: blockPredicates,
  attribute_modifiers: list(record(id('attribute'), name, f64, choice(3), choice(11), oneOf(unit, unit, text))),
  custom_model_data: record(list(f32), list(bool), list(string), list(i32)),
  tooltip_display: record(bool, list(id('data_component_type'))),
  repair_cost: natural,
  creative_slot_lock: unit,
  enchantment_glint_override: bool,
  intangible_projectile: compound,
  food: record(natural, f32, bool),
  consumable: record(f32, choice(12), sound, bool, consumeEffects),
  use_remainder: template,
  use_cooldown: record(f32, optional(name)),
  damage_resistant: onceTag('damage_type'),
  tool: record(list(record(holderSet('block'), optional(f32), optional(bool))), f32, natural, bool),
  weapon: record(natural, f32),
  attack_range: record(f32, f32, f32, f32, f32, f32),
  enchantable: positive,
  equippable: record(choice(8), sound, optional(name), optional(name), optional(holderSet('entity_type')), bool, bool, bool, bool, bool, sound),
  repairable: holderSet('item'),
  glider: unit,
  tooltip_style: name,
  death_protection: consumeEffects,
  blocks_attacks: record(f32, f32, list(record(f32, optional(holderSet('damage_type')), f32, f32)), f32, f32, f32, optional(onceTag('damage_type')), optional(sound), optional(sound)),
  piercing_weapon: record(bool, bool, optional(sound), optional(sound)),
  kinetic_weapon: record(int, int, kineticCondition, kineticCondition, kineticCondition, f32, f32, optional(sound), optional(sound)),
  swing_animation: swing,
  attack_animation: swing,
  interact_animation: swing,
  additional_trade_cost: int,
  stored_enchantments: enchantments,
  dye,
  dyed_color: i32,
  map_color: i32,
  map_id: int,
  map_decorations: compound,
  map_post_processing: choice(2),
  charged_projectiles: list(template),
  bundle_contents: list(template),
  potion_contents: record(optional(id('potion')), optional(i32), list(effect), optional(string)),
  potion_duration_scale: f32,
  suspicious_stew_effects: list(record(id('mob_effect'), int)),
  writable_book_content: list(filterable(r => r.string(1024)), 100),
  written_book_content: record(filterable(r => r.string(32)), string, choice(4), list(filterable(text)), bool),
  trim: record(trimMaterial, holder('trim_pattern', record(name, text, bool))),
  debug_stick_state: compound,
  entity_data: entityData,
  bucket_entity_data: compound,
  block_entity_data: record(id('block_entity_type'), compound),
  instrument: onceNamed('instrument', holder('instrument', since('26.3', record(sound, f32, f32, natural, text), record(sound, f32, f32, text)))),
  provides_trim_material: onceNamed('trim_material', trimMaterial),
  ominous_bottle_amplifier: choice(5),
  jukebox_playable: onceNamed('jukebox_song', holder('jukebox_song', record(sound, text, f32, int))),
  provides_banner_patterns: onceTag('banner_pattern'),
  recipes: nbt,
  lodestone_tracker: record(optional(record(name, position)), bool),
  firework_explosion: explosion,
  fireworks: record(int, list(explosion, 256)),
  profile: record(either(profile, record(optional(playerName), optional(uuid), properties)), optional(name), optional(name), optional(name), optional(bool)),
  note_block_sound: name,
  banner_patterns: list(record(holder('banner_pattern', record(name, string)), dye)),
  base_color: dye,
  pot_decorations: since('26.3', r => r.repeat(4, optional(template)), list(id('item'), 4)),
  container: list(since('26.1', optional(template), stack), 256),
  block_state: list(record(string, string)),
  bees: list(record(entityData, int, int)),
  lock: compound,
  container_loot: compound,
  break_sound: sound,
  'villager/variant': choice(7),
  'fox/variant': choice(2),
  'salmon/size': choice(3),
  'parrot/variant': choice(5),
  'tropical_fish/pattern': natural,
  'mooshroom/variant': choice(2),
  'rabbit/variant': natural,
  'horse/variant': choice(7),
  'llama/variant': choice(4),
  'axolotl/variant': choice(5),
  'painting/variant': holder('painting_variant', record(int, int, name, optional(text), optional(text))),
  'chicken/variant': onceNamed('chicken_variant', id('chicken_variant')),
  'zombie_nautilus/variant': onceNamed('zombie_nautilus_variant', id('zombie_nautilus_variant')),
  ...Object.fromEntries('wolf/collar cat/collar sheep/color shulker/color cushion/color tropical_fish/base_color tropical_fish/pattern_color'
    .split(' ').map(type => [type, dye])),
  ...Object.fromEntries(['wolf', 'pig', 'cow', 'frog', 'cat'].map(mob => [`${mob}/variant`, id(`${mob}_variant`)])),
  ...Object.fromEntries(['wolf', 'pig', 'cow', 'chicken', 'cat'].map(mob => [`${mob}/sound_variant`, id(`${mob}_sound_variant`)])),
}

/** The layouts that entity metadata shares with items. */
export const { profile: resolvableProfile, 'painting/variant': paintingVariant } = LAYOUTS

/**
 * @param {Reader} r
 * @returns {[string, any]}
 */
function component(r) {
  const type = r.facts.components[r.id('data_component_type')]
  demand(LAYOUTS[type], 'unknown-packet', `no decoder for the component ${type}`)
  return [type, LAYOUTS[type](r)]
}

/**
 * @param {Reader} r
 * @param {number} item
 * @param {number} count
 * @returns {Stack}
 */
function withComponents(r, item, count) {
  demand(item > 0 && count > 0, 'item', `${count} of ${r.facts.data.items[item].name}`)
  const [adding, removing] = [r.varint(0), r.varint(0)]
  const added = r.repeat(adding, component)
  const removed = r.repeat(removing, () => r.facts.components[r.id('data_component_type')])
  demand(new Set([...added.map(([type]) => type), ...removed]).size === adding + removing, 'item', 'a component comes twice')
  return { name: r.facts.data.items[item].name, count, components: Object.fromEntries(added), removed }
}

/**
 * Reads a stack nested in another. From 26.1 the item comes before the count.
 * @param {Reader} r
 */
export function template(r) {
  const nested = r.since('26.1') ? withComponents(r, r.id('item'), r.varint()) : stack(r)
  // The two orders differ in nothing else that would show.
  demand(nested && nested.count <= 99, 'item', `a nested stack of ${nested?.count ?? 0}`)
  return nested
}

/**
 * @param {Reader} r
 * @returns {Stack | null}
 */
export function stack(r) {
  const count = r.varint(0)
  return count === 0 ? null : withComponents(r, r.id('item'), count)
}
