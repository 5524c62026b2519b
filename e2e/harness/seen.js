/** The entities of a type that a player has been shown. */
export const inSight = (player, type) => [...player.level.entities.values()].filter(entity => entity.type === type)

/** The health that a player was last told of. */
export const health = player => player.all('set_health').at(-1).health

/** A stack in words, such as "3 stone". */
export const spell = stack => stack ? `${stack.count} ${stack.name}` : 'nothing'
