// Takes the person to the identity server and back: in this tab, or in a window beside it where
// the page must stay as it is.

import {keep} from './login.js';
import {begin, finish} from './openid.js';

const KEY = 'xdms-sign-on';
const CHANNEL = 'xdms-sign-on';
const IN_WINDOW = 'window.';

/** @param {import('./openid.js').Client} client */
export async function signOn(client) {
  const attempt = await begin(client);
  sessionStorage.setItem(KEY, JSON.stringify({attempt, page: location.hash}));
  location.assign(attempt.url);
}

/** The identity server's answer, where that is what has loaded the console. It leaves the address bar. */
export function takeAnswer() {
  const answer = new URLSearchParams(location.search);
  if (!answer.has('code') && !answer.has('error')) return null;
  history.replaceState(null, '', location.pathname);
  return answer;
}

/**
 * Signs in with the answer, at the page that was asked for. A window of its own hands the answer over instead.
 * @param {URLSearchParams} answer
 * @returns {Promise<boolean>} whether this tab goes on
 */
export async function accept(answer) {
  if (answer.get('state')?.startsWith(IN_WINDOW)) {
    new BroadcastChannel(CHANNEL).postMessage(String(answer));
    close();
    return false;
  }
  const {attempt = null, page = ''} = JSON.parse(sessionStorage.getItem(KEY) ?? '{}');
  sessionStorage.removeItem(KEY);
  history.replaceState(null, '', location.pathname + page);
  keep({grant: await finish(attempt, answer)});
  return true;
}

/** @type {BroadcastChannel | undefined} */
let listening;

/**
 * Opens the window. A person may close it unanswered, so the answer goes to a listener.
 * @param {import('./openid.js').Client} client
 * @param {(redeem: () => Promise<void>) => void} onAnswer
 */
export async function signOnInWindow(client, onAnswer) {
  const attempt = await begin(client, IN_WINDOW);
  if (!open(attempt.url, '_blank', 'popup,width=520,height=680')) throw new Error('The browser blocked the sign-in window. Allow it.');
  listening?.close();
  listening = new BroadcastChannel(CHANNEL);
  listening.onmessage = event => {
    const answer = new URLSearchParams(event.data);
    if (answer.get('state') === attempt.state) onAnswer(async () => keep({grant: await finish(attempt, answer)}));
  };
}
