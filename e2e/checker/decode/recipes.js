// The packets of the recipe book.
import { demand } from '../fault.js'
import { template } from './items.js'

/** @typedef {import('./reader.js').Reader} Reader */

const CATEGORIES = 13
const BOOKS = ['crafting', 'furnace', 'blast_furnace', 'smoker']

/**
 * @param {Reader} r
 * @returns {unknown}
 */
function slotDisplay(r) {
  const type = r.facts.slotDisplays[r.varint(0)]
  const read = {
    empty: () => null,
    any_fuel: () => 'any_fuel',
    item: () => r.id('item'),
    item_stack: () => template(r),
    composite: () => r.list(slotDisplay),
  }[type]
  demand(read, 'unknown-packet', `no decoder for slot display ${type}`)
  return read()
}

/** @param {Reader} r */
function recipeDisplay(r) {
  const type = r.varint(0)
  demand(type <= 2, 'unknown-packet', `no decoder for recipe display ${type}`)
  if (type === 2) {
    return { cells: [slotDisplay(r)], fuel: slotDisplay(r), result: slotDisplay(r), station: slotDisplay(r), ticks: r.varint(0), experience: r.f32() }
  }
  const [width, height] = type === 1 ? [r.varint(1), r.varint(1)] : [0, 0]
  const cells = r.list(slotDisplay)
  demand(type === 0 || cells.length === width * height, 'slot', `${cells.length} cells in a pattern of ${width} by ${height}`)
  return { width, cells, result: slotDisplay(r), station: slotDisplay(r) }
}

/** @param {Reader} r */
function ingredient(r) {
  const count = r.varint(2) - 1 // Neither a tag nor an empty set, which a client refuses.
  return Array.from({ length: count }, () => r.id('item'))
}

/** @param {Reader} r */
const entry = r => ({
  id: r.varint(0),
  ...recipeDisplay(r),
  group: r.varint(0),
  category: r.varint(0, CATEGORIES - 1),
  needs: r.bool() ? r.list(ingredient) : null,
  flags: r.u8(),
})

/** @type {import('./packets.js').Decoders} */
export const recipeBook = {
  recipe_book_add: ['recipe_book_add', r => ({ entries: r.list(entry), replace: r.bool() })],
  recipe_book_settings: ['recipe_book_settings', r => Object.fromEntries(BOOKS.map(book => [book, { open: r.bool(), filtering: r.bool() }]))],
  place_ghost_recipe: ['craft_recipe_response', r => ({ menu: r.varint(), ...recipeDisplay(r) })],
}
