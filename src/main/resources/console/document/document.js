// One document: its heading, its actions, and its tabs. A tab is {view, show, hasDraft}.

import {badge, button, fill, h, say} from '../base/dom.js';
import {link} from '../base/links.js';
import {editorTab} from './editor.js';
import {historyTab} from './history.js';
import {overviewTab} from './profile.js';
import {api, placeOf, read, unchangedSince, write} from '../base/server.js';
import {stateBadges} from '../users/user.js';
import {first, isTrue, parse, selector, value, withText} from '../base/xml.js';

const TABS = {overview: ['Overview', overviewTab], xml: ['XML', editorTab], history: ['History', historyTab]};

export function documentPage(path, wanted) {
  const {usage, xui, name} = placeOf(path);
  const kinds = Object.keys(TABS).filter(kind => usage.profile || kind !== 'overview');
  const kind = kinds.includes(wanted) ? wanted : 'xml';
  const heading = h('div', {className: 'heading'});
  const tab = TABS[kind][1](path, change);
  let stored;
  let latest = 0;

  async function refresh() {
    const turn = ++latest;
    const current = await read(path);
    if (turn !== latest || (stored !== undefined && current?.etag === stored?.etag)) return;
    stored = current;
    const root = stored && usage.profile ? parse(stored.text) : null;
    fill(heading,
      h('div', {},
        h('h1', {}, (root && value(first(root, 'ProfileName'))) || name, root && stateBadges(root), !stored && badge('Deleted', 'bad')),
        h('p', {className: 'hint'}, name)),
      stored && h('div', {className: 'actions'}, root && profileActions(root),
        button('Download', download, {id: 'download'}), button('Delete', remove, {id: 'delete', className: 'danger'})));
    await tab.show(stored);
  }

  /** Makes a write, and shows its result or what came in its way. */
  async function change(action, done) {
    try {
      await action();
    } catch (error) {
      throw error.status === 412 ? new Error('Not saved: somebody else changed this document first. What you typed is still here; check it, and save again.') : error;
    } finally {
      await refresh();
    }
    say(done);
  }

  function profileActions(root) {
    const status = first(root, 'Status');
    const enabled = isTrue(status);
    const {etag} = stored;
    return [
      !first(root, 'Pre-selected-indication') && button('Pre-select',
        () => change(() => api(`pre-select/${path}`, 'POST', {headers: unchangedSince(etag)}), 'Pre-selected.'), {id: 'pre-select'}),
      button(enabled ? 'Disable' : 'Enable',
        () => change(() => write(`${path}/${selector(status)}`, withText(status, String(!enabled)), etag), enabled ? 'Disabled.' : 'Enabled.'), {id: 'enable'}),
    ];
  }

  function download() {
    const href = URL.createObjectURL(new Blob([stored.text], {type: 'application/octet-stream'}));
    h('a', {href, download: name.endsWith('.xml') ? name : `${name}.xml`}).click();
    URL.revokeObjectURL(href);
  }

  async function remove() {
    const {etag} = stored;
    if (!confirm(`Delete ${name}? It can be restored from its history.`)) return;
    await change(() => write(path, null, etag), 'Deleted.');
    location.hash = link.document(path, 'history');
  }

  const view = h('div', {},
    h('nav', {'aria-label': 'Breadcrumb'}, h('a', {href: link.users()}, 'Users'), xui && [' / ', h('a', {href: link.user(xui)}, xui)]),
    heading,
    h('nav', {className: 'tabs', 'aria-label': 'Views'},
      kinds.map(each => h('a', {href: link.document(path, each), 'aria-current': each === kind ? 'page' : 'false'}, TABS[each][0]))),
    tab.view);
  // The server spells a selector in its own way, so any change to a document of this name counts.
  return {view, refresh, hasDraft: tab.hasDraft, concerns: changed => placeOf(changed).name === name};
}
