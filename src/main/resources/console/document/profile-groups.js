// A profile's groups. The server adds and removes them, so that no mention is missed.

import {ask} from '../base/dialog.js';
import {badge, button, card, field, form, h, hint, refuse, table} from '../base/dom.js';
import {link} from '../base/links.js';
import {about, isAdministrator, read, write} from '../base/server.js';
import {all, appended, child, escape, first, parse, selector, value} from '../base/xml.js';

/** @import {Controls} from './controls.js' */

const NETWORKS = {OnNetwork: 'on network', OffNetwork: 'off network'};
const MEMBERSHIPS = ['MCVideoGroupInfo/MCVideo-Group-ID', 'MCDataGroupInfo/MCData-Group-ID', 'MCPTTGroupInfo/entry'];
const REL_14 = ['Common/ReceptionPriority', 'Common/NotifyList', 'OnNetwork/MaxAffiliationsNc2', '*/MCVideoGroupInfo/GMS-App-Serv-Id'];

/** The entries that urgent calls and alerts go to, by the server's word for each purpose. */
const TARGETS = {
  'emergency call': 'EmergencyCall > :is(MCVideoGroupInitiation, MCPTTGroupInitiation, MCDataGroupInitiation) > entry',
  'imminent peril call': 'ImminentPerilCall > :is(MCVideoGroupInitiation, MCPTTGroupInitiation, MCDataGroupInitiation) > entry',
  'emergency alert':
    'EmergencyAlert > entry:not([entry-info=UsePreConfigured], [entry-info=LocallyDetermined]), GroupEmergencyAlert > entry',
};

/** @param {Element} entry */
const uriOf = entry => value(first(entry, 'uri-entry'));

/** @param {Element} entry */
const nameOf = entry => value(first(entry, 'display-name')) || uriOf(entry);

/** @type {(entry: Element, uri: string) => boolean} A URI's scheme and host are the same in either case. */
const names = (entry, uri) => new Set([uriOf(entry), uri].map(id => id.replace(/^[^:]*:|@.*/g, part => part.toLowerCase()))).size === 1;

/** @type {(root: Element, network: string) => Element[]} */
const memberships = (root, network) => MEMBERSHIPS.flatMap(place => all(root, `${network}/${place}`));

/** @type {(root: Element, uri: string) => string[]} */
const purposesOf = (root, uri) => Object.entries(TARGETS)
  .filter(([, entries]) => [...root.querySelectorAll(entries)].some(entry => names(entry, uri))).map(([purpose]) => purpose);

/**
 * @param {Element} root
 * @param {Controls} controls
 */
export function groupsCard(root, controls) {
  const implicit = all(root, 'OnNetwork/ImplicitAffiliations/entry');
  const joins = () => badge('joins automatically', 'good');

  /** @type {(entry: Element, uses: import('../base/dom.js').Child, priority?: Node) => import('../base/dom.js').Children} */
  const row = (entry, uses, priority) => {
    const [uri, name] = [uriOf(entry), nameOf(entry)];
    return [
      [about.role === 'user' ? name : h('a', {href: link.group(uri)}, name), name !== uri && h('div', {className: 'hint'}, uri)],
      [uses, purposesOf(root, uri).map(purpose => badge(`${purpose}s`, 'warning'))],
      priority,
      isAdministrator() && button('Remove', () => remove(root, entry, controls), {className: 'quiet', 'aria-label': `Remove ${name}`}),
    ];
  };

  const rows = Object.entries(NETWORKS).flatMap(([network, where]) => memberships(root, network).map(entry => {
    const uri = uriOf(entry);
    const item = entry.localName === 'entry' ? entry : entry.parentElement ?? entry;
    const priority = first(item, 'RelativePresentationPriority') ?? first(item, 'anyExt/RelativePresentationPriority');
    return row(entry, [badge(where), network === 'OnNetwork' && implicit.some(each => names(each, uri)) && joins()],
      priority && controls.editable(`priority-${network}-${uri}`, priority, `Priority of ${uri}`, false));
  }));
  // The device joins these too, though no group above names them, so they must not go unseen.
  const unlisted = implicit.filter(entry => !memberships(root, 'OnNetwork').some(each => names(each, uriOf(entry))));
  rows.push(...unlisted.map(entry => row(entry, joins())));
  return card('Groups',
    rows.length ? table(['Group', 'Use', 'Priority, 0–255', ''], rows) : hint('This profile has no group yet.'),
    isAdministrator() && adder(root, controls));
}

