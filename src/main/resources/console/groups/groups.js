// Every group that is stored here or named by a profile.

import {badge, button, count, field, h, heading, hint, table} from '../base/dom.js';
import {link} from '../base/links.js';
import {pager} from '../base/pager.js';
import {administersAll, api} from '../base/server.js';
import {create} from './actions.js';

/**
 * @typedef {{uri: string, name: string, stored: boolean, document: string | null, members: number | null, profiles: number}} Group
 * It has a document and members only where it is stored here and the caller oversees it.
 */

const PAGE = 50;
const ORDER = new Intl.Collator(undefined, {numeric: true});

/** @param {string} text */
const folded = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** @returns {import('../pages.js').Page} */
export function groupsPage() {
  /** @type {Group[]} */
  let groups = [];
  const list = pager('groups', matching, render);
  const filter = h('input', {id: 'group-filter', type: 'search', placeholder: 'Name or ID', oninput: () => list.restart()});
  list.view.append(hint('Loading…'));

  async function refresh() {
    ({groups} = await api('groups'));
    groups.sort((a, b) => ORDER.compare(a.name || a.uri, b.name || b.uri));
    await list.refresh();
  }

  /** @param {Record<string, string>} cursor */
  async function matching({after = '0'}) {
    const typed = folded(filter.value.trim());
    const found = groups.filter(({name, uri}) => folded(`${name}\n${uri}`).includes(typed));
    const end = Number(after) + PAGE;
    return {total: found.length, rows: found.slice(Number(after), end), next: end < found.length ? end : null};
  }

  /** @param {{total: number, rows: Group[], next: number | null}} page */
  function render({total, rows}) {
    if (!groups.length) return hint('There is no group yet. A group appears here once it is created, or a profile names it.');
    if (!total) return hint('No group matches.');
    return [hint(count(total, 'group')), table(['Group', 'Its list', 'Named by'], rows.map(row))];
  }

  const creator = administersAll() && button('Create group', () => create(), {id: 'create-group', className: 'primary'});
  return {
    view: h('div', {}, heading('Groups', '', creator), h('div', {className: 'card'}, field('Filter', filter), list.view)),
    refresh,
    concerns: () => true,
  };
}

/** @param {Group} group */
function row({uri, name, stored, members, profiles}) {
  return [
    [h('a', {href: link.group(uri)}, h('bdi', {}, name || uri)), name && h('div', {className: 'hint'}, uri)],
    members === null ? badge(stored ? 'Shared with others' : 'Not stored here') : count(members, 'member'),
    count(profiles, 'profile'),
  ];
}
