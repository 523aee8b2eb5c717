// The server answers with whole pages and redirects, so the application also works without this file.

const notice = document.getElementById('notice');

document.addEventListener('htmx:configRequest', ({detail}) => {
  detail.headers.Accept = 'text/html';
});

document.addEventListener('htmx:beforeSwap', ({detail}) => {
  const {xhr} = detail;
  const editor = document.getElementById('editor');
  const revision = xhr.getResponseHeader('Workscope-Revision');
  notice.textContent = '';
  if (xhr.status >= 400 && xhr.status !== 422) {
    // The form stays as it was typed, with its old revision: if the draft did change, it asks for a reload.
    const page = new DOMParser().parseFromString(xhr.responseText, 'text/html');
    notice.textContent = page.getElementById('explanation')?.textContent ?? 'That did not work.';
  } else if (editor && !revision) {
    // The screen has ended, and the server has redirected to another page.
    detail.shouldSwap = false;
    location.assign(xhr.responseURL);
  } else if (editor) {
    detail.shouldSwap = true;
    editor.elements._screenRevision.value = revision;
  }
});

document.addEventListener('htmx:sendError', () => {
  notice.textContent = 'The server did not answer. Try again.';
});

// The keyboard's focus follows an item that moves.
document.addEventListener('htmx:afterSwap', ({detail}) => {
  const id = detail.requestConfig.elt.dataset.thenFocus;
  if (id) {
    const next = document.getElementById(id) ?? document.getElementById('new-item');
    (next.disabled ? next.closest('li').querySelector('.title') : next).focus();
  }
});

// Some browsers keep a page for Back although it is marked no-store.
addEventListener('pageshow', event => event.persisted && location.reload());
