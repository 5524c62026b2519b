// A link has its code after the #, which browsers send to nobody. This moves
// the code into the form, and out of the address bar.
function takeCode() {
  const code = window.location.hash.slice(1)
  if (!code) return
  document.getElementById('code').value = code
  document.getElementById('without-link').hidden = true
  document.getElementById('with-link').hidden = false
  window.history.replaceState(null, '', window.location.pathname)
}

window.addEventListener('hashchange', takeCode)
takeCode()
