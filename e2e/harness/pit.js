// Players who move a known set of items between pockets, containers and the ground.
import { randomInt } from 'node:crypto'
import { DIG } from './player.js'

export const NAMES = ['Ann', 'Bob', 'Cat']
const [PICK_UP, QUICK_MOVE, SWAP, THROW, GATHER] = [0, 1, 2, 4, 6]
const OUTSIDE = -999

// The players stand in a pit at 0, 0, where four chunks in four region files meet. Its walls are the containers.
const PIT = {
  '-1 -60 -2': 'chest[facing=south,type=right]',
  '0 -60 -2': 'chest[facing=south,type=left]',
  '-2 -60 0': 'ender_chest',
  '-1 -60 1': 'barrel',
  '0 -61 0': 'hopper[facing=south]',
  '0 -61 1': 'barrel',
}
const CONTAINERS = Object.keys(PIT).map(place => place.split(' ').map(Number))
const EACH = { diamond: 100, emerald: 70, ender_pearl: 30, iron_pickaxe: 2 }
const LOOSE = { gold_ingot: 64, shulker_box: 1, apple: 9 }
const LOOSE_TAG = '{Items:[{Slot:0b,id:"gold_ingot",count:64},'
  + '{Slot:1b,id:"shulker_box",count:1,components:{"minecraft:container":[{slot:0,item:{id:"minecraft:apple",count:9}}]}}]}'
export const ALL = { ...Object.fromEntries(Object.entries(EACH).map(([name, count]) => [name, count * NAMES.length])), ...LOOSE }

const pick = list => list[randomInt(list.length)]

function clickAtRandom(player) {
  const { menu, revision, slots, cursor } = player.inventory
  const shown = [...menu.slots.slice(0, menu.size), ...slots.slice(9, 45)]
  const filled = shown.flatMap((stack, slot) => stack ? [slot] : [])
  const any = randomInt(shown.length)
  const some = pick([...filled, any])
  const [mode, slot, mouseButton] = pick([
    [PICK_UP, cursor ? any : some, randomInt(2)],
    [PICK_UP, pick([some, OUTSIDE]), 1],
    [QUICK_MOVE, some, 0],
    [QUICK_MOVE, some, 0],
    [SWAP, some, randomInt(9)],
    [THROW, some, pick([0, 0, 1])],
    [GATHER, any, 0],
  ])
  player.send('window_click', { windowId: menu.id, stateId: revision, slot, mouseButton, mode, changedSlots: [], cursorItem: undefined })
}

/** Takes about a tick. */
export async function act(player) {
  const { menu } = player.inventory
  if (!menu?.slots || randomInt(6) === 0) {
    if (menu) player.send('close_window', { windowId: menu.id })
    player.look(randomInt(360), randomInt(90))
    player.send('block_dig', { status: DIG.drop, location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 })
    return player.click(pick(CONTAINERS))
  }
  for (let clicks = 0; clicks < 3; clicks++) clickAtRandom(player)
  return player.dig([0, -60, 0], DIG.abort)
}

/** Builds the pit around the players of NAMES, and hands out ALL. */
export async function buildPit(server) {
  await server.run(
    'fill -2 -60 -2 1 -57 1 glass',
    'fill -1 -60 -1 0 -58 0 air',
    ...Object.entries(PIT).map(([place, block]) => `setblock ${place} ${block} strict`),
    'tp @a 0.0 -60 0.0',
    ...Object.entries(EACH).map(([name, count]) => `give @a ${name} ${count}`),
    `setblock -1 -59 -1 barrel${LOOSE_TAG}`,
    'gamerule block_drops false',
    'setblock -1 -59 -1 air destroy',
  )
}
