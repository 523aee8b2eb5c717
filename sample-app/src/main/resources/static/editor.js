import {morph} from './morph.js';
import {Outbox} from './outbox.js';

const form = document.getElementById('editor');
const notice = document.getElementById('notice');
const newItem = form.elements.newItem;

const outbox = new Outbox(form, {
  state(text) {
    document.getElementById('sync').textContent = text;
  },

  refused(page) {
    form.parentElement.inert = false;
    showWaitingText();
    notice.textContent = (page.getElementById('explanation') ?? page.querySelector('p'))?.textContent ?? 'That did not work.';
  },

  page(page, url, answered) {
    const fresh = page.getElementById('editor');
    if (!fresh) {
      location.assign(url);
      return;
    }
    const focused = document.activeElement;
    const neighbour = focused.closest('li')?.nextElementSibling?.querySelector('.title');
    morph(form, fresh, field => outbox.requests.some(request => field.name in request.fields)
        || (field === focused && field.name in answered.fields));
    notice.textContent = answered.outdated ? 'Another tab may have changed this draft. Look it over, then try again.' : '';

    if (answered.decides || answered.outdated) {
      form.parentElement.inert = false;
      const next = form.querySelector('#problem, .conflict, [aria-invalid=true]') ?? form.elements.save;
      next.focus();
      next.scrollIntoView({block: 'center'});
    } else if (document.activeElement !== focused) {
      // The focus follows an item that has moved, or passes on from one that has gone.
      (focused.isConnected ? focused : neighbour ?? newItem).focus();
    }
  },
});

form.addEventListener('input', ({target}) => outbox.change(target.name, target.type === 'checkbox' ? target.checked : target.value));

form.addEventListener('submit', event => {
  const button = event.submitter;
  if (button.id === 'cancel') {
    outbox.requests = [];
    return;
  }
  event.preventDefault();
  const fields = {};
  if ('adds' in button.dataset) {
    fields.newItem = newItem.value;
    newItem.value = '';
    if (button.id === 'add') newItem.focus();
  }
  // What is typed after Save would have no draft to go to.
  if (button.id === 'save') form.parentElement.inert = true;
  outbox.click(button.formAction, fields, 'decides' in button.dataset);
});

addEventListener('beforeunload', event => outbox.requests.length > 0 && event.preventDefault());

// By the second click of a double click, another item's button may be under the pointer.
form.addEventListener('click', event => event.detail > 1 && event.target.matches('button') && event.preventDefault());

// A title wraps, and is still one line.
form.addEventListener('keydown', event => {
  if (event.key === 'Enter' && !event.isComposing && event.target.matches('textarea')) event.preventDefault();
});

/** After a reload or a refusal, the fields show what has not reached the draft yet. */
function showWaitingText() {
  for (const {url, fields} of outbox.requests) {
    for (const [name, value] of Object.entries(fields)) {
      const field = form.elements[name];
      if (field) field[field.type === 'checkbox' ? 'checked' : 'value'] = url.endsWith('/items') ? '' : value;
    }
  }
}

showWaitingText();
outbox.send();
