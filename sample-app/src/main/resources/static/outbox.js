/**
 * Sends a tab's requests one at a time, since each needs the revision of the last. They wait in sessionStorage, so
 * neither a reload nor a lost connection drops one.
 */
export class Outbox {
  #form;
  #listener;
  #sending = false;
  #timer;
  /** Whether another tab has changed the draft in ways that this page does not show yet. */
  #behind = false;

  /** The listener is told of each new page, each refusal and the state of the draft. */
  constructor(form, listener) {
    this.#form = form;
    this.#listener = listener;
    this.requests = JSON.parse(sessionStorage.getItem(form.elements._screen.value) ?? '[]');
    // A decision that had not gone out was made on the page before this one.
    this.#withdrawDecisions(waiting => waiting.revision === undefined);
    document.addEventListener('visibilitychange', () => this.send());
  }

  /** Notes a field's new value. It is sent shortly, with whatever else has been typed by then. */
  change(name, value) {
    const last = this.requests.at(-1);
    if (last?.url === this.#form.action && last.revision === undefined) {
      last.fields[name] = value;
    } else {
      this.requests.push({url: this.#form.action, fields: {[name]: value}});
    }
    this.#remember();
    this.#listener.state('Storing the draft…');
    this.#timer ??= setTimeout(() => this.send(), 250);
  }

  /** Notes a click. One that decides about the draft counts only if the user has seen that draft. */
  click(url, fields, decides) {
    this.requests.push({url, fields, decides});
    if (this.#behind) this.#withdrawDecisions();
    this.#remember();
    this.#listener.state('Storing the draft…');
    this.send();
  }

  async send() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#sending || this.requests.length === 0) return;
    this.#sending = true;
    try {
      while (this.requests.length > 0 && await this.#post(this.requests[0])) this.#remember();
    } catch {
      // The same request goes out again. If it did arrive, the server knows it for a repeat.
      this.#listener.state('Offline. Your edits wait in this tab.');
      this.#timer ??= setTimeout(() => this.send(), 1000);
    } finally {
      this.#sending = false;
      this.#remember();
    }
  }

  /** Returns whether to go on with the next request. */
  async #post(request) {
    const {_screen, _screenRevision, _csrf} = this.#form.elements;
    request.revision ??= _screenRevision.value;
    // Without this, the same edit from another tab would make this one pass for a repeat.
    request.nonce ??= crypto.getRandomValues(new Uint32Array(2)).join('-');
    this.#remember();
    const response = await fetch(request.url, {
      method: 'POST',
      headers: {'Accept': 'text/html', 'X-CSRF-TOKEN': _csrf.value},
      body: new URLSearchParams({
        ...request.fields, partial: true, nonce: request.nonce, _screen: _screen.value, _screenRevision: request.revision,
      }),
      keepalive: document.hidden,
      signal: AbortSignal.timeout(30_000),
    });
    if (response.status > 500) throw new Error('The server cannot answer now');
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');

    if (response.ok || page.getElementById('editor')) {
      this.requests.shift();
      this.#behind = false;
      // The answer to a repeat also brings what other tabs have done since the request was first taken.
      if (Number(page.querySelector('[name=_screenRevision]')?.value) > Number(request.revision) + 1) this.#withdrawDecisions();
      this.#remember();
      this.#listener.page(page, response.url, request);
      if (this.requests.length === 0) this.#listener.state('Draft stored');
      return true;
    }
    delete request.revision;
    if (response.status === 409) {
      // Another tab has moved on. Edits name their items by key, so they still apply.
      _screenRevision.value = response.headers.get('Workscope-Revision') ?? _screenRevision.value;
      this.#behind = true;
      this.#withdrawDecisions();
      return true;
    }
    // The clicks are dropped. The text waits for the next try, with that of all new items in their one field.
    const fields = Object.assign({}, ...this.requests.map(waiting => waiting.fields));
    const unadded = this.requests.filter(waiting => waiting.url.endsWith('/items')).map(waiting => waiting.fields.newItem);
    if (unadded.length > 0) fields.newItem = [...new Set([...unadded, fields.newItem])].join(', ');
    this.requests = [{url: this.#form.action, fields}];
    this.#listener.refused(page);
    this.#listener.state('Not stored');
    return false;
  }

  #withdrawDecisions(among = () => true) {
    this.requests.filter(waiting => waiting.decides && among(waiting))
        .forEach(decision => Object.assign(decision, {url: this.#form.action, decides: false, outdated: true}));
  }

  #remember() {
    sessionStorage.setItem(this.#form.elements._screen.value, JSON.stringify(this.requests));
  }
}
