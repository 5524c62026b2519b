import { isCompound } from '../decode/nbt.js'
import { demand } from '../fault.js'
import { bare } from '../names.js'

/** @typedef {import('../registries.js').Registries} Registries */

const STEPS = ['brand', 'features', 'packs', 'registries', 'tags']

/** The registries whose every entry is named by some item's default components. */
const NEEDED_WHOLE = ['chicken_variant', 'trim_material', 'jukebox_song', 'decorated_pot_pattern', 'block_transformer']

const NEEDED_ENTRIES = {
  'worldgen/biome': ['plains'],
  damage_type: `in_fire campfire lightning_bolt on_fire lava hot_floor in_wall cramming drown starve cactus fall
    ender_pearl fly_into_wall out_of_world generic magic wither dragon_breath dry_out sweet_berry_bush freeze
    stalagmite outside_border generic_kill spear`.split(/\s+/),
  instrument: ['ponder_goat_horn'],
}

const NEEDED_TAGS = {
  damage_type: ['is_fire', 'is_explosion', 'bypasses_shield'],
  banner_pattern: 'bordure_indented creeper field_masoned flow flower globe guster mojang piglin skull'
    .split(' ').map(pattern => `pattern_item/${pattern}`),
  // Without these the client stays, but cannot climb, swim or dig at the right speed.
  block: ['climbable', 'mineable/axe', 'mineable/hoe', 'mineable/pickaxe', 'mineable/shovel'],
  fluid: ['water', 'lava'],
}

/** The registry that a "#tag" belongs to, by the key that holds it. */
const TAG_KEYS = {
  infiniburn: 'block',
  blocks: 'block',
  immune_blocks: 'block',
  timelines: 'timeline',
  dialogs: 'dialog',
  supported_items: 'item',
  primary_items: 'item',
  items: 'item',
  exclusive_set: 'enchantment',
  type: 'entity_type',
  entity_type: 'entity_type',
}

/** The registry of an entry that another entry names, by the key that holds it. */
const ENTRY_KEYS = { default_clock: 'world_clock', clock: 'world_clock', damage_type: 'damage_type', environment: 'test_environment' }

/**
 * Returns the fields that all of the game's entries in a registry have, each with a sample.
 * @param {Map<string, Record<string, any>>} entries
 */
function neededFields(entries) {
  const values = [...entries.values()]
  return Object.entries(values[0]).filter(([key, sample]) => values.every(value => typeof value[key] === typeof sample))
}

/** Known packs, registries and tags. */
export class ConfigurationRules {
  #facts
  #registries
  #knowsCorePack = false
  /** @type {Set<string>} */
  #done = new Set()

  /** @param {import('../checker.js').Checker} checker */
  constructor(checker) {
    this.#facts = checker.facts
    this.#registries = checker.registries
  }

