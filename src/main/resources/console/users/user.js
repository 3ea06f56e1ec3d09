// One user: their profiles, groups and devices, and what an administrator can do about them.

import {badge, button, card, fill, h, heading, hint, say, table, when} from '../base/dom.js';
import {link} from '../base/links.js';
import {Refusal, about, api, home, isAdministrator, on, placeOf, read} from '../base/server.js';
import {all, first, isTrue, parse, value} from '../base/xml.js';
import {block, blockNotice, blockOf, unblock} from './block.js';
import {erase} from './erase.js';
import {SERVICES} from './filters.js';
import {newProfile} from './new-profile.js';

/** @typedef {import('./block.js').Block} Block */
/** @typedef {{document: string, etag: string | null, author: string, authorName: string | null, time: string}} Revision */
/** @typedef {Revision & {usage: import('../base/server.js').Usage, root: Element | null, active: boolean}} Held */
/** @typedef {{document: string, time: string, current: boolean}} Delivery */
/** @typedef {{clientId: string, publicIdentity: string, expires: string, activeProfile: string | null}} Binding */

const GROUP_ENTRIES = ['MCVideoGroupInfo/MCVideo-Group-ID', 'MCDataGroupInfo/MCData-Group-ID', 'MCPTTGroupInfo/entry']
  .flatMap(place => [`OnNetwork/${place}`, `OffNetwork/${place}`]);

/**
 * An organisation's administrator may not read an XUI that nobody has, so the query says "new" where they mean to add it.
 * @param {string} xui
 */
export function userPage(xui, query = new URLSearchParams()) {
  const oversees = about.role !== 'user';
  const top = h('div', {}, heading(xui));
  const details = h('div');
  /** @type {Held[]} */
  let held = [];
  const creator = newProfile(xui, () => held);
  // A plain user can add a profile only with a delegated right, which the console cannot see.
  const creation = h('div', {hidden: true}, isAdministrator()
    ? creator.view
    : !oversees && h('details', {className: 'card'}, h('summary', {}, 'Add a profile, if you were given that right'), creator.view));
  let erasing = false;
  let latest = 0;

  async function refresh() {
    const turn = ++latest;
    const id = encodeURIComponent(xui);
    /** @type {[(Held[] | null)[], {bindings: Binding[]} | null, {deliveries: Delivery[]} | null, Block | null | false]} */
    const [homes, bound, received, blocked] = await Promise.all([
      Promise.all(about.usages.map(usage => documentsOf(usage, xui).catch(on([403], null)))),
      api(`bindings/${id}`).catch(on([403], null)),
      oversees ? api(`deliveries/${id}`).catch(on([403], null)) : null,
      // False where the caller may not block or erase this user.
      isAdministrator() && api(blockOf(xui)).catch(on([404], null)).catch(on([403], false)),
    ]);
    if (turn !== latest || erasing) return;
    held = homes.flatMap(documents => documents ?? []);
    const readable = held.length > 0 || about.usages.some((usage, place) => usage.profile && homes[place]);
    if (!readable && !(isAdministrator() && query.has('new'))) throw new Refusal(403, `You are not allowed to read ${xui}.`);

    const name = said(held, 'Name');
    const organisation = said(held, 'Common/MissionCriticalOrganization');
    const subtitle = [name && xui, organisation, said(held, 'Common/ParticipantType')].filter(Boolean).join(' · ');
    fill(top, heading([name || xui, blocked && badge('Blocked', 'bad')], subtitle, blocked !== false && actions(name || xui, blocked)),
      blocked && blockNotice(blocked));
    fill(details,
      card('Profiles', h('div', {id: 'documents'}, held.length ? documentTable(held, received?.deliveries) : hint(readable
        ? 'This user has no profile yet.'
        : 'This is not one of your users. If nobody has this URI, a first profile adds them to your organisation.'))),
      held.length > 0 && h('div', {className: 'columns'}, groupsCard(held, oversees), bound && devicesCard(bound.bindings)));
    creator.suggest(name, organisation);
    creation.hidden = false;
  }

  /**
   * @param {string} name
   * @param {Block | null} blocked
   */
  const actions = (name, blocked) => ![about.caller, 'admin'].includes(xui) && [
    button(blocked ? 'Unblock…' : 'Block…', async () => await (blocked ? unblock : block)(xui, name) && refresh(), {id: 'block'}),
    button('Erase…', () => eraseAndLeave(name), {id: 'erase', className: 'danger'}),
  ];

  /** @param {string} name */
  async function eraseAndLeave(name) {
    erasing = true;
    if (!await erase(xui, name).finally(() => erasing = false)) return view.isConnected && refresh();
    erasing = true;
    say(`${name} is erased.`);
    location.hash = link.users();
  }

  const view = h('div', {},
    oversees && h('nav', {'aria-label': 'Breadcrumb'}, h('a', {href: link.users()}, 'Users')), top, details, creation);
  return {view, refresh, concerns: (/** @type {string} */ path) => placeOf(path).xui?.toLowerCase() === xui.toLowerCase()};
}

