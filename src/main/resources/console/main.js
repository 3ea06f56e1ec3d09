// Chooses the page by the URL's fragment. A page is {view, refresh, concerns, hasDraft}.

import {documentPage} from './document.js';
import {badge, button, fill, guarded, h, link, say} from './dom.js';
import {follow} from './live.js';
import {isSignedIn, signOut} from './login.js';
import {searchPage} from './search.js';
import {about, connect} from './server.js';
import {signInPage} from './sign-in.js';
import {userPage} from './user.js';

const REFRESH_MILLIS = 200;
const main = document.getElementById('page');
const session = document.getElementById('session');
let page = null;
let shown = location.hash;
let following = null;
let refreshing = null;

function choose() {
  const [, kind, argument] = location.hash.split('/');
  if (kind === 'user') return userPage(decodeURIComponent(argument));
  if (['overview', 'xml', 'history'].includes(kind)) return documentPage(decodeURIComponent(argument), kind);
  if (about.role === 'user') return void location.replace(link.user(about.caller));
  return searchPage(kind === 'search' ? decodeURIComponent(argument) : '');
}

async function show() {
  shown = location.hash;
  page = following ? choose() : signInPage(start);
  if (!page) return;
  const chosen = page;
  main.replaceChildren(chosen.view);
  main.focus();
  await chosen.refresh();
  if (page === chosen && document.activeElement === main) main.querySelector('[autofocus]')?.focus();
}

function onChange(path) {
  if (refreshing || !(path === null || page?.concerns?.(path))) return;
  refreshing = setTimeout(guarded(() => {
    refreshing = null;
    return page.refresh();
  }), REFRESH_MILLIS);
}

const mayLeave = () => !page?.hasDraft?.() || confirm('Leave without saving your changes?');

function stop() {
  following?.abort();
  following = null;
  signOut();
  fill(session);
  return show();
}

async function start() {
  await connect();
  following = new AbortController();
  const state = h('span', {id: 'live'});
  fill(session, state, h('span', {id: 'caller'}, about.caller), button('Sign out', () => mayLeave() && stop()));
  follow(onChange, live => fill(state, live ? badge('Live', 'good') : badge('Reconnecting', 'bad')), following.signal);
  say('');
  await show();
}

addEventListener('hashchange', guarded(() => mayLeave() ? show() : history.replaceState(null, '', shown || '#/')));
addEventListener('beforeunload', event => page?.hasDraft?.() && event.preventDefault());
guarded(() => isSignedIn() ? start().catch(error => error.status === 401 ? stop() : Promise.reject(error)) : show())();
