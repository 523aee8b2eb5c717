// The server answers with whole pages and redirects, so the application also works without its scripts.

document.addEventListener('htmx:sendError', () => {
  document.getElementById('notice').textContent = 'The server did not answer. Try again.';
});

// A reload must not announce the same save again.
if (location.search === '?saved') {
  history.replaceState(null, '', location.pathname);
}

// Some browsers keep a page for Back although it is marked no-store.
addEventListener('pageshow', event => event.persisted && location.reload());
