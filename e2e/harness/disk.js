// Faults of the disk, for one server's own folder. None needs root, and root is spared none.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, readdirSync, statSync } from 'node:fs'
import path from 'node:path'

/** @typedef {import('./server.js').Server} Server */
/** @typedef {{fill: () => void, free: () => void, fault: RegExp}} Disk `fault` is what the log says, with its advice */

/**
 * Lets no file of the server's grow or change while it is "full", which fails writes as a full disk does.
 * @param {Server} server
 * @returns {Disk}
 */
export function limitedDisk(server) {
  const limit = (bytes) => {
    server.wrapper = ['prlimit', `--fsize=${bytes}:`]
    if (server.process && !server.process.exit) execFileSync('prlimit', [`--fsize=${bytes}:`, `--pid=${server.process.child.pid}`])
  }
  return { fill: () => limit(0), free: () => limit('unlimited'), fault: /file too large[^]*advice.*ulimit -f/ }
}

/**
 * Puts the server's data on a small tmpfs that only the server sees. Where private mounts are not allowed, it gives a `limitedDisk`.
 * @param {import('node:test').TestContext} t
 * @param {Server} server not yet started
 * @returns {Promise<Disk>}
 */
export async function smallDisk(t, server) {
  const data = path.join(server.dir, 'data')
  mkdirSync(data)
  const mount = ['--user', '--map-root-user', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=4m tmpfs "$0" && echo mounted && exec cat', data]
  if (spawnSync('unshare', mount, { input: '' }).status !== 0) {
    t.diagnostic('private mounts are not allowed here, so a limit on file size stands in for the full disk')
    return limitedDisk(server)
  }
  // The mount lasts as long as this process, which ends with its input.
  const holder = spawn('unshare', mount)
  t.after(() => holder.stdin.end())
  await once(holder.stdout, 'data')
  const enter = [`--target=${holder.pid}`, '--user', '--mount', '--preserve-credentials']
  server.wrapper = ['nsenter', ...enter]
  const inside = (...command) => spawnSync('nsenter', [...enter, ...command])
  const ballast = path.join(data, 'ballast')
  return {
    fill: () => inside('dd', 'if=/dev/zero', `of=${ballast}`, 'bs=4k', 'count=1024', 'oflag=append', 'conv=notrunc'),
    free: () => inside('rm', ballast),
    fault: /no space left on device[^]*advice.*the disk is full/,
  }
}

/**
 * Holds the server to the permissions of files, which root could otherwise ignore.
 * @param {Server} server not yet started
 */
export function heedPermissions(server) {
  if (process.getuid() === 0) server.wrapper = ['setpriv', '--inh-caps=-dac_override', '--bounding-set=-dac_override']
}

/**
 * Takes the right to write from a file, or a folder and all in it, while a function runs.
 * @param {string} target
 * @param {() => Promise<void>} during
 */
export async function whileReadOnly(target, during) {
  const setMode = (mode) => {
    chmodSync(target, mode)
    const names = statSync(target).isDirectory() ? readdirSync(target, { recursive: true }) : []
    for (const name of names) chmodSync(path.join(target, name), mode)
  }
  setMode(0o500)
  try {
    await during()
  } finally {
    setMode(0o700)
  }
}
