// What the tests of web verification share: the browser, and servers that hand out links.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync } from 'node:fs'
import path from 'node:path'
import { after } from 'node:test'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { PATIENCE_MS } from '../harness/journal.js'
import { SECRET } from '../harness/player.js'
import { ROOT } from '../harness/programs.js'
import { Server } from '../harness/server.js'

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {import('node:test').TestContext} TestContext */
/** @typedef {import('../harness/server.js').Settings} Settings */

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap(name => process.env.PATH.split(path.delimiter).map(folder => path.join(folder, name)))
  .find(existsSync)

/** Options for a test that needs the browser: it skips without one, except in CI, where it fails. */
export const NEEDS_CHROMIUM = { skip: !executablePath && !process.env.CI && 'Chromium is not on the PATH' }

/** The keys hold SECRET, so the harness fails a test in which one reaches a log or a file. */
export const KEYS = [`${SECRET}-3f9c1a7be04d58263cb1`, `${SECRET}-b81e6d02c7f34a59d6e0`]

/** A server that is its own backend. */
export const BUILT_IN = Object.freeze({ 'verify.enabled': true, 'verify.altcha-difficulty': 20_000, 'web.enabled': true, 'web.address': '127.0.0.1:0' })

/** Browsers trust 127.0.0.1 as they do https://. Under this name they treat a page as they would on a real http:// site. */
const UNTRUSTED_HOST = 'verify.test'

export const SCREENS = { phone: { width: 360, height: 740 }, desktop: { width: 1280, height: 800 } }
export const SCREENSHOTS = path.join(ROOT, 'build', 'screenshots')

/** @type {Promise<import('playwright-core').Browser> | undefined} */
let browser
after(async () => (await browser)?.close())

/**
 * Opens a tab on a phone's screen. Its test fails if a script throws or the page's policy blocks anything.
 * @param {TestContext} t
 * @param {import('playwright-core').BrowserContextOptions} [options]
 */
export async function newTab(t, options) {
  assert.ok(executablePath, 'Chromium is not on the PATH')
  browser ??= chromium.launch({
    executablePath,
    // No other name resolves, so nothing leaves the machine.
    args: ['--disable-gpu', '--disable-quic', '--no-proxy-server', `--host-resolver-rules=MAP ${UNTRUSTED_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`],
  })
  const page = await (await browser).newPage({ viewport: SCREENS.phone, ...options })
  page.setDefaultTimeout(PATIENCE_MS)
  /** @type {string[]} */
  const faults = []
  page.on('pageerror', error => faults.push(error.message))
  page.on('console', (message) => {
    if (/Content.Security.Policy/.test(message.text())) faults.push(message.text())
  })
  t.after(async () => {
    await page.close()
    assert.deepEqual(faults, [])
  })
  return page
}

/**
 * @param {Page} page
 * @param {string} link
 */
export function open(page, link) {
  return page.goto(link.replace('127.0.0.1', UNTRUSTED_HOST))
}

/**
 * Waits for a page with this heading.
 * @param {Page} page
 * @param {string} name
 */
export function shows(page, name) {
  return page.getByRole('heading', { name }).waitFor()
}

/**
 * Opens a link in a new tab, and does as it asks.
 * @param {TestContext} t
 * @param {string} link
 */
export async function solveLink(t, link) {
  const page = await newTab(t)
  await open(page, link)
  await page.getByRole('button').click()
  await shows(page, 'You’re verified')
}

/**
 * Audits a page for accessibility and fit on each screen, light and dark, and leaves pictures in build/screenshots.
 * @param {Page} page
 * @param {string} name
 */
export async function inspect(page, name) {
  mkdirSync(SCREENSHOTS, { recursive: true })
  await page.evaluate(axe.source)
  for (const [screen, colorScheme] of [['phone', 'light'], ['phone', 'dark'], ['desktop', 'light']]) {
    await page.setViewportSize(SCREENS[screen])
    await page.emulateMedia({ colorScheme })
    await page.screenshot({ path: path.join(SCREENSHOTS, `${name}-${screen}-${colorScheme}.png`), caret: 'initial' })
    await audit(page, `${name}, ${screen}, ${colorScheme}`)
  }
  await fitsSmallPhone(page, name)
}

/**
 * Demands that axe, which the page has loaded, finds no fault.
 * @param {Page} page
 * @param {string} name
 */
export async function audit(page, name) {
  const { faults, measured } = await page.evaluate(`axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations, passes }) => ({
    faults: violations.map(({ help, nodes }) => help + ': ' + nodes[0].html),
    measured: passes.some(({ id }) => id === 'color-contrast'),
  }))`)
  assert.deepEqual(faults, [], name)
  assert.ok(measured, 'the audit measured no contrast')
}

/**
 * Demands that a page does not scroll sideways, and leaves it on a phone's screen.
 * @param {Page} page
 * @param {string} name
 */
export async function fitsSmallPhone(page, name) {
  await page.setViewportSize({ width: 320, height: 568 })
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320, `${name} is too wide for a small phone`)
  await page.setViewportSize(SCREENS.phone)
}

/**
 * Returns the link in a text.
 * @param {string} text
 */
export function linkIn(text) {
  const [link] = /http:\/\/127\.0\.0\.1:\d+\/v\/\w{10}\b/.exec(text) ?? assert.fail(`no link in: ${text}`)
  return link
}

/**
 * Waits in the gate for a link.
 * @param {import('../harness/player.js').Player} player
 */
export async function linkFor(player) {
  return linkIn(await player.hears(/http:/))
}

/**
 * Starts `bastion verify-server` on a server's folder, and returns its URL.
 * @param {Server} backend
 */
export async function launchBackend(backend) {
  backend.process = backend.launch('verify-server')
  return `http://${(await backend.logs(/ web server address=(\S+)/))[1]}`
}

/**
 * Makes the folder of a verify-server that accepts KEYS.
 * @param {TestContext} t
 * @param {Settings} [settings]
 */
export function newBackend(t, settings) {
  return new Server(t, { 'web.address': '127.0.0.1:0', 'verify.altcha-difficulty': 20_000, 'verify.api-keys': KEYS, ...settings })
}