  /** @type {import('../checker.js').Handlers} */
  received = {
    custom_payload: ({ channel }) => { if (channel === 'brand') this.#done.add('brand') },
    update_enabled_features: ({ features }) => { if (features.includes('vanilla')) this.#done.add('features') },
    select_known_packs: ({ packs }) => {
      for (const version of this.#facts.packVersions) {
        demand(packs.some(pack => isCorePack(pack) && pack.version === version), 'known-packs', `${version} is not offered`)
      }
      this.#done.add('packs')
    },
    registry_data: ({ registry, entries }) => {
      demand(this.#done.has('packs'), 'configuration-order', 'came before the known packs')
      demand(this.#facts.corePack.has(registry), 'registry-data', `the client takes no registry ${registry}`)
      const known = this.#registries.entries.get(registry) ?? []
      const needed = neededFields(this.#facts.corePack.get(registry))
      this.#registries.entries.set(registry, known.concat(entries.map(entry => this.#resolve(registry, entry, needed))))
      this.#done.add('registries')
    },
    update_tags: ({ registries }) => {
      for (const [registry, tags] of registries) {
        demand(this.#registries.exists(registry), 'tag-registry', registry)
        this.#registries.tags.set(registry, new Map(tags))
      }
      this.#done.add('tags')
    },
    finish_configuration: () => {
      for (const step of STEPS) demand(this.#done.has(step), 'configuration-order', `no ${step} came`)
      checkMinimum(this.#registries)
      checkTagIds(this.#registries)
      for (const entries of this.#registries.entries.values()) {
        for (const { name, value } of entries) checkReferences(this.#registries, name, '', value)
      }
    },
  }

  /** @type {import('../checker.js').Handlers} */
  sent = {
    select_known_packs: ({ packs }) => {
      this.#knowsCorePack = packs.some(pack => isCorePack(pack) && this.#facts.packVersions.includes(pack.version))
    },
  }

  /**
   * @param {string} registry
   * @param {{name: string, value: Record<string, any> | null}} entry
   * @param {[string, any][]} needed
   */
  #resolve(registry, { name, value: sent }, needed) {
    const value = sent ?? (this.#knowsCorePack ? this.#facts.corePack.get(registry).get(name) : null)
    demand(value, 'registry-data', `${registry} ${name} has no data`)
    demand(registry === 'block_transformer' ? !sent || Array.isArray(sent) : isCompound(value), 'registry-data', `${registry} ${name} has the wrong type`)
    for (const [key, sample] of needed) {
      const listsForTag = Array.isArray(value[key]) && typeof sample === 'string' && /^#.+:/.test(sample)
      demand(typeof value[key] === typeof sample || listsForTag, 'registry-data', `${registry} ${name} lacks ${key}`)
    }
    return { name, value, inline: sent !== null }
  }
}

/** @param {{namespace: string, id: string}} pack */
const isCorePack = ({ namespace, id }) => namespace === 'minecraft' && id === 'core'

/** @param {Registries} registries */
function checkMinimum(registries) {
  for (const [registry, own] of registries.facts.corePack) {
    const names = (registries.entries.get(registry) ?? []).map(entry => entry.name)
    demand(names.length > 0 || !registry.endsWith('_variant'), 'registry-minimum', `${registry} is empty`)
    demand(new Set(names).size === names.length, 'registry-minimum', `${registry} has an entry twice`)
    const needed = NEEDED_WHOLE.includes(registry) ? own.keys() : NEEDED_ENTRIES[registry] ?? []
    for (const name of needed) demand(names.includes(name), 'registry-minimum', `${registry} lacks ${name}`)
  }
  for (const [registry, tags] of Object.entries(NEEDED_TAGS)) {
    for (const tag of tags) demand(registries.hasTag(registry, tag), 'tag-minimum', `${registry} lacks #${tag}`)
  }
  // Without it the client stays, but a horse that it rides sinks.
  demand(!registries.facts.since('26.3') || registries.hasTag('fluid', 'entity_floatable'), 'tag-minimum', 'fluid lacks #entity_floatable')
}

/** @param {Registries} registries */
function checkTagIds(registries) {
  for (const [registry, tags] of registries.tags) {
    const size = registries.size(registry)
    demand(size > 0, 'tag-registry', `${registry} has tags but was not sent`)
    for (const [tag, ids] of tags) demand(ids.every(id => id >= 0 && id < size), 'registry-id', `${registry} #${tag}`)
  }
}

/**
 * @param {Registries} registries
 * @param {string} owner the entry's name
 * @param {string} key the key that holds the value
 * @param {any} value
 */
function checkReferences(registries, owner, key, value) {
  if (Array.isArray(value)) {
    for (const element of value) checkReferences(registries, owner, key, element)
  } else if (isCompound(value) && key === 'tags') {
    // Before 26.3, a damage predicate names its tag without the mark.
    demand(registries.hasTag('damage_type', bare(value.id.replace(/^#/, ''))), 'cross-reference', `${owner} mentions #${value.id}`)
  } else if (isCompound(value)) {
    for (const [childKey, child] of Object.entries(value)) checkReferences(registries, owner, childKey, child)
  } else if (typeof value === 'string' && /^#.+:/.test(value)) {
    demand(registries.hasTag(TAG_KEYS[bare(key)], bare(value.slice(1))), 'cross-reference', `${owner} mentions ${value}`)
  } else if (typeof value === 'string' && Object.hasOwn(ENTRY_KEYS, key)) {
    demand(registries.has(ENTRY_KEYS[key], bare(value)), 'cross-reference', `${owner} mentions ${value}`)
  }
}
