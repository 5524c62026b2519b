// Text components, from NBT or JSON.
import { factsFor } from '../facts.js'
import { demand, Fault } from '../fault.js'
import { isCompound, nbt } from './nbt.js'
import { identifier } from './reader.js'

/** @typedef {import('./reader.js').Reader} Reader */
/** @typedef {{component: any, text: string}} Message a component and what a player reads of it */
/** @typedef {import('../facts.js').Facts} Facts */
/** @typedef {(value: any, facts: Facts) => unknown} Test */

const COLOUR = /^(#[0-9a-fA-F]{6}|black|white|gold|yellow|light_purple|dark_purple|(dark_)?(blue|green|aqua|red|gray))$/
const CONTENT = ['text', 'translate', 'keybind', 'score', 'selector', 'nbt', 'sprite', 'player']

/** @type {Test} */
const isString = value => typeof value === 'string'
/** @type {Test} */
const isFlag = value => [0, 1, false, true].includes(value)
/** @type {Test} */
const isTypable = value => isString(value) && [...value].every(c => c >= ' ' && c !== '\x7f' && c !== '§')
/** @type {Test} */
const isArgument = (value, facts) => ['number', 'bigint', 'boolean'].includes(typeof value) || validate(value, facts)

const URI_PART = String.raw`(?:[\w\-.~!$&'()*+,;=:@/?]|%[0-9a-f]{2})*`
const LINK = new RegExp(String.raw`^https?://(?:[\w.-]+|\[[0-9a-f:.]+\])(?::\d+)?(?:[/?]${URI_PART})?(?:#${URI_PART})?$`, 'i')

/** @type {Test} */
function link(url) {
  demand(isString(url) && LINK.test(url), 'url', `the client cannot open "${url}"`)
  return true
}

/** @type {Record<string, Test>} */
const CLICKS = {
  open_url: event => link(event.url),
  run_command: event => isTypable(event.command),
  suggest_command: event => isTypable(event.command),
  change_page: event => event.page >= 1,
  copy_to_clipboard: event => isString(event.value),
  show_dialog: event => isString(event.dialog) || isCompound(event.dialog),
  custom: event => identifier(event.id),
}

/** @type {Record<string, Test>} */
const HOVERS = {
  show_text: (event, facts) => validate(event.value, facts),
  show_item: (event, { data }) => identifier(event.id) !== 'air' && data.itemsByName[identifier(event.id)]
    && (event.count === undefined || (event.count >= 1 && event.count <= 99)),
  show_entity: (event, facts) => facts.data.entitiesByName[identifier(event.id)]
    && (isString(event.uuid) ? /^[0-9a-f-]{36}$/i.test(event.uuid) : event.uuid?.length === 4)
    && (event.name === undefined || validate(event.name, facts)),
}

/** @type {Record<string, Test>} */
const KEYS = {
  type: isString,
  text: isString,
  translate: isString,
  fallback: isString,
  keybind: isString,
  selector: isString,
  nbt: isString,
  block: isString,
  entity: isString,
  storage: isString,
  source: isString,
  interpret: isFlag,
  object: isString,
  atlas: identifier,
  sprite: identifier,
  hat: isFlag,
  separator: validate,
  bold: isFlag,
  italic: isFlag,
  underlined: isFlag,
  strikethrough: isFlag,
  obfuscated: isFlag,
  insertion: isString,
  font: identifier,
  player: value => isString(value) || isCompound(value),
  score: value => isString(value.name) && isString(value.objective),
  with: (value, facts) => (Array.isArray(value) || ArrayBuffer.isView(value)) && value.every(argument => isArgument(argument, facts)),
  extra: (value, facts) => Array.isArray(value) && validate(value, facts),
  color: value => COLOUR.test(value),
  shadow_color: value => Number.isInteger(value) || value.length === 4,
  click_event: value => CLICKS[value.action]?.(value),
  hover_event: (value, facts) => HOVERS[value.action]?.(value, facts),
}

/**
 * Throws unless the value is a component. An unknown key is a fault too, since the client would drop it unseen.
 * @param {any} component
 * @param {Facts} facts
 * @returns {true}
 */
function validate(component, facts) {
  if (isString(component)) return true
  if (Array.isArray(component)) {
    demand(component.length > 0, 'text', 'an empty list')
    return component.every(part => validate(part, facts))
  }
  demand(isCompound(component) && CONTENT.some(key => key in component), 'text', 'a component without content')
  for (const [key, value] of Object.entries(component)) {
    demand(Object.hasOwn(KEYS, key), 'text', `unknown key "${key}"`)
    demand(KEYS[key](value, facts), 'text', `bad value for "${key}"`)
  }
  return true
}

/**
 * Returns what an English client shows for a component.
 * @param {any} component
 * @returns {string}
 */
export function render(component, facts = factsFor()) {
  if (Array.isArray(component)) return component.map(part => render(part, facts)).join('')
  if (!isCompound(component)) return String(component)
  const own = 'translate' in component ? translate(component, facts) : component.text ?? component.keybind ?? ''
  return own + render(component.extra ?? '', facts)
}

/**
 * @param {{translate: string, fallback?: string, with?: any[]}} component
 * @param {Facts} facts
 */
function translate({ translate: key, fallback, with: args = [] }, facts) {
  const template = facts.data.language[key] ?? fallback
  demand(template !== undefined, 'translation', `the client has no "${key}"`)
  let next = 0
  return template.replace(/%%|%(?:(\d+)\$)?s/g, (match, number) => {
    if (match === '%%') return '%'
    const index = number ? number - 1 : next++
    demand(index < args.length, 'translation', `"${key}" lacks argument ${index + 1}`)
    return render(args[index], facts)
  })
}

/**
 * Reads a component that a player may have written, such as an item's name.
 * @param {Reader} r
 */
export function text(r) {
  const component = nbt(r)
  validate(component, r.facts)
  return component
}

/**
 * Checks a component that the server wrote.
 * @param {any} component
 * @param {Facts} facts
 * @returns {Message}
 */
export function toMessage(component, facts) {
  validate(component, facts)
  return { component, text: render(component, facts) }
}

/** @param {Reader} r */
export const message = r => toMessage(nbt(r), r.facts)

/**
 * @param {Reader} r
 * @param {import('../fault.js').Rule} rule what is broken if the string is not JSON
 * @returns {any}
 */
export function json(r, rule) {
  const source = r.string()
  try {
    return JSON.parse(source)
  } catch (error) {
    throw new Fault(rule, error.message)
  }
}
