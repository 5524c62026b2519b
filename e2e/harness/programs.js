// Finds or builds the Go programs that the tests run.
import { execFileSync } from 'node:child_process'
import path from 'node:path'

export const ROOT = path.resolve(import.meta.dirname, '../..')

const PROGRAMS = {
  bastion: { variable: 'BASTION_BIN', source: './cmd/bastion' },
  bench: { variable: 'BASTION_BENCH', source: './cmd/bench' },
  loadbot: { variable: 'BASTION_LOADBOT', source: './cmd/loadbot' },
  mapreader: { variable: 'BASTION_MAPREADER', source: './e2e/mapreader' },
  regioncheck: { variable: 'BASTION_REGIONCHECK', source: './e2e/regioncheck' },
}

/**
 * Returns a program's path. Unless the environment names one, `go build` brings it up to date, once in a process.
 * @param {keyof typeof PROGRAMS} name
 * @returns {string}
 */
export function program(name) {
  const { variable, source } = PROGRAMS[name]
  if (!process.env[variable]) {
    const output = path.join(ROOT, 'build', 'e2e', name)
    execFileSync('go', ['build', '-buildvcs=false', '-o', output, source], { cwd: ROOT, stdio: 'inherit' })
    process.env[variable] = output
  }
  return path.resolve(process.env[variable])
}