/**
 * The last revision of each document that the user has or had, with what a profile says.
 * @param {import('../base/server.js').Usage} usage
 * @param {string} xui
 * @returns {Promise<Held[]>}
 */
async function documentsOf(usage, xui) {
  const collection = home(usage.auid, xui);
  /** @type {{revisions: Revision[]}} */
  const {revisions} = await api(`history/${collection}`);
  const active = usage.profile && revisions.length ? await api(`active-profile/${collection}`).catch(on([404], null)) : null;
  return Promise.all(revisions.map(async revision => {
    const stored = usage.profile && revision.etag ? await read(revision.document) : null;
    return {...revision, usage, root: stored && parse(stored.text), active: active?.name === placeOf(revision.document).name};
  }));
}

/**
 * What the first profile that has that element says, trying the active ones first.
 * @param {Held[]} held
 * @param {string} place
 */
const said = (held, place) =>
  [...held.filter(entry => entry.active), ...held].map(({root}) => root && value(first(root, place))).find(Boolean) ?? '';

/**
 * @param {Held[]} held
 * @param {Delivery[] | undefined} deliveries left out for a caller who may not know them
 */
function documentTable(held, deliveries) {
  return table(['Document', 'State', 'Last change', ...deliveries ? ['Last fetch'] : []], held.map(entry => {
    const {document: path, usage, root, active, etag, author, authorName, time} = entry;
    const {name} = placeOf(path);
    const title = root && value(first(root, 'ProfileName'));
    return [
      [h('a', {id: `document-${path}`, href: link.document(path, etag ? 'overview' : 'history')}, title || name),
        h('div', {className: 'hint'}, usage.profile ? SERVICES[usage.auid.split('.')[2]] : usage.auid, title && ` · ${name}`)],
      [active && badge('Active', 'good'), root && stateBadges(root), !etag && badge('Deleted', 'bad')],
      [when(time), h('div', {className: 'hint'}, 'by ', authorName && [h('bdi', {}, authorName), ', '], author)],
      ...deliveries ? [root && lastFetch(deliveries.find(delivery => delivery.document === path))] : [],
    ];
  }));
}

/** @param {Delivery | undefined} delivery */
const lastFetch = delivery => delivery
  ? ['Fetched ', when(delivery.time),
    h('div', {}, delivery.current ? badge('Delivered', 'good') : badge('Has an older version', 'warning'))]
  : badge('Never fetched');

/**
 * @param {Held[]} held
 * @param {boolean} linked
 */
function groupsCard(held, linked) {
  /** @type {Map<string, string>} */
  const names = new Map();
  for (const entry of held.flatMap(({root}) => root ? GROUP_ENTRIES.flatMap(place => all(root, place)) : [])) {
    const uri = value(first(entry, 'uri-entry'));
    names.set(uri, names.get(uri) || value(first(entry, 'display-name')));
  }
  return card('Groups', names.size
    ? h('ul', {id: 'user-groups', className: 'outcomes'}, [...names].map(([uri, name]) =>
      h('li', {}, linked ? h('a', {href: link.group(uri)}, name || uri) : name || uri, name && hint(uri))))
    : hint('No profile names a group. Open a profile to add one.'));
}

/** @param {Binding[]} bindings */
function devicesCard(bindings) {
  return card('Authorised devices', bindings.length
    ? h('ul', {id: 'devices', className: 'outcomes'}, bindings.map(({clientId, publicIdentity, expires, activeProfile}) =>
      h('li', {}, publicIdentity, hint('Until ', when(expires), activeProfile && `, with ${activeProfile}`), hint(`Client ${clientId}`))))
    : hint('No device is authorised for MCVideo now. One appears here once it has signed in over SIP.'));
}

/** @param {Element} root */
function stateBadges(root) {
  return [first(root, 'Pre-selected-indication') && badge('Pre-selected'), !isTrue(first(root, 'Status')) && badge('Disabled', 'bad')];
}
