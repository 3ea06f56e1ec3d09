// The global documents of each usage, and the ways to those that are missing.

import {ask} from '../base/dialog.js';
import {badge, button, field, fill, h, heading, hint, refuse, table, when} from '../base/dom.js';
import {link} from '../base/links.js';
import {about, administersAll, api, on, placeOf} from '../base/server.js';
import {GROUPS, KINDS} from '../document/kinds.js';

/** @import {Revision} from '../document/history.js' */
/** @typedef {Partial<import('../document/kinds.js').Kind> & {auid: string, title: string}} Section */

/** Their global documents are shown elsewhere, or they have none. */
const LEFT_OUT = [GROUPS, 'xdms.access-permissions'];

/** @returns {import('../pages.js').Page} */
export function configurationPage() {
  const served = about.usages.filter(usage => !usage.profile && !LEFT_OUT.includes(usage.auid)).map(usage => usage.auid);
  /** @type {Section[]} */
  const sections = [...new Set([...KINDS.keys(), ...served])].filter(auid => served.includes(auid))
    .map(auid => ({auid, title: auid, purpose: 'A usage that this server’s settings declare.', ...KINDS.get(auid)}));
  const list = h('div', {id: 'configuration'});

  async function refresh() {
    fill(list, await Promise.all(sections.map(async section => {
      /** @type {{revisions: Revision[]} | null} */
      const reply = await api(`history/${section.auid}/global/`).catch(on([403], null));
      return reply && sectionCard(section, reply.revisions);
    })));
  }

  return {
    view: h('div', {}, heading('Configuration', 'The documents that belong to no one user. Only services in use need them.'), list),
    refresh,
    concerns: path => sections.some(({auid}) => path.startsWith(`${auid}/global/`)),
  };
}

/**
 * @param {Section} section
 * @param {Revision[]} revisions the last of each document
 */
function sectionCard(section, revisions) {
  const {auid, title, purpose, name} = section;
  const usual = `${auid}/global/${name}`;
  /** @type {import('../base/dom.js').Children[]} */
  const rows = revisions.map(({document: path, etag, time, author, authorName}) => [
    h('a', {href: link.document(path, etag ? 'xml' : 'history')}, path.split('/').slice(2).map(decodeURIComponent).join(' / ')),
    etag ? badge('Stored', 'good') : badge('Deleted', 'bad'),
    [when(time), ', by ', h('bdi', {}, authorName ?? author)],
    h('div', {className: 'actions'}, h('a', {href: link.document(path, 'history'), 'aria-label': `History of ${placeOf(path).name}`},
      'History')),
  ]);
  if (name && !revisions.some(revision => revision.document === usual)) {
    const create = h('a', {id: `create-${auid}`, href: link.document(usual, 'xml'), 'aria-label': `Create ${name}`}, 'Create');
    rows.unshift([name, badge('Missing'), '', administersAll() && h('div', {className: 'actions'}, create)]);
  }
  return h('section', {className: 'card'},
    h('div', {className: 'kind'},
      h('div', {}, h('h2', {}, title), hint(purpose)),
      administersAll() && button('Add…', () => add(section), {id: `add-${auid}`, 'aria-label': `Add… ${title}`})),
    rows.length ? table(['Document', 'State', 'Last change', ''], rows) : hint('It has no global document.'));
}

/**
 * Asks where a further document goes, and opens the editor there.
 * @param {Section} section
 */
async function add({auid, title, name, byOrganisation}) {
  const input = h('input', {id: 'place', required: true});
  const question = byOrganisation
    ? field('Organisation', input, 'As its users’ profiles spell it.')
    : field('File name', input, name && 'For a document that names some devices, by their ID or a range of IMEIs.');
  const place = () => encodeURIComponent(input.value.trim());
  const chosen = await ask({title: `Add a document: ${title}`, confirm: 'Open the editor'}, question, () => {
    if (!/^\.{0,2}$|^~~$|%2F/.test(place())) return true;
    refuse(input, 'Give a name, with no slash in it.');
    return false;
  });
  if (chosen) location.hash = link.document(`${auid}/global/${place()}${byOrganisation ? `/${name}` : ''}`, 'xml');
}
