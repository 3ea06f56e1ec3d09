// One user: their documents, and the ways to add a profile.

import {badge, card, field, fill, form, guarded, h, say, table, when} from '../base/dom.js';
import {link} from '../base/links.js';
import {about, api, home, on, placeOf, read, write} from '../base/server.js';
import {escape, fileText, first, isTrue, parse, value} from '../base/xml.js';

const MCVIDEO = 'org.3gpp.mcvideo.user-profile';
const SERVICES = {mcvideo: 'MCVideo', mcptt: 'MCPTT', mcdata: 'MCData'};

export function userPage(xui) {
  const list = h('div', {id: 'documents'});
  const name = h('input', {id: 'new-name', required: true});
  const organisation = h('input', {id: 'new-organisation'});
  const profileName = h('input', {id: 'new-profile-name', required: true, placeholder: 'On duty'});
  const file = h('input', {id: 'upload', type: 'file', accept: '.xml,application/xml', onchange: guarded(upload)});
  let documents = [];

  async function refresh() {
    documents = (await Promise.all(about.usages.map(usage => documentsOf(usage, xui)))).flat();
    const root = documents.find(entry => entry.root)?.root;
    name.value ||= root ? value(first(root, 'Name')) : '';
    organisation.value ||= root ? value(first(root, 'Common/MissionCriticalOrganization')) : '';
    fill(list, documents.length ? table(['Document', 'Kind', 'State', 'Last change'], documents.map(row)) : h('p', {className: 'hint'}, 'This user has no profile yet.'));
  }

  async function store(usage, rootName, index, text) {
    const path = `${home(usage, xui)}${rootName}-${index}.xml`;
    const stored = await write(path, text, null).catch(error => {
      throw error.status === 412 ? new Error(`This user already has ${rootName}-${index}.xml. Open it to upload a new version.`) : error;
    });
    say(stored.headers.get('XDMS-Warning') ?? 'Created.', stored.headers.has('XDMS-Warning') ? 'warning' : 'done');
    location.hash = link.document(path);
  }

  async function create() {
    const taken = documents.filter(entry => entry.usage.auid === MCVIDEO)
      .map(entry => Number(entry.root?.getAttribute('user-profile-index') ?? /-(\d+)\.xml$/.exec(entry.document)?.[1]));
    let index = 1;
    while (taken.includes(index)) index++;
    const values = {xui, index: String(index), name: name.value, organisation: organisation.value, profileName: profileName.value};
    const starter = await (await fetch('users/starter.xml')).text();
    await store(MCVIDEO, 'mcvideo-user-profile', index, starter.replace(/{{(\w+)}}/g, (tag, key) => escape(values[key])));
  }

  async function upload() {
    const text = await fileText(file.files[0]).finally(() => { file.value = ''; });
    // The server is the one to say what is wrong with a file that does not parse.
    const start = /<(?:[\w.-]+:)?(mc(?:video|ptt|data))-user-profile\s[^>]*?user-profile-index\s*=\s*["']\s*\+?0*(\d+)/.exec(text);
    if (!start) throw new Error('That file is not a user profile with a user-profile-index.');
    await store(`org.3gpp.${start[1]}.user-profile`, `${start[1]}-user-profile`, start[2], text);
  }

  const view = h('div', {},
    h('nav', {'aria-label': 'Breadcrumb'}, h('a', {href: link.users()}, 'Users')),
    h('h1', {}, xui),
    card('Profiles', list),
    about.role !== 'server' && h('div', {className: 'columns'},
      card('New MCVideo profile', form({}, create,
        field('Person’s name', name), field('Organisation', organisation), field('Profile name', profileName),
        h('button', {className: 'primary'}, 'Create from the starter'))),
      card('Upload a profile', field('An MCVideo, MCPTT or MCData user profile', file))));
  return {view, refresh, concerns: path => placeOf(path).xui?.toLowerCase() === xui.toLowerCase()};
}

/** The last revision of each document that the user has or had, with what a profile says. */
async function documentsOf(usage, xui) {
  const collection = home(usage.auid, xui);
  const {revisions} = await api(`history/${collection}`).catch(on([403], {revisions: []}));
  const active = usage.profile && revisions.length ? await api(`active-profile/${collection}`).catch(on([404], null)) : null;
  return Promise.all(revisions.map(async revision => {
    const stored = usage.profile && revision.etag ? await read(revision.document) : null;
    return {...revision, usage, root: stored && parse(stored.text), active: active?.name === placeOf(revision.document).name};
  }));
}

function row({document: path, usage, root, active, etag, author, authorName, time}) {
  const {name} = placeOf(path);
  const title = root && value(first(root, 'ProfileName'));
  return [
    [h('a', {id: `document-${path}`, href: link.document(path, etag ? 'overview' : 'history')}, title || name), title && h('div', {className: 'hint'}, name)],
    usage.profile ? SERVICES[usage.auid.split('.')[2]] : usage.auid,
    [active && badge('Active', 'good'), root && stateBadges(root), !etag && badge('Deleted', 'bad')],
    [when(time), h('div', {className: 'hint'}, authorName && [h('bdi', {}, authorName), ', '], author)],
  ];
}

export function stateBadges(root) {
  return [first(root, 'Pre-selected-indication') && badge('Pre-selected'), !isTrue(first(root, 'Status')) && badge('Disabled', 'bad')];
}
