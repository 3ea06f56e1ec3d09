// Builds the page from nodes and never from markup, so users' text stays text.

/** @typedef {Node | string | number | boolean | null | undefined | Children} Child What is false or empty is left out. */
/** @typedef {Child[]} Children */
/** @typedef {Record<string, unknown>} Properties */

/**
 * An element. Properties with a hyphen in their name, and "role" and "list", become attributes.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Properties} properties
 * @param {Children} children
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (/-|^(role|list)$/.test(name)) element.setAttribute(name, String(value));
    else Object.assign(element, {[name]: value});
  }
  element.append(...present(children));
  return element;
}

/**
 * Replaces an element's content. The keyboard's focus stays on the control with the same id, or
 * where that is gone, on the one that has taken its place.
 * @param {HTMLElement} element
 * @param {Children} children
 */
export function fill(element, ...children) {
  const focused = document.activeElement;
  const place = controls(element).findIndex(control => control === focused);
  element.replaceChildren(...present(children));
  if (place < 0) return;
  const now = controls(element);
  const heir = now.find(control => control.id && control.id === focused?.id) ?? now[place] ?? now.at(-1);
  (heir ?? element.closest('main'))?.focus();
}

/** @param {HTMLElement} element */
function controls(element) {
  const found = element.querySelectorAll('a[href], summary, :is(button, input, select, textarea):enabled');
  return /** @type {HTMLElement[]} */ ([...found]).filter(control => control.checkVisibility());
}

/**
 * @param {Children} children
 * @returns {(Node | string)[]}
 */
function present(children) {
  return children.flatMap(child => {
    if (Array.isArray(child)) return present(child);
    if (typeof child === 'number') return [child.toLocaleString()];
    return child && child !== true ? [child] : [];
  });
}

/**
 * One of index.html's own elements.
 * @param {string} id
 */
export const part = id => /** @type {HTMLElement} */ (document.getElementById(id));

let fading = 0;

/**
 * Says what happened. An error stays until it is dismissed or replaced, or the page is left.
 * @param {string} text
 * @param {'done' | 'warning' | 'error'} kind
 */
export function say(text, kind = 'done') {
  const dismiss = () => part('message').replaceChildren();
  clearTimeout(fading);
  if (!text) return dismiss();
  part('message').replaceChildren(h('p', {className: kind}, h('span', {}, text), button('Dismiss', dismiss)));
  if (kind === 'done') fading = setTimeout(dismiss, 4000);
}

/** @param {unknown} error */
export const messageOf = error => error instanceof Error ? error.message : String(error);

/**
 * Wraps an event handler so that its failure is shown.
 * @param {() => unknown} action
 */
export function guarded(action) {
  return async () => {
    try {
      await action();
    } catch (error) {
      say(messageOf(error), 'error');
    }
  };
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Properties} properties
 */
export function button(label, action, properties = {}) {
  return h('button', {type: 'button', onclick: guarded(action), ...properties}, label);
}

/**
 * @param {Properties} properties
 * @param {() => unknown} action
 * @param {Children} children
 */
export function form(properties, action, ...children) {
  const element = h('form', properties, children);
  element.onsubmit = event => {
    event.preventDefault();
    return guarded(action)();
  };
  return element;
}

/**
 * @param {string} label
 * @param {HTMLElement} input
 * @param {string} [hint]
 */
export function field(label, input, hint) {
  return h('label', {className: 'field'}, h('span', {}, label), input, hint && h('small', {className: 'hint'}, hint));
}

/**
 * Says beside a field why its value is refused, until it is next typed in.
 * @param {HTMLElement} input
 * @param {string} reason
 */
export function refuse(input, reason) {
  const note = h('small', {id: `${input.id}-refusal`, className: 'refusal', role: 'alert'}, reason);
  document.getElementById(note.id)?.remove();
  input.after(note);
  input.setAttribute('aria-invalid', 'true');
  input.focus();
  input.addEventListener('input', () => {
    note.remove();
    input.removeAttribute('aria-invalid');
  }, {once: true});
}

/**
 * @param {string} title
 * @param {Children} children
 */
export function card(title, ...children) {
  return h('section', {className: 'card'}, h('h2', {}, title), children);
}

/**
 * A page's heading, with its actions beside it.
 * @param {Child} title
 * @param {Child} subtitle
 * @param {Children} actions
 */
export function heading(title, subtitle = '', ...actions) {
  return h('div', {className: 'heading'},
    h('div', {}, h('h1', {}, title), subtitle && h('p', {className: 'hint'}, subtitle)),
    h('div', {className: 'actions'}, actions));
}

/**
 * @param {Child} text
 * @param {'' | 'good' | 'bad' | 'warning'} kind
 */
export function badge(text, kind = '') {
  return h('span', {className: `badge ${kind}`}, text);
}

/** @param {Children} children */
export const hint = (...children) => h('p', {className: 'hint'}, children);

/**
 * A column with no heading holds actions.
 * @param {Children} headings
 * @param {Children[]} rows
 */
export function table(headings, rows) {
  return h('table', {},
    h('thead', {}, h('tr', {}, headings.map(title => h('th', {scope: 'col'}, title || h('span', {className: 'unseen'}, 'Actions'))))),
    h('tbody', {}, rows.map(cells => h('tr', {}, cells.map(cell => h('td', {}, cell))))));
}

/** @param {string} time */
export function when(time) {
  return h('time', {dateTime: time, title: time}, new Date(time).toLocaleString([], {dateStyle: 'medium', timeStyle: 'short'}));
}

/**
 * As in "1 profile" and "1,200 profiles".
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? '' : 's'}`;
