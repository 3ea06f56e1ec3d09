// The frame: shows the page that the URL names, and keeps it up to date while somebody is signed in.

import {ask} from './base/dialog.js';
import {badge, button, fill, guarded, h, messageOf, part, say} from './base/dom.js';
import {follow} from './base/live.js';
import {Refusal, about, connect} from './base/server.js';
import {SECTIONS, nameIn, pageAt, refusalPage} from './pages.js';
import {isSignedIn, signOut} from './session/login.js';
import {signInPage} from './session/sign-in.js';

const REFRESH_MILLIS = 200;
/** A page rests this many times as long as its last refresh took, so that it cannot keep the server busy. */
const REST = 4;
const REFUSALS = new Map([[400, 'Not found'], [403, 'Not allowed'], [404, 'Not found']]);

const main = part('page');
let page = refusalPage('', '');
let shown = location.hash;
/** @type {AbortController | null} */
let following = null;
let outdated = false;
let refreshing = false;

async function show() {
  shown = location.hash;
  document.querySelector('dialog')?.close();
  if (document.querySelector('#message .error')) say('');
  fill(part('sections'), following && SECTIONS.filter(section => section.shown()).map(({title, href, pages}) =>
    h('a', {href, 'aria-current': pages.includes(nameIn(shown)) && 'page'}, title)));
  await open(following ? pageAt(shown) : signInPage(start));
}

/** @param {import('./pages.js').Page} chosen */
async function open(chosen) {
  page = chosen;
  main.replaceChildren(chosen.view);
  main.focus({preventScroll: true});
  scrollTo(0, 0);
  main.ariaBusy = 'true';
  try {
    await chosen.refresh();
  } catch (error) {
    const title = error instanceof Refusal && REFUSALS.get(error.status);
    if (page === chosen) await (title ? open(refusalPage(title, messageOf(error))) : Promise.reject(error));
  } finally {
    if (page === chosen) main.ariaBusy = 'false';
  }
  const first = main.querySelector('[autofocus]');
  if (page === chosen && document.activeElement === main && first instanceof HTMLElement) first.focus();
}

function entitle() {
  const name = main.querySelector('h1')?.firstChild?.textContent;
  document.title = name ? `${name} – MCVideo XDMS` : 'MCVideo XDMS';
}

/** @param {string | null} path null where changes may have been missed */
async function onChange(path) {
  outdated ||= path === null ? Boolean(page.concerns) : Boolean(page.concerns?.(path));
  if (refreshing) return;
  refreshing = true;
  for (let pause = REFRESH_MILLIS; outdated;) {
    await new Promise(resolve => setTimeout(resolve, pause));
    const began = performance.now();
    outdated = false;
    await guarded(() => page.concerns && page.refresh())();
    pause = Math.max(REFRESH_MILLIS, REST * (performance.now() - began));
  }
  refreshing = false;
}

const mayLeave = async () => !page.hasDraft?.() ||
  ask({title: 'Leave without saving?', confirm: 'Leave', danger: true}, h('p', {}, 'What you have typed on this page will be lost.'));

/** The address stays that of the page on screen until leaving is agreed. */
async function navigate() {
  if (page.hasDraft?.()) {
    const wanted = location.href;
    history.replaceState(null, '', shown || '#/');
    if (!await mayLeave()) return;
    history.replaceState(null, '', wanted);
  }
  await show();
}

function stop() {
  following?.abort();
  following = null;
  signOut();
  fill(part('session'));
  return show();
}

async function start() {
  await connect();
  following = new AbortController();
  const state = h('span', {id: 'live'});
  fill(part('session'), state, h('span', {id: 'caller'}, about.caller), about.organisations.map(name => badge(name)),
    button('Sign out', async () => await mayLeave() && stop()));
  follow(onChange, live => fill(state, live ? badge('Live', 'good') : badge('Reconnecting', 'bad')), following.signal);
  await show();
}

/** @param {unknown} error */
const stopIfSignedOut = error => error instanceof Refusal && error.status === 401 ? stop() : Promise.reject(error);

new MutationObserver(entitle).observe(main, {childList: true, subtree: true});
part('skip').onclick = () => main.focus();
addEventListener('hashchange', guarded(navigate));
addEventListener('beforeunload', event => page.hasDraft?.() && event.preventDefault());
guarded(() => isSignedIn() ? start().catch(stopIfSignedOut) : show())();
