import {tell} from '../base/dialog.js';
import {button, h} from '../base/dom.js';
import {link} from '../base/links.js';
import {on, request, textOf} from '../base/server.js';
import {sideBySide} from '../document/diff.js';

/**
 * A button that shows two revisions of a document side by side.
 * @param {string} path
 * @param {number | null} before null where there is none to read
 * @param {number | null} after
 */
export function diffButton(path, before, after) {
  /** @param {number | null} revision */
  async function side(revision) {
    if (revision === null) return {title: 'No version', text: ''};
    const text = await request('GET', `/api/v1/history/${path}?exact=true&revision=${revision}`).then(textOf, on([404], null));
    return {title: `Revision ${revision}${text === null ? ' is not available' : ''}`, text: text ?? ''};
  }

  async function show() {
    const [left, right] = await Promise.all([side(before), side(after)]);
    await tell('What changed in the XML', [h('p', {}, h('a', {href: link.document(path, 'history')}, 'The document’s whole history')),
      sideBySide(left.title, left.text, right.title, right.text)]);
  }

  return h('div', {className: 'actions'}, button('Show XML', show, {className: 'quiet'}));
}
