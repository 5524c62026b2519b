/** What the checker demands. The planted-fault test breaks every one of these. */
export const RULES = Object.freeze({
  frame: 'a frame is 1 to 2097151 bytes behind a length of at most three',
  compression: 'a packet is compressed from the threshold on, and inflates to its stated size of at most 8 MiB',
  silence: 'something arrives at least every 30 s',
  'unknown-packet': 'the checker has a decoder for the packet in this state',
  'short-packet': 'a packet holds all its fields',
  'spare-bytes': 'a packet holds nothing but its fields',
  value: 'numbers, booleans, lengths and enumerations are in range',
  string: 'a string is UTF-8 within its limit',
  identifier: 'an identifier has only the allowed characters',
  'registry-id': 'an id or tag names something in its registry',
  nbt: 'NBT is well formed',
  'modified-utf8': 'NBT strings are modified UTF-8',
  text: 'a text component has content, and only current style keys',
  url: 'a link is http or https, with a host, in the characters that java.net.URI takes',
  translation: 'a message uses a translation that exists, with its arguments',
  status: 'the status response is JSON of the right shape',
  bundle: 'a bundle holds at most 4096 packets',
  ping: 'a ping differs from all that are unanswered, so that a pong names one of them',
  'login-order': 'encryption, compression and login_finished come once each, in that order',
  'awaited-reply': 'the server waits for the reply that ends a step',
  profile: 'a profile has a valid name and at most 16 properties',
  textures: 'a skin is base64 JSON with its textures, and carries a signature in base64',
  'known-packs': 'the core pack is offered in every version of the client\'s protocol',
  'configuration-order': 'brand, features, packs, registries and tags come before the finish',
  'registry-data': 'an entry has its fields, unless a pack that the client knows supplies them',
  'registry-minimum': 'the entries that the client looks up by name are sent, once',
  'tag-minimum': 'the tags that the client looks up by name are sent',
  'tag-registry': 'tags are sent only for registries that the client has',
  'cross-reference': 'whatever an entry mentions is sent too',
  'login-first': 'login is the first play packet',
  dimension: 'a player is put in a dimension that login listed',
  'join-complete': 'every login and respawn brings position, level, game event 13, inventory and ground',
  'border-order': 'a level gets its whole world border before any change to it',
  'border-shape': 'a border is 1 to 59999968 blocks wide round a centre within its limit, and a move takes time',
  'keep-alive': 'a keep-alive is answered before the next is sent',
  'chunk-centre': 'a chunk follows its centre and lies within reach of it',
  'chunk-batch': 'chunks come in counted batches, with few unanswered',
  'chunk-missing': 'changes are to chunks that the client holds',
  sections: 'a chunk has exactly the sections of its dimension',
  'palette-bits': 'a container states the width that the client will use',
  palette: 'every index lies inside its palette',
  'block-count': 'the non-air count is true',
  'fluid-count': 'the fluid count is true',
  heightmap: 'the three heightmaps have the right size and agree with the blocks',
  'block-entity': 'block entities match their blocks, and none that is drawn is missing',
  'sign-editor': 'the editor is opened on a sign that the client already holds',
  light: 'light masks fit the dimension, with one array of 2048 bytes a bit',
  'player-info': 'a player is listed before being updated or spawned',
  'entity-id': 'entity ids start at 1, are unique, and are known when used',
  'entity-kind': 'a packet suits the kind of its entity',
  riding: 'nothing rides itself, and only a rider has a vehicle put back',
  metadata: 'each metadata index exists, with its own serializer',
  item: 'a stack or template is not air, and names no component twice',
  'map-picture': 'a patch lies within the map, with one known colour a pixel',
  'map-missing': 'the picture of a map that is held in the gate is sent',
  slot: 'slot numbers fit the menu',
  'menu-id': 'a menu opens under a new id other than 0, and no packet is for one that the server has not opened or has closed',
  'menu-contents': 'an opened menu gets its contents, before any single slot',
  ack: 'the highest sequence number is acknowledged, and no other',
  'command-tree': 'the command tree has valid nodes and no cycle',
  suggestions: 'suggestions answer a request and lie within its text',
})

/** @typedef {keyof typeof RULES} Rule */

/** A breach of one rule. */
export class Fault extends Error {
  /**
   * @param {Rule} rule
   * @param {string} detail
   */
  constructor(rule, detail) {
    super(`[${rule}] ${detail}`)
    this.rule = rule
  }
}

/**
 * Throws a fault unless the condition holds.
 * @param {unknown} condition
 * @param {Rule} rule
 * @param {string} detail
 * @returns {asserts condition}
 */
export function demand(condition, rule, detail) {
  if (!condition) throw new Fault(rule, detail)
}
