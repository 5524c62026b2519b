import assert from 'node:assert/strict'
import { mkdirSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { test } from 'node:test'
import axe from 'axe-core'
import { consoleSecret } from '../harness/dashboard.js'
import { moderatedServer, refusal } from '../harness/moderation.js'
import { audit, fitsSmallPhone, NEEDS_CHROMIUM, newTab, SCREENS, SCREENSHOTS, shows } from './verify-rig.js'

const MARKUP = '<img src=x onerror="document.title=1"><script>alert(1)</script> <b>Wide_WWWWWWWWWWW</b> stole &amp; ran'
const WIDE = 'Wide_WWWWWWWWWWW'

/** With SCREENSHOTS=1 every page is pictured and audited on each screen, light and dark. Otherwise the pages take turns. */
const EVERY_LOOK = Boolean(process.env.SCREENSHOTS)
const LOOKS = [['phone', 'light'], ['desktop', 'dark'], ['phone', 'dark'], ['desktop', 'light']]
let turn = 0

async function inspect(page, name) {
  mkdirSync(SCREENSHOTS, { recursive: true })
  await page.evaluate(axe.source)
  for (const [screen, colorScheme] of EVERY_LOOK ? LOOKS : [LOOKS[turn++ % LOOKS.length]]) {
    await page.setViewportSize(SCREENS[screen])
    await page.emulateMedia({ colorScheme })
    if (EVERY_LOOK) await page.screenshot({ path: path.join(SCREENSHOTS, `dashboard-${name}-${screen}-${colorScheme}.png`), fullPage: true, caret: 'initial' })
    await audit(page, `${name}, ${screen}, ${colorScheme}`)
  }
  await fitsSmallPhone(page, name)
  const low = await page.evaluate('[...document.querySelectorAll("button, .button, nav a")].filter(e => e.offsetHeight && e.offsetHeight < 44).map(e => e.outerHTML)')
  assert.deepEqual(low, [], `${name} has targets too small for a thumb`)
}

const button = (page, name) => page.getByRole('button', { name, exact: true })
const says = (page, text) => page.getByRole('alert').filter({ hasText: text }).waitFor()
const focused = page => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent')

async function tabTo(page, name) {
  for (let presses = 0; await focused(page) !== name; presses++) {
    assert.ok(presses < 20, `Tab does not reach ${name}`)
    await page.keyboard.press('Tab')
  }
}

/** Flies until the server has saved evidence of it. */
async function fly(server, player) {
  await server.teleport(player, [0.5, -60, 0.5])
  for (let tick = 1; tick <= 6; tick++) {
    player.move([0.5 + 0.09 * tick, -60, 0.5])
    await player.sync()
  }
  for (let tick = 1; tick <= 3; tick++) player.move([1.04 + 0.09 * tick, -60 + 0.42 * tick, 0.5], false)
  await server.violation('moving.runfly', player.name)
  await server.logs(/evidence saved/)
}

/** Serves one page on another port, and returns its URL. Browsers send it the dashboard's cookie, as it is the same site. */
async function otherOrigin(t, html) {
  const site = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(html))
  await new Promise(resolve => site.listen(0, '127.0.0.1', resolve))
  t.after(() => site.close().closeAllConnections())
  return `http://127.0.0.1:${site.address().port}/`
}

