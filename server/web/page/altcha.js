// Solves an ALTCHA version 2 challenge with the algorithm SHA-256 and cost 1:
// finds the counter for which SHA-256(salt, nonce, counter) starts with
// keyPrefix. The hash is computed here because browsers withhold crypto.subtle
// from http:// pages.

/** @typedef {{parameters: {salt: string, nonce: string, keyPrefix: string}}} Challenge */

const HASHES_PER_SLICE = 10000

/** @type {number[]} */
const primes = []
for (let n = 2; primes.length < 64; n++) {
  if (primes.every(prime => n % prime !== 0)) primes.push(n)
}

// SHA-256's constants are the first 32 bits after the point of these roots.
const INITIAL = Int32Array.from(primes.slice(0, 8), prime => (Math.sqrt(prime) % 1) * 2 ** 32)
const ROUNDS = Int32Array.from(primes, prime => (Math.cbrt(prime) % 1) * 2 ** 32)

/**
 * Hashes a message that fits in one block.
 * @param {Int32Array} w 64 words: the padded block, then room to work in
 * @param {Int32Array} digest gets the 8 words of the hash
 */
function sha256(w, digest) {
  for (let i = 16; i < 64; i++) {
    const x = w[i - 15]
    const y = w[i - 2]
    w[i] = w[i - 16] + w[i - 7]
      + ((x >>> 7 | x << 25) ^ (x >>> 18 | x << 14) ^ (x >>> 3))
      + ((y >>> 17 | y << 15) ^ (y >>> 19 | y << 13) ^ (y >>> 10)) | 0
  }
  let a = INITIAL[0], b = INITIAL[1], c = INITIAL[2], d = INITIAL[3]
  let e = INITIAL[4], f = INITIAL[5], g = INITIAL[6], h = INITIAL[7]
  for (let i = 0; i < 64; i++) {
    const first = h + ROUNDS[i] + w[i] + ((e & f) ^ (~e & g))
      + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) | 0
    const second = ((a & b) ^ (a & c) ^ (b & c))
      + ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) | 0
    h = g
    g = f
    f = e
    e = d + first | 0
    d = c
    c = b
    b = a
    a = first + second | 0
  }
  digest[0] = INITIAL[0] + a
  digest[1] = INITIAL[1] + b
  digest[2] = INITIAL[2] + c
  digest[3] = INITIAL[3] + d
  digest[4] = INITIAL[4] + e
  digest[5] = INITIAL[5] + f
  digest[6] = INITIAL[6] + g
  digest[7] = INITIAL[7] + h
}

/** @param {string} hex */
const toWords = hex => Int32Array.from(hex.match(/.{8}/g) || [], word => parseInt(word, 16))

/** @param {Int32Array} words */
const toHex = words => Array.from(words, word => (word >>> 0).toString(16).padStart(8, '0')).join('')

/** Lets the page draw. Unlike a timer, a message is not slowed in a background tab. */
function breathe() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = resolve
    port2.postMessage(null)
  })
}

/**
 * @param {Challenge} challenge
 * @returns {Promise<{counter: number, derivedKey: string}>}
 */
async function solve({ parameters: { salt, nonce, keyPrefix } }) {
  const start = toWords(salt + nonce)
  const wanted = toWords(keyPrefix)[0]
  const block = new Int32Array(64)
  const digest = new Int32Array(8)
  block.set(start)
  block[start.length + 1] = 1 << 31 // The padding: one bit, and at the end the length in bits.
  block[15] = (start.length + 1) * 32
  for (let counter = 0; ; counter++) {
    if (counter % HASHES_PER_SLICE === 0) await breathe()
    block[start.length] = counter
    sha256(block, digest)
    if (digest[0] === wanted && toHex(digest).startsWith(keyPrefix)) return { counter, derivedKey: toHex(digest) }
  }
}

const form = /** @type {HTMLFormElement} */ (document.querySelector('form'))
const button = /** @type {HTMLButtonElement} */ (form.querySelector('button'))
const answer = /** @type {HTMLInputElement} */ (form.querySelector('input'))
const status = /** @type {HTMLElement} */ (document.getElementById('status'))

// The work waits for a press, so that a link preview that runs scripts verifies nobody.
form.addEventListener('submit', async (event) => {
  event.preventDefault()
  if (button.hasAttribute('aria-disabled')) return
  button.setAttribute('aria-disabled', 'true') // A disabled button would lose the focus.
  button.textContent = form.dataset.checking || ''
  status.textContent = form.dataset.wait || ''
  const challenge = JSON.parse(form.dataset.challenge || '')
  answer.value = btoa(JSON.stringify({ challenge, solution: await solve(challenge) }))
  form.submit()
})
button.disabled = false

// The Back button must not bring back a page that is stuck on "Checking".
window.addEventListener('pageshow', (event) => {
  if (event.persisted) window.location.reload()
})
