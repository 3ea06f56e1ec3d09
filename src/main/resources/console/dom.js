// Builds the page from nodes and never from markup, so users' text stays text.

/** An element. Properties that begin with "aria-", and "role", become attributes. */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith('aria-') || name === 'role') element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...present(children));
  return element;
}

/** Replaces an element's content, and keeps the keyboard's focus on the control with the same id. */
export function fill(element, ...children) {
  const focused = document.activeElement?.id;
  element.replaceChildren(...present(children));
  if (focused) document.getElementById(focused)?.focus();
}

function present(children) {
  return children.flat(Infinity).filter(child => child || child === 0);
}

let fading;

/** Says what happened. An error stays until it is dismissed or replaced. */
export function say(text, kind = 'done') {
  const box = document.getElementById('message');
  const dismiss = () => box.replaceChildren();
  clearTimeout(fading);
  if (!text) return dismiss();
  box.replaceChildren(h('p', {className: kind}, h('span', {}, text), button('Dismiss', dismiss)));
  if (kind === 'done') fading = setTimeout(dismiss, 4000);
}

/** Wraps an event handler so that its failure is shown. */
export function guarded(action) {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      say(error.message, 'error');
    }
  };
}

export function button(label, action, properties = {}) {
  return h('button', {type: 'button', onclick: guarded(action), ...properties}, label);
}

export function form(properties, action, ...children) {
  const onsubmit = event => {
    event.preventDefault();
    return guarded(action)();
  };
  return h('form', {...properties, onsubmit}, children);
}

export function field(label, input) {
  return h('label', {className: 'field'}, h('span', {}, label), input);
}

export function card(title, ...children) {
  return h('section', {className: 'card'}, h('h2', {}, title), children);
}

export function badge(text, kind = '') {
  return h('span', {className: `badge ${kind}`}, text);
}

export function table(headings, rows) {
  return h('table', {},
    h('thead', {}, h('tr', {}, headings.map(heading => h('th', {scope: 'col'}, heading)))),
    h('tbody', {}, rows.map(cells => h('tr', {}, cells.map(cell => h('td', {}, cell))))));
}

export function when(time) {
  return h('time', {dateTime: time, title: time}, new Date(time).toLocaleString());
}

/** The links to the console's own pages. */
export const link = {
  user: xui => `#/user/${encodeURIComponent(xui)}`,
  document: (path, tab = 'overview') => `#/${tab}/${encodeURIComponent(path)}`,
};