/**
 * @param {Element} root
 * @param {Element} entry
 * @param {Controls} controls
 */
async function remove(root, entry, {save, edit}) {
  const uri = uriOf(entry);
  const others = Object.keys(NETWORKS).flatMap(network => memberships(root, network))
    .filter((each, n, every) => !names(each, uri) && every.findIndex(other => names(other, uriOf(each))) === n);
  const choices = purposesOf(root, uri).map((purpose, n) => ({
    purpose,
    select: h('select', {id: `target-${n}`, required: true},
      h('option', {value: ''}, 'Choose a group…'), others.map(other => h('option', {value: uriOf(other)}, nameOf(other)))),
  }));
  if (choices.length && !others.length) throw new Error(`The ${choices[0].purpose}s go to this group. Add another group first.`);
  const newTargets = () => Object.fromEntries(choices.map(({purpose, select}) => [purpose, select.value]));
  const removed = await ask({title: `Remove ${nameOf(entry)}?`, confirm: 'Remove group', danger: true}, [
    h('p', {}, 'It leaves every list of this profile, on and off the network, and is no longer joined automatically.'),
    choices.map(({purpose, select}) => field(`Send ${purpose}s to`, select)),
  ], () => save(() => edit(`Remove the group ${uri}`, {removeGroups: [uri], newTargets: newTargets()})));
  if (removed) document.getElementById('new-group')?.focus();
}

/**
 * @param {Element} root
 * @param {Controls} controls
 */
function adder(root, {path, save, put, edit, input}) {
  const network = first(root, 'OnNetwork');
  const present = memberships(root, 'OnNetwork');
  if (!network || (!present.length && root.localName !== 'mcvideo-user-profile')) return null;
  const id = input('new-group', '', {required: true, placeholder: 'sip:group@example.com'});
  const name = input('new-group-name', '');

  /** @param {string} uri */
  const add = async uri => {
    // The server copies a new group's addresses from another, so the first is written here.
    if (!present.length) {
      await put(...appended(network, 'MCVideoGroupInfo', `<MCVideo-Group-ID><uri-entry>${escape(uri)}</uri-entry></MCVideo-Group-ID>` +
        (REL_14.some(place => first(root, place)) ? '<GMS-App-Serv-Id/><IdMS-Token-Endpoint/>' : '') +
        '<RelativePresentationPriority>0</RelativePresentationPriority>'));
    }
    const inSet = await edit(`Add the group ${uri}`, {addGroups: [uri]});
    if (name.value) await giveName(path, uri, name.value, inSet);
  };

  function submit() {
    const uri = id.value.trim();
    if (!/^[a-z][a-z\d+.-]*:[^\s<>"]+$/i.test(uri)) return refuse(id, 'A group’s ID is a URI, such as sip:engine-7@example.com.');
    if (present.some(entry => names(entry, uri))) return refuse(id, 'The profile already has this group.');
    return save(() => add(uri), id.id, name.id);
  }

  return form({className: 'row'}, submit, field('New group’s URI', id), field('Its name', name), h('button', {}, 'Add group'));
}

/**
 * @param {string} path
 * @param {string} uri of a group that has just been added
 * @param {string} name
 * @param {Record<string, string>} headers
 */
async function giveName(path, uri, name, headers) {
  const stored = await read(path);
  const entry = stored && memberships(parse(stored.text), 'OnNetwork').find(each => names(each, uri));
  const node = entry && await read(`${path}/${selector(entry)}`);
  if (!node) throw new Error('The group has just been removed elsewhere.');
  const named = node.text.replace(/<\/([^<>]+:)?uri-entry>/, end => end + child(entry, 'display-name', escape(name)));
  await write(`${path}/${selector(entry)}`, named, stored.etag, headers);
}
