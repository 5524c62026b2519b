import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { test } from 'node:test'
import { program } from '../harness/programs.js'

const bench = (...args) => spawnSync(program('bench'), ['--server', program('bastion'), ...args], { encoding: 'utf8', timeout: 120_000 })

test('the benchmark measures a small crowd, and keeps what /profile wrote', { skip: process.platform !== 'linux' }, (t) => {
  const profiles = fs.mkdtempSync(path.join(os.tmpdir(), 'bastion-profiles-'))
  t.after(() => fs.rmSync(profiles, { recursive: true }))
  const run = bench('crowd', '--no-peer', '--players', '3', '--warm-up', '0s', '--duration', '2s', '--profiles', profiles)
  assert.match(run.stdout, /\| crowd +\| Bastion, 3 players +\| [\d.]+ cores, [1-9]\d* MB/, run.stderr)
  // A busy machine may be too slow for the run to count, but nothing else may go wrong.
  if (run.status !== 0) assert.match(run.stderr, /crowd is void: .* times a second/)
  assert.equal(run.stdout.includes('void'), run.status !== 0)

  const kept = name => fs.readFileSync(path.join(profiles, 'crowd', 'play', name))
  const summary = JSON.parse(kept('summary.json'))
  assert.ok(summary.Ticks > 0 && summary.Tick.Max > 0 && summary.Goroutines > 3 && summary.LiveHeap > 0)
  for (const name of ['cpu', 'heap', 'goroutine']) assert.ok(kept(`${name}.pprof`).length > 0, name)
})

test('an unknown scenario is refused', () => {
  const run = bench('crow')
  assert.equal(run.status, 1)
  assert.match(run.stderr, /no scenario "crow"[^]*crowd/)
})
