import { demand } from '../fault.js'
import { within } from './reader.js'

/** @typedef {import('./reader.js').Reader} Reader */
/**
 * @typedef {object} CommandNode
 * @property {'root' | 'literal' | 'argument'} kind
 * @property {boolean} executable
 * @property {number[]} children
 * @property {number | null} redirect
 * @property {string} [name]
 * @property {string} [parser]
 * @property {any} [properties]
 * @property {string} [suggestions]
 */

/** @type {(number: 'f32' | 'f64' | 'i32' | 'i64') => (r: Reader) => object} */
const bounds = number => (r) => {
  const flags = within(r.u8(), 0, 3)
  return { min: flags & 1 ? r[number]() : null, max: flags & 2 ? r[number]() : null }
}

/** @type {Record<string, (r: Reader) => any>} */
const PROPERTIES = {
  'brigadier:float': bounds('f32'),
  'brigadier:double': bounds('f64'),
  'brigadier:integer': bounds('i32'),
  'brigadier:long': bounds('i64'),
  'brigadier:string': r => ['word', 'quotable', 'greedy'][r.varint(0, 2)],
  'minecraft:entity': r => within(r.u8(), 0, 3),
  'minecraft:score_holder': r => within(r.u8(), 0, 1),
  'minecraft:time': r => r.i32(),
  'minecraft:resource_or_tag': r => r.identifier(),
  'minecraft:resource_or_tag_key': r => r.identifier(),
  'minecraft:resource': r => r.identifier(),
  'minecraft:resource_key': r => r.identifier(),
  'minecraft:resource_selector': r => r.identifier(),
}

/**
 * @param {Reader} r
 * @returns {CommandNode}
 */
export function commandNode(r) {
  const flags = r.u8()
  const kind = ['root', 'literal', 'argument'][flags & 3]
  demand(kind && flags < 64 && (kind === 'argument' || !(flags & 16)), 'command-tree', `node flags ${flags}`)
  const node = { kind, executable: Boolean(flags & 4), children: r.list(() => r.varint()), redirect: flags & 8 ? r.varint() : null }
  if (kind !== 'root') node.name = r.string()
  if (kind === 'argument') {
    node.parser = r.facts.parsers[r.id('command_argument_type')]
    node.properties = PROPERTIES[node.parser]?.(r)
    if (flags & 16) node.suggestions = r.identifier()
  }
  return node
}
