// Keeps the overview up to date. Only the insides of [data-live] elements change,
// and those hold no link or button, so focus stays where it is.
const EVERY_MS = 5000

const pause = document.getElementById('pause')
const state = document.getElementById('state')
let paused = false
let timer

function say(text) {
  // A screen reader announces each change, so the same text is not written twice.
  if (state.textContent !== text) state.textContent = text
}

function copyLiveParts(html) {
  const fresh = new window.DOMParser().parseFromString(html, 'text/html')
  for (const part of document.querySelectorAll('[data-live]')) {
    const twin = fresh.getElementById(part.id)
    if (twin && twin.innerHTML !== part.innerHTML) part.innerHTML = twin.innerHTML
  }
}

async function refresh() {
  const response = await window.fetch(pause.dataset.source)
  if (response.status === 401) return 'Signed out. Use a new link.'
  if (!response.ok) throw new Error(response.statusText)
  const html = await response.text()
  if (!paused) copyLiveParts(html)
  return 'Live'
}

async function tick() {
  if (paused || document.hidden) return
  const outcome = await refresh().catch(() => 'No answer. Trying again…')
  if (!paused) say(outcome)
  window.clearTimeout(timer)
  timer = window.setTimeout(tick, EVERY_MS)
}

pause.addEventListener('click', () => {
  paused = !paused
  pause.textContent = paused ? 'Resume' : 'Pause'
  if (paused) say('Paused')
  tick()
})
document.addEventListener('visibilitychange', tick)

pause.hidden = false
say('Live')
timer = window.setTimeout(tick, EVERY_MS)
