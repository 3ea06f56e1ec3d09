// Who a profile is for, and their aliases.

import {button, card, field, form, h} from '../base/dom.js';
import {read} from '../base/server.js';
import {all, appended, escape, first, selector, value} from '../base/xml.js';

/** @import {Controls} from './controls.js' */

const IDENTITY = [
  ['Name', 'Name'],
  ['Profile name', 'ProfileName'],
  ['Organisation', 'Common/MissionCriticalOrganization'],
  ['Participant type', 'Common/ParticipantType'],
  ['Reception priority', 'Common/ReceptionPriority'],
  ['Simultaneous video streams', 'OnNetwork/MaxSimultaneousVideoStreams'],
];

/**
 * @param {Element} root
 * @param {Controls} controls
 */
export function identityCard(root, {editable}) {
  return card('Identity',
    h('dl', {},
      h('dt', {}, 'User'), h('dd', {}, root.getAttribute('XUI-URI')),
      h('dt', {}, 'Index'), h('dd', {}, root.getAttribute('user-profile-index'))),
    IDENTITY.map(([label, place]) => all(root, place).slice(0, 1).map(element => editable(`field-${place}`, element, label))));
}

/**
 * @param {Element} root
 * @param {Controls} controls
 */
export function aliasesCard(root, {path, writable, save, put, input, editable}) {
  const list = first(root, 'Common/UserAlias');
  if (!list) return null;
  const entries = all(list, 'alias-entry');
  const added = input('new-alias', '', {required: true});
  const index = Math.max(0, ...entries.map(entry => Number(entry.getAttribute('index')) || 0)) + 1;
  const add = () => put(...appended(list, 'alias-entry', escape(added.value), ` index="${index}"`));

  /**
   * XCAP cannot delete by position any but the last, so the list is written without it.
   * @param {Element} entry
   */
  const remove = async entry => {
    const [whole, own] = await Promise.all([list, entry].map(each => read(`${path}/${selector(each)}`)));
    if (!whole || !own) throw new Error('That alias has just been removed elsewhere.');
    const at = whole.text.lastIndexOf(own.text);
    await put(selector(list), whole.text.slice(0, at).trimEnd() + whole.text.slice(at + own.text.length));
  };

  return card('Aliases',
    entries.map((entry, n) => h('div', {className: 'row'},
      editable(`alias-${n}-${entry.getAttribute('index')}`, entry, `Alias ${n + 1}`, false),
      writable && button('Remove', () => save(() => remove(entry)),
        {id: `remove-alias-${n}`, className: 'quiet', 'aria-label': `Remove ${value(entry)}`}))),
    writable && form({className: 'row'}, () => save(add, added.id), field('New alias', added), h('button', {}, 'Add alias')));
}
