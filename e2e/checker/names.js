/**
 * Removes the default namespace from an identifier.
 * @param {string} name
 */
export const bare = name => name.replace(/^minecraft:/, '')
