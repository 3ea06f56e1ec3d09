// Creates, renames and retires a group, and takes a member off its list.

import {ask} from '../base/dialog.js';
import {field, h, hint, messageOf, refuse, say} from '../base/dom.js';
import {link} from '../base/links.js';
import {Refusal, on, read, request, write} from '../base/server.js';
import {all, child, escape, first, parse, selector, withText} from '../base/xml.js';
import {change, rehearse, review} from '../users/change.js';
import {members, profilesOf} from './members.js';

/** @typedef {import('./groups.js').Group} Group */

const TAKEN = 'Another group has this ID.';

/** A PUT at a position, with a test that nothing there passes, inserts at that position. */
const FIRST_IN_ENGLISH = encodeURIComponent('*[1][@xml:lang="en"]');

/** @param {string} uri */
const addressOf = uri => `org.openmobilealliance.groups/global/byGroupID/${encodeURIComponent(uri)}`;

/** @param {string} value */
const nameInput = value => h('input', {id: 'group-name', value, autocomplete: 'off'});

/** @param {string} value */
const idInput = value => h('input', {id: 'group-id', value, required: true, autocomplete: 'off', autocapitalize: 'off', spellcheck: false});

/**
 * Runs work with the ID that is typed, and says beside the field why it is refused. Resolves to whether it was not.
 * @param {HTMLInputElement} input
 * @param {(uri: string) => Promise<unknown>} work
 */
async function withId(input, work) {
  const uri = input.value.trim();
  try {
    if (!/^[a-z][a-z\d+.-]*:\S+$/i.test(uri)) throw new Refusal(400, 'This is no URI. Write it like sip:engine-7@example.com.');
    await work(uri);
    return true;
  } catch (error) {
    if (!(error instanceof Refusal && [400, 404, 409, 412].includes(error.status))) throw error;
    refuse(input, error.status === 412 ? TAKEN : messageOf(error));
    return false;
  }
}

/** @param {{uri: string, name: string}} known what profiles say of it already */
export async function create(known = {uri: '', name: ''}) {
  const [name, id] = [nameInput(known.name), idInput(known.uri)];
  name.required = true;
  const template = await (await request('GET', '/console/groups/starter.xml')).text();
  /** @param {string} uri */
  const filled = uri => template.replace(/\{(ID|NAME)}/g, (_, key) => escape(key === 'ID' ? uri : name.value.trim()));
  /** @param {string} uri */
  const store = uri => write(addressOf(uri), filled(uri), null);
  const content = [field('Name', name), field('ID', id, 'A URI, such as sip:engine-7@example.com'),
    hint('It begins as an MCVideo group with an empty list. Its other settings are in its XML.')];
  if (!await ask({title: 'Create a group', confirm: 'Create'}, content, () => withId(id, store))) return;
  location.hash = link.group(id.value.trim());
  say('Created.');
}

/**
 * Resolves to the group's page, if that has moved.
 * @param {Group} group
 */
export async function rename(group) {
  const [name, id] = [nameInput(group.name), idInput(group.uri)];
  /** @type {(() => ReturnType<typeof review>) | undefined} */
  let reviewNewId;
  /** @param {Record<string, string>} headers */
  const saveName = (uri = group.uri, headers = {}) => name.value.trim() !== group.name && writeName(uri, name.value.trim(), headers);

  /** @param {string} uri */
  async function prepare(uri) {
    if (await members(uri, {limit: '1'}).catch(on([404], null))) throw new Refusal(409, TAKEN);
    const selection = group.stored ? {} : await profilesOf(group.uri, 'member');
    const asked = {title: `Rename ${group.name || group.uri} to ${uri}`, selection, edits: {renameGroups: {[group.uri]: uri}}};
    const rehearsed = await rehearse(asked);
    reviewNewId = () => review(asked, rehearsed);
  }

  const content = [group.stored && field('Name', name, 'In the group’s document. Each profile keeps its own label for the group.'),
    field('ID', id, 'A new ID goes into every profile that has the group. You see a preview first.')];
  const proceed = async () => id.value.trim() === group.uri ? void await saveName() : withId(id, prepare);
  if (!await ask({title: `Rename ${group.name || group.uri}`, confirm: 'Continue'}, content, proceed)) return null;
  const result = await reviewNewId?.();
  if (!result?.complete) return null;
  await saveName(id.value.trim(), {'XDMS-Change-Set': String(result.changeSet)});
  return link.group(id.value.trim());
}

/**
 * @param {string} uri
 * @param {string} name
 * @param {Record<string, string>} headers
 */
async function writeName(uri, name, headers) {
  const {etag, service} = await stored(uri);
  const old = first(service, 'display-name');
  const [node, text] = old
    ? [selector(old), withText(old, name)]
    : [`${selector(service)}/${FIRST_IN_ENGLISH}`, child(service, 'display-name', escape(name), ' xml:lang="en"')];
  await write(`${addressOf(uri)}/${node}`, text, etag, headers);
}

/**
 * Resolves to the page to go on to, if the group is gone.
 * @param {Group} group
 */
export async function retire({uri, name, stored}) {
  const note = h('p', {}, 'The group leaves every profile of MCVideo, MCPTT and MCData. ',
    stored && 'Its document is then deleted, unless a profile is refused. ', 'You can undo it all under Activity.');
  const result = await change({title: `Retire ${name || uri}`, selection: {}, edits: {retireGroup: uri}, note});
  return result?.complete ? link.groups() : null;
}

/**
 * @param {Group} group
 * @param {import('./members.js').Member} member
 */
export function unlist({uri, name}, member) {
  const question = {title: `Remove ${member.name || member.xui} from the list of ${name || uri}?`, confirm: 'Remove', danger: true};
  return ask(question, h('p', {}, 'If their profile is on another server, they may still need this entry.'), async () => {
    const {etag, service} = await stored(uri);
    /** @type {Element[]} */
    const entries = all(service, 'list/entry');
    /** @param {(text: string) => string} spelling */
    const find = spelling => entries.find(entry =>
      [entry, ...entry.children].some(named => spelling(named.getAttribute('uri')?.trim() ?? '') === spelling(member.xui)));
    // The server gives a URI's scheme and host in lower case.
    const entry = find(text => text) ?? find(text => text.replace(/^[^:]*|@.*/g, part => part.toLowerCase()));
    if (!entry) throw new Error('The list no longer has this member.');
    const test = encodeURIComponent(`[@uri="${escape(entry.getAttribute('uri') ?? '')}"]`);
    await write(`${addressOf(uri)}/${selector(entry)}${test}`, null, etag);
  });
}

/** @param {string} uri */
async function stored(uri) {
  const document = await read(addressOf(uri));
  const service = document && first(parse(document.text), 'list-service');
  if (!document || !service) throw new Error(`The group ${uri} is no longer stored here.`);
  return {etag: document.etag, service};
}
