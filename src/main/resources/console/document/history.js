// A document's revisions, each beside the one before it.

import {sideBySide} from './diff.js';
import {badge, button, card, fill, h, table, when} from '../base/dom.js';
import {api, on, request, textOf, unchangedSince} from '../base/server.js';

const PAGE = 20;

export function historyTab(path, change) {
  const list = h('div', {id: 'revisions'});
  const comparison = h('div', {id: 'comparison'});
  let revisions = [];
  let stored = null;
  let selected = null;

  async function show(current) {
    stored = current;
    revisions = [];
    await loadMore('');
    if (revisions.length) await compare(revisions.find(each => each.revision === selected) ?? revisions[0]);
  }

  async function loadMore(before) {
    const page = await api(`history/${path}?limit=${PAGE}${before}`).catch(on([404], {revisions: []}));
    revisions = [...(before ? revisions : []), ...page.revisions];
    fill(list, revisions.length ? table(['Revision', 'When', 'Who', ''], revisions.map(row)) : h('p', {className: 'hint'}, 'There has never been such a document.'),
      page.next && button('Show older', () => loadMore(`&before=${page.next}`), {id: 'older'}));
  }

  function row(entry) {
    const {revision, etag, previousEtag, time, author, authorName} = entry;
    const current = `"${etag}"` === stored?.etag;
    const choose = () => {
      selected = revision;
      return compare(entry);
    };
    return [
      [`${revision} `, current && badge('Current', 'good'), !previousEtag && badge('Created'), !etag && badge('Deleted', 'bad')],
      when(time),
      authorName ? [h('bdi', {}, authorName), h('div', {className: 'hint'}, author)] : author,
      h('div', {className: 'actions'},
        button('Show changes', choose, {id: `compare-${revision}`, className: 'quiet'}),
        etag && !current && button('Restore', () => restore(revision), {id: `restore-${revision}`, className: 'quiet'})),
    ];
  }

  async function compare({revision, etag, previousEtag}) {
    const text = (number, exists) => exists ? request('GET', `/api/v1/history/${path}?revision=${number}`).then(textOf, on([404], null)) : '';
    const [before, after] = await Promise.all([text(revision - 1, previousEtag), text(revision, etag)]);
    const earlier = before === null ? 'Pruned' : previousEtag ? `Revision ${revision - 1}` : 'Nothing';
    fill(comparison, card(`What revision ${revision} changed`, sideBySide(earlier, before ?? '', etag ? `Revision ${revision}` : 'Deleted', after ?? '')));
  }

  function restore(revision) {
    const headers = unchangedSince(stored?.etag);
    if (!confirm(`Make revision ${revision} the current document?`)) return;
    selected = null;
    return change(() => api(`restore/${path}?revision=${revision}`, 'POST', {headers}), `Restored revision ${revision}.`);
  }

  return {view: h('div', {}, comparison, card('Revisions', list)), show};
}
