import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { after, before, describe, test } from 'node:test'
import { program, ROOT } from '../harness/programs.js'
import { Server } from '../harness/server.js'

const NEEDS_DPKG = { skip: !process.env.CI && spawnSync('dpkg-deb', ['--version']).status !== 0 && 'dpkg-deb is not installed' }

describe('the Debian package', NEEDS_DPKG, () => {
  let work, deb
  const run = (file, args, options) => execFileSync(file, args, { encoding: 'utf8', ...options })
  const unpacked = name => path.join(work, 'root', name)

  before(() => {
    work = mkdtempSync(path.join(tmpdir(), 'bastion-deb-'))
    deb = path.join(work, `bastion_1.2.0-rc1_${run('dpkg', ['--print-architecture']).trim()}.deb`)
    const env = { ...process.env, DPKG_DEB_COMPRESSOR_TYPE: 'none' }
    run(path.join(ROOT, 'scripts/pack-deb'), [program('bastion'), '1.2.0-rc1', work], { env })
    run('dpkg-deb', ['--raw-extract', deb, unpacked('')])
    process.env.BASTION_BIN = unpacked('usr/bin/bastion')
  })
  after(() => rmSync(work, { recursive: true, force: true }))

  test('is whole, and carries the manual and the licences', () => {
    assert.equal(run('dpkg-deb', ['--field', deb, 'Version']), '1.2.0~rc1\n')
    run('md5sum', ['--check', '--quiet', 'DEBIAN/md5sums'], { cwd: unpacked('') })
    const doc = name => readFileSync(unpacked(`usr/share/doc/bastion/${name}`), 'utf8')
    assert.match(doc('docs/install.md'), /bastion-console/)
    assert.match(doc('copyright'), /MIT License[^]*Mojang/)
    assert.match(doc('THIRD-PARTY-LICENSES'), /= Go =[^]*= go\.etcd\.io\/bbolt v\S+: LICENSE =+\s+The MIT License/)
  })

  test('serves a player from an empty folder as its unit would, with the console on a named pipe', async (t) => {
    const unit = readFileSync(unpacked('lib/systemd/system/bastion.service'), 'utf8')
    const [launcher, binary] = /^ExecStart=(.*)/m.exec(unit)[1].split(' ').map(unpacked)
    assert.equal(binary, program('bastion'))

    const server = new Server(t)
    server.wrapper = ['env', '-C', server.dir, `RUNTIME_DIRECTORY=${work}`, launcher]
    // Each line has a writer of its own, as with bastion-console. "r+" cannot hang if the server has gone.
    server.type = line => writeFileSync(path.join(work, 'console'), `${line}\n`, { flag: 'r+' })
    assert.deepEqual(readdirSync(server.dir), [])
    await server.start()
    assert.ok(existsSync(path.join(server.dir, 'config.toml')))

    const alice = await server.join('Alice')
    server.type('give Alice diamond 3')
    await alice.until(() => alice.count('diamond') === 3)
    assert.deepEqual(await server.kill('SIGTERM'), { code: 0, signal: null })

    await server.start()
    const again = await server.join('Alice')
    await again.until(() => again.count('diamond') === 3)
  })
})
