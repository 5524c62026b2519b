import assert from 'node:assert/strict'
import { test } from 'node:test'
import { data } from '../checker/facts.js'
import { inSight } from '../harness/seen.js'
import { LEVELS_AND_STACKS, startServer, UNAIMED } from '../harness/server.js'

const GROUND = -60
const [BODY, SADDLE] = [6, 7]
const AGGRESSIVE = 4
const FARMER = 5
const NEUTRAL = 6

const dropped = (player, name) => inSight(player, 'item')
  .reduce((sum, { metadata: { item } }) => sum + (item?.name === name ? item.count : 0), 0)

/** Waits until there is an entity of a type in sight, and returns it with its number once its fields have come. */
async function find(player, type) {
  const [id, entity] = await player.until(() => [...player.level.entities].find(([, other]) => other.type === type), `a ${type}`)
  await player.sync()
  return Object.assign(entity, { id })
}

/** Every tag that a mob's looks are read from. */
const LOOKS = `Age:-9000,IsBaby:1b,Variant:2,variant:"minecraft:cold",sound_variant:"minecraft:classic",CollarColor:3b,Strength:4,Tame:1b,
  ChestedHorse:1b,Sitting:1b,BatFlags:1b,HasNectar:1b,Type:"snow",type:"large",HasLeftHorn:1b,HasRightHorn:0b,MainGene:"brown",PuffState:2,
  RabbitType:3,has_egg:1b,sheared:1b,weather_state:"exposed",Pumpkin:0b,size:2,Size:1,AttachFace:1b,Color:5b,
  VillagerData:{type:"mod:moon",profession:"mod:pilot",level:99},CustomName:"Kit",LeftHanded:1b`.replace(/\s/g, '')

test('mobs are shown, fought and kept', async (t) => {
  const server = await startServer(t, { ...UNAIMED, ...LEVELS_AND_STACKS })
  let ann = await server.join('Ann')
  await server.run('difficulty normal', 'time set midnight', 'gamerule advance_time false', `tp Ann 8.5 ${GROUND} 2.5 0 0`)
  const clear = async () => {
    await server.run('gamerule mob_drops false', 'tp @e[type=!player] 8 -300 8', 'kill @e[type=!player]', 'gamerule mob_drops true')
  }

  await t.test('every species is shown as the client demands', async () => {
    const types = data.entitiesArray.filter(({ metadataKeys }) => metadataKeys.includes('mob_flags')).map(({ name }) => name)
    assert.ok(types.length > 80)
    await server.run(...types.map(type => `summon ${type} 8 ${GROUND} 20 {NoAI:1b,${LOOKS}}`))
    await ann.until(() => types.every(type => inSight(ann, type)[0]?.metadata.health > 0))
    assert.deepEqual(['cow', 'zombie', 'villager', 'creeper'].map(type => inSight(ann, type)[0].metadata.baby), [true, true, true, undefined])
    await clear()
    await ann.until(() => types.every(type => inSight(ann, type).length === 0))
  })

  await t.test('a zombie comes for a player, and a player kills a cow', async () => {
    await server.run(`summon zombie 12.5 ${GROUND} 6.5 {equipment:{head:{id:iron_helmet}},"bastion:level":5}`)
    const zombie = await find(ann, 'zombie')
    assert.equal(zombie.equipment[5].name, 'iron_helmet')
    assert.match(JSON.stringify(zombie.metadata.custom_name), /entity\.minecraft\.zombie/)
    await ann.until(() => zombie.metadata.mob_flags & AGGRESSIVE)
    await ann.packet('rotate_head', ({ entity }) => entity === zombie.id)
    await ann.packet('damage_event', ({ attacker }) => attacker === zombie.id)
    await clear()

    await server.run(`summon cow 8.5 ${GROUND} 5.4 {NoAI:1b,Health:0.1f}`)
    const cow = await find(ann, 'cow')
    const from = ann.mark()
    ann.send('attack', { entityId: cow.id })
    await ann.packet('sound', ({ source }) => source === NEUTRAL, from)
    await ann.until(() => cow.metadata.health === 0 && dropped(ann, 'beef') > 0)
    await ann.packet('add_entity', ({ type }) => type === 'experience_orb')
  })

  await t.test('other species keep their looks and their goods across a restart', async () => {
    await server.run(
      `summon villager 4.5 ${GROUND} 9.5 {VillagerData:{type:"minecraft:desert",profession:"minecraft:farmer",level:3}}`,
      `summon horse 12.5 ${GROUND} 9.5 {Variant:259,Tame:1b,equipment:{saddle:{id:saddle},body:{id:golden_horse_armor}}}`,
    )
    await server.restart()
    ann = await server.join('Ann')
    assert.deepEqual((await find(ann, 'villager')).metadata.villager_data.slice(1), [FARMER, 3])
    const horse = await find(ann, 'horse')
    assert.deepEqual([horse.metadata.type_variant, horse.equipment[BODY].name, horse.equipment[SADDLE].name], [259, 'golden_horse_armor', 'saddle'])
    await server.run('kill @e[type=horse]')
    await ann.until(() => inSight(ann, 'horse').length === 0)
    assert.deepEqual([dropped(ann, 'saddle'), dropped(ann, 'golden_horse_armor')], [1, 1])
  })
})
