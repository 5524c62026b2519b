/** The registries and tags that one client holds. Names lack the default namespace. */
export class Registries {
  /** @type {Map<string, {name: string, value: Record<string, any>, inline: boolean}[]>} */
  entries = new Map()
  /** @type {Map<string, Map<string, number[]>>} */
  tags = new Map()

  /** @param {import('./facts.js').Facts} facts */
  constructor(facts) {
    this.facts = facts
  }

  /** @param {string} registry */
  exists(registry) {
    return Object.hasOwn(this.facts.builtIn, registry) || this.facts.corePack.has(registry)
  }

  /**
   * @param {string} registry
   * @returns {number}
   */
  size(registry) {
    return this.facts.builtIn[registry] ?? this.entries.get(registry)?.length ?? 0
  }

  /**
   * @param {string} registry
   * @param {string} name
   */
  has(registry, name) {
    return this.entries.get(registry)?.some(entry => entry.name === name) ?? false
  }

  /**
   * @param {string} registry
   * @param {string} tag
   */
  hasTag(registry, tag) {
    return this.tags.get(registry)?.has(tag) ?? false
  }
}
