// Makes the same edits to many profiles: a preview, then one change set a page at a time, then the result.

import {ask, tell} from '../base/dialog.js';
import {button, count, field, fill, h, hint, messageOf, say} from '../base/dom.js';
import {link} from '../base/links.js';
import {api, json} from '../base/server.js';
import {Tally} from './tally.js';

/**
 * @typedef {{addGroups?: string[], removeGroups?: string[], renameGroups?: Record<string, string>,
 *   grant?: string[], revoke?: string[], convert?: boolean, retireGroup?: string}} Edits
 */
/**
 * @typedef {object} Change
 * @property {string} title also the set's message, unless another is typed
 * @property {Record<string, string> | string[]} selection the API's filters, where none means all; or the documents of profiles
 * @property {Edits} edits
 * @property {Map<string, string>} [names] by XUI, where they are at hand
 * @property {import('../base/dom.js').Child} [note] shown above the preview
 */
/** @typedef {{changeSet: number, complete: boolean}} Result It is complete if every page was done and no profile was refused. */

const PAGE = '200';
const LONGEST_MESSAGE = 500;

/**
 * Resolves once the last dialog has closed, which a link in it may have done by leaving the page; to null if nothing was begun.
 * Rejects, before any dialog, where the server refuses the change as a whole.
 * @param {Change} asked
 */
export const change = async asked => review(asked, await rehearse(asked));

/**
 * The first page of a dry run.
 * @param {Change} asked
 */
export async function rehearse(asked) {
  const tally = new Tally();
  tally.add(await page(asked, {'dry-run': 'true'}));
  return tally;
}

/**
 * @param {Change} asked
 * @param {Tally} rehearsed
 * @returns {Promise<Result | null>}
 */
export async function review(asked, rehearsed) {
  if (rehearsed.changesNothing) {
    await tell('Nothing would change', rehearsed.total ? rehearsed.view('would change', asked.names) : hint('No profile is selected.'));
    return null;
  }
  const message = h('input', {id: 'change-message', maxLength: LONGEST_MESSAGE, placeholder: asked.title});
  const progress = h('div', {role: 'status'});
  const made = new Tally();
  let changeSet = 0;

  // After a failure, Apply goes on in the same set, from the page that failed.
  async function apply() {
    message.readOnly = true;
    const words = message.value.trim() || asked.title.slice(0, LONGEST_MESSAGE);
    changeSet ||= (await api('change-sets', 'POST', json({kind: 'change', message: words}))).changeSet;
    addEventListener('beforeunload', stay);
    try {
      while (!made.finished) {
        fill(progress, h('progress', {max: rehearsed.total, value: made.seen, 'aria-label': 'Progress'}),
          hint(made.seen, ` of ${count(rehearsed.total, 'profile')} done. Keep this page open.`));
        progress.scrollIntoView({block: 'nearest'});
        made.add(await page(asked, {quiet: 'true', ...made.cursor}, {'XDMS-Change-Set': String(changeSet)}));
      }
      if (!progress.isConnected) say(`Change set ${changeSet}: ${count(made.changed, 'profile')} changed, ${made.refused} refused.`);
    } catch (error) {
      fill(progress, hint(`Stopped after ${count(made.seen, 'profile')}. Apply again to go on, or undo `, setLink(changeSet), '.'));
      if (!progress.isConnected) say(`Change set ${changeSet} stopped part of the way: ${messageOf(error)}`, 'error');
      throw error;
    } finally {
      removeEventListener('beforeunload', stay);
    }
  }

  const content = [asked.note, preview(asked, rehearsed, () => changeSet > 0), field('Why? (shown in Activity)', message), progress];
  if (await ask({title: asked.title, confirm: 'Apply'}, content, apply)) {
    await tell(made.refused || made.groupRefused ? 'Changed, with refusals' : 'Changed',
      [made.view('changed', asked.names), h('p', {}, 'Follow its delivery, or undo it, in ', setLink(changeSet), '.')]);
  }
  return changeSet ? {changeSet, complete: made.finished && !made.refused && !made.groupRefused} : null;
}

/**
 * @param {Change} asked
 * @param {Tally} tally
 * @param {() => boolean} begun
 */
function preview(asked, tally, begun) {
  const view = h('div', {id: 'preview'});
  const failure = h('div', {role: 'alert'});
  const more = button('Check the rest', checkRest, {id: 'check-rest'});
  const draw = () => fill(view,
    tally.finished
      ? hint(`Checked ${count(tally.seen, 'profile')}. Nothing is written until you apply.`)
      : h('div', {className: 'notice'}, h('p', {}, 'This preview covers the first ', tally.seen, ` of ${count(tally.total, 'profile')}. `,
        'Apply changes them all, and others may be refused.'), more),
    failure, tally.view('would change', asked.names));

  async function checkRest() {
    more.disabled = true;
    fill(failure);
    try {
      while (!tally.finished && view.isConnected && !begun()) {
        tally.add(await page(asked, {'dry-run': 'true', ...tally.cursor}));
        draw();
      }
    } catch (error) {
      fill(failure, h('p', {className: 'notice error'}, messageOf(error)));
      more.disabled = false;
    }
  }

  draw();
  return view;
}

/**
 * @param {Change} asked
 * @param {Record<string, string>} parameters
 * @param {Record<string, string>} headers
 * @returns {Promise<import('./tally.js').ChangePage>}
 */
function page({selection, edits}, parameters, headers = {}) {
  const listed = Array.isArray(selection);
  const filters = listed ? {} : {...selection, all: String(Object.keys(selection).every(name => name === 'service'))};
  const query = new URLSearchParams({...filters, ...parameters, limit: PAGE});
  return api(`profiles/change?${query}`, 'POST', json({...edits, documents: listed ? selection : []}, headers));
}

/** @param {Event} event */
const stay = event => event.preventDefault();

/** @param {number} number */
export const setLink = number => h('a', {id: 'change-set', href: link.changeSet(number)}, `change set ${number}`);
