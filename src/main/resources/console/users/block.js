// Blocks a user, and lets them back in.

import {ask} from '../base/dialog.js';
import {field, h, say, when} from '../base/dom.js';
import {api, json} from '../base/server.js';

/** @typedef {{reason: string, author: string, time: string}} Block */

/** @param {string} xui */
export const blockOf = xui => `blocks/${encodeURIComponent(xui)}`;

const beforeUnblocking = () => h('ol', {},
  h('li', {}, 'End their session at the identity server.'),
  h('li', {}, 'Change any password that the lost device knew.'));

/** @param {Block} block */
export function blockNotice({reason, author, time}) {
  return h('div', {id: 'blocked', className: 'notice error'},
    h('strong', {}, 'Blocked by ', h('bdi', {}, author), ' on ', when(time)), reason && [': ', h('bdi', {}, reason)],
    h('div', {}, 'Before you unblock them:'), beforeUnblocking());
}

/**
 * @param {string} xui
 * @param {string} name
 */
export function block(xui, name) {
  const reason = h('input', {id: 'reason', maxLength: 500, placeholder: 'Helmet camera lost'});
  return ask({title: `Block ${name}?`, confirm: 'Block', danger: true}, [
    h('p', {}, `Every device and credential of ${xui} is refused at once. Their subscriptions and authorisations end, `,
      'and their profiles are disabled until you unblock them.'),
    field('Reason', reason, 'Anybody who may read their profiles can see it.'),
  ], async () => report('Blocked.', await api(blockOf(xui), 'PUT', json({reason: reason.value.trim()}))));
}

/**
 * @param {string} xui
 * @param {string} name
 */
export function unblock(xui, name) {
  return ask({title: `Unblock ${name}?`, confirm: 'Unblock'}, [
    h('p', {}, 'Do this first, or the lost device can sign in again:'), beforeUnblocking(),
    h('p', {}, 'The profiles that the block disabled are enabled. Tokens issued up to now stay void, so each device must sign in afresh.'),
  ], async () => report('Unblocked.', await api(blockOf(xui), 'DELETE')));
}

/**
 * @param {string} done
 * @param {{warnings: string[]}} result
 */
const report = (done, {warnings}) => say([done, ...warnings].join(' '), warnings.length ? 'warning' : 'done');