test('the dashboard in a browser', NEEDS_CHROMIUM, async (t) => {
  const server = await moderatedServer(t, {
    'web.enabled': true,
    'web.dashboard': true,
    'web.address': '127.0.0.1:0',
    'server.game-mode': 'survival',
    'anticheat.checks.moving.runfly.active': true,
  }).start()
  const [page, , , troll] = await Promise.all([newTab(t), server.join('Owner'), server.join('Helper'), server.join('Troll', { from: '127.20.0.9' })])
  await server.run('op Owner', ...['dashboard', 'verify', 'mute'].map(node => `perm user Helper set bastion.moderator.${node}`))
  const link = await consoleSecret(server, 'dashboard Owner')
  const { origin } = new URL(link)
  const home = `${origin}/dashboard`
  const requested = new Set()
  page.on('request', request => requested.add(new URL(request.url()).origin))
  await page.clock.install()

  await t.test('a stranger is asked to sign in, and a link works once', async () => {
    assert.equal((await page.goto(`${home}/queue`)).status(), 401)
    await inspect(page, 'signed-out')
    await page.goto(link)
    await page.getByText('Your link works once').waitFor()
    assert.equal(page.url(), `${home}/sign-in`)
    await inspect(page, 'sign-in')
    await button(page, 'Sign in').click()
    await shows(page, 'Overview')

    await page.goto(link)
    await button(page, 'Sign in').click()
    await says(page, 'Not signed in')
  })

  await t.test('a script on a verification page gets no hold on a dashboard that it opens', async () => {
    await page.goto(`${origin}/nothing`)
    const [popup] = await Promise.all([page.context().waitForEvent('page'), page.evaluate('void (window.held = window.open("/dashboard"))')])
    await shows(popup, 'Overview')
    assert.equal(await popup.evaluate('window.opener === null'), true)
    await popup.close()
  })

  await t.test('empty lists and a wrong name say so', async () => {
    await page.goto(`${home}/queue`)
    await shows(page, 'Nobody is waiting')
    await inspect(page, 'queue-empty')
    await page.goto(`${home}/reports`)
    await shows(page, 'No open reports')
    if (EVERY_LOOK) await inspect(page, 'reports-empty')
    assert.equal((await page.goto(`${home}/players/Nobody`)).status(), 404)
    await inspect(page, 'error')
  })

  await server.run('verification on')
  const newcomer = await server.join('Newcomer', { from: '127.10.0.7' })
  const wide = await server.join(WIDE, { from: '127.20.0.9' })

  await t.test('a waiting player is verified by keyboard', async () => {
    await page.goto(home)
    await tabTo(page, 'Queue')
    await page.keyboard.press('Enter')
    await shows(page, 'Queue')
    await tabTo(page, 'Verify Newcomer')
    await inspect(page, 'queue')
    const from = newcomer.mark()
    await page.keyboard.press('Enter')
    await says(page, /Done.*Newcomer/s)
    await server.logs(/admin action by=Owner command="\/?verify Newcomer"/)
    await newcomer.hears(/verified/, from)
    assert.equal(await button(page, 'Verify Newcomer').count(), 0)
    await page.locator('[role=alert]:focus').waitFor()
    if (EVERY_LOOK) await inspect(page, 'verified')
    await page.reload()
    assert.equal(await page.getByRole('alert').count(), 0)
  })

  await t.test('a form on another origin does nothing, even with the right token', async (st) => {
    const form = await page.locator('main form').evaluate(element => element.outerHTML)
    const elsewhere = await otherOrigin(st, form.replace('<form', `<form action="${home}/queue"`))
    await page.goto(elsewhere)
    const [response] = await Promise.all([page.waitForResponse(`${home}/queue`), button(page, `Verify ${WIDE}`).click()])
    assert.equal(response.status(), 403)
    assert.match((await response.request().allHeaders()).cookie, /=/)
    assert.match(await server.run(`status ${WIDE}`), /unverified/)
    requested.delete(new URL(elsewhere).origin)
    await page.waitForURL(`${home}/queue`)
  })

  await t.test('markup in a report stays text, and its sender is banned at one click', async () => {
    await fly(server, troll)
    await troll.command(`/report ${MARKUP}`, /report/i)
    await newcomer.command('/report Troll is flying around the spawn', /report/i)
    await wide.command('/report please let me in', /report/i)
    await page.goto(`${home}/reports`)
    assert.equal(await button(page, `Verify ${WIDE}`).count(), 1)
    const report = page.getByRole('article').filter({ hasText: 'stole' })
    assert.equal(await report.getByRole('blockquote').textContent(), MARKUP)
    assert.equal(await page.locator('blockquote *').count(), 0)
    await inspect(page, 'reports')

    await button(report, 'Ban Troll').click()
    await says(page, /Done.*Troll/s)
    await troll.until(() => troll.closed, 'Troll to be disconnected')
    assert.match(await refusal(server, 'Troll', '127.20.0.9'), /banned/)
    await button(page, 'Close the report from Troll').click()
    await shows(page, 'Closed')
    assert.equal(await page.getByText(MARKUP).count(), 1)
    if (EVERY_LOOK) await inspect(page, 'reports-closed')
  })

  await t.test('a player is found, and their page has their record and replay', async () => {
    await page.getByRole('link', { name: 'Players' }).click()
    await shows(page, 'Online now')
    await inspect(page, 'players')
    await page.getByRole('searchbox').fill('rol')
    await page.keyboard.press('Enter')
    await shows(page, 'Names like')
    if (EVERY_LOOK) await inspect(page, 'search')
    await page.getByRole('link', { name: 'Troll' }).click()

    await page.getByLabel('Reason').fill(MARKUP)
    await page.keyboard.press('Enter') // It must not press Unban.
    await page.getByLabel('Length').selectOption('1 hour')
    await button(page, 'Mute Troll').click()
    await says(page, 'Done')
    const text = await page.getByRole('main').innerText()
    for (const fact of ['banned by Owner', 'muted by Owner, until', MARKUP, '127.20.0.9', 'CHEAP-VPN', WIDE, 'moving.runfly']) assert.ok(text.includes(fact), `no ${fact} in: ${text}`)
    const picture = page.getByRole('img', { name: 'The path that failed moving.runfly' })
    await picture.scrollIntoViewIfNeeded()
    assert.equal(await picture.evaluate(image => image.decode().then(() => image.naturalWidth)), 1202)
    await inspect(page, 'player')
  })

  await t.test('the overview follows the server, keeps focus, and can be paused', async () => {
    await page.goto(home)
    const waiting = count => page.getByRole('link', { name: `Waiting now ${count}` })
    await waiting(1).focus()
    assert.equal(await page.getByRole('img', { name: 'over the last' }).count(), 4)
    await server.run('unverify Newcomer')
    await page.clock.fastForward(5000)
    await waiting(2).and(page.locator(':focus')).waitFor()

    await button(page, 'Pause').click()
    await page.evaluate('{ const real = fetch; window.asked = 0; window.fetch = url => (asked++, real(url)) }')
    await server.run('verify Newcomer')
    await page.clock.fastForward(20_000)
    assert.equal(await page.evaluate('asked'), 0)
    await button(page, 'Resume').click()
    await waiting(1).waitFor()
    await inspect(page, 'overview')
  })

  await t.test('without script, a helper sees only their own buttons, and is told of a refusal', async (st) => {
    const plain = await newTab(st, { javaScriptEnabled: false })
    await plain.goto(`${home}/sign-in`)
    await plain.getByLabel('paste the link').fill(await consoleSecret(server, 'dashboard Helper'))
    await plain.keyboard.press('Enter')
    await shows(plain, 'Overview')
    assert.deepEqual(await plain.getByRole('navigation').getByRole('link').allTextContents(), ['Overview', 'Queue', 'Players'])
    assert.equal(await plain.getByRole('img', { name: 'over the last' }).count(), 0)
    assert.equal((await plain.goto(`${home}/reports`)).status(), 403)
    await plain.goto(`${home}/queue`)
    assert.deepEqual(await plain.getByRole('main').getByRole('button').allTextContents(), ['Verify', 'Mute'])
    await server.run(`verify ${WIDE}`)
    await button(plain, `Verify ${WIDE}`).click()
    await says(plain, 'Not done')
  })

  await t.test('signing out ends the session, and no request has left the origin', async () => {
    await button(page, 'Sign out').click()
    await says(page, 'You are signed out')
    assert.equal((await page.goto(home)).status(), 401)
    assert.deepEqual([...requested], [origin])
  })
})
