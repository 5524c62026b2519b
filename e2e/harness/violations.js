import assert from 'node:assert/strict'

const VIOLATION = /^\S+ WARN violation name=(\S+) check=(\S+) vl=(\S+) cancelled=(\w+)/
/** The checks whose table is not named after them. */
const TABLES = { 'moving.nofall': 'moving.runfly.nofall', 'moving.flying': 'moving.runfly.flying', 'moving.bedflying': 'moving.runfly.bedflying' }

/**
 * Reads a line of the log, and returns null if it tells of no violation.
 * @param {string} line
 */
export function readViolation(line) {
  const match = VIOLATION.exec(line)
  return match && { name: match[1], check: match[2], vl: Number(match[3]), cancelled: match[4] === 'true', line }
}

/**
 * @param {string} expected a check's name or its family
 * @param {string} check
 */
export function covers(expected, check) {
  return `${check}.`.startsWith(`${expected}.`)
}

/**
 * Fails if a check failed that the test did not expect: an honest player was accused, or the test's client is not honest.
 * @param {string} output a server's log
 * @param {string[]} expected
 */
export function checkViolations(output, expected) {
  const accused = output.split('\n').map(readViolation).filter(found => found && !expected.some(name => covers(name, found.check)))
  assert.ok(accused.length === 0, `the anti-cheat reported what is not in server.expectViolations:\n${accused.map(found => found.line).join('\n')}`)
}

/**
 * @param {boolean} active
 * @returns {(...checks: string[]) => Record<string, boolean>}
 */
const switchChecks = active => (...checks) => Object.fromEntries(checks.map(check => [`anticheat.checks.${TABLES[check] ?? check}.active`, active]))

/** Returns the settings that switch checks on. */
export const checksOn = switchChecks(true)
/** Returns the settings that switch checks off. */
export const checksOff = switchChecks(false)
