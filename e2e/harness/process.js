import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { Journal } from './journal.js'
import { program } from './programs.js'

/** @typedef {{code: number | null, signal: string | null}} Exit */

/** @type {Set<import('node:child_process').ChildProcess>} */
const children = new Set()

// A test file that crashes or is cancelled leaves no server behind.
process.on('exit', () => children.forEach(child => child.kill('SIGKILL')))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

/** One run of the binary, with its output as lines. */
export class Process {
  /** @type {Journal<string>} standard output and standard error */
  lines = new Journal(() => this.tail())
  /** @type {Exit | null} */
  exit = null

  /**
   * @param {string[]} args
   * @param {boolean} onTerminal whether to run it on a pseudo-terminal, which util-linux's `script` provides
   * @param {string[]} [wrapper] a command that becomes the binary, with other limits or rights
   */
  constructor(args, onTerminal, wrapper = []) {
    const command = [...wrapper, program('bastion'), ...args]
    const quoted = command.map(word => `'${word.replaceAll('\'', '\'\\\'\'')}'`).join(' ')
    this.child = onTerminal
      ? spawn('script', ['-qefc', `stty cols 200 rows 50; exec ${quoted}`, '/dev/null'], { env: { ...process.env, SHELL: '/bin/sh', TERM: 'xterm' } })
      : spawn(command[0], command.slice(1))
    children.add(this.child)
    for (const input of [this.child.stdout, this.child.stderr]) {
      createInterface({ input }).on('line', line => this.lines.add(line))
    }
    // A write that races with the exit shows up as a missing reply.
    this.child.stdin.on('error', () => {})
    this.child.on('error', error => this.lines.close(error))
    this.child.on('close', (code, signal) => {
      children.delete(this.child)
      this.exit = { code, signal }
      this.lines.close(new Error(`the server ended with ${signal ?? code}`))
    })
  }

  get output() { return this.lines.entries.join('\n') }

  tail() {
    return ['the server last wrote:', ...this.lines.entries.slice(-12).map(line => `  ${line.slice(0, 300)}`)].join('\n')
  }

  /** Waits for the process to end, and kills it if it will not. */
  async ended() {
    try {
      return await this.lines.until(() => this.exit, 'the server to end')
    } finally {
      this.child.kill('SIGKILL')
    }
  }
}
