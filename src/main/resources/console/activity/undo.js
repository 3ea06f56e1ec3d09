// Undoes a change set: a preview, then a page at a time, then the result.

import {ask, tell} from '../base/dialog.js';
import {badge, count, field, fill, h, hint, messageOf, say} from '../base/dom.js';
import {api} from '../base/server.js';
import {setLink} from '../users/change.js';
import {sentence, subject} from './words.js';

/** @typedef {{document: string, name: string, outcome: 'restored' | 'deleted' | 'unchanged' | 'left', words: string[]}} Undone */
/** @typedef {{changeSet: number | null, documents: Undone[], next: number | null}} Progress */

const NAMED = 20;
const LONGEST_MESSAGE = 500;

/** @param {import('./words.js').ChangeSet} set */
export async function undo({changeSet, documents: total}) {
  /** @type {(query: Record<string, string>) => Promise<Progress>} */
  const page = query => api(`change-sets/${changeSet}/undo?${new URLSearchParams(query)}`, 'POST');
  const preview = await page({'dry-run': 'true'});
  if (preview.next === null && preview.documents.every(({outcome}) => ['unchanged', 'left'].includes(outcome))) {
    return tell('Nothing would change', outcomes(preview.documents, 'would go back'));
  }
  const message = h('input', {id: 'undo-message', maxLength: LONGEST_MESSAGE});
  const progress = h('div', {role: 'status'});
  /** @type {Undone[]} */
  const done = [];
  /** @type {Progress | undefined} */
  let last;

  // After a failure, Undo goes on in the same set, from the page that failed.
  async function run() {
    message.readOnly = true;
    try {
      while (last?.next !== null) {
        fill(progress, h('progress', {'max': total, 'value': done.length, 'aria-label': 'Progress'}),
          hint(done.length, ` of ${count(total, 'document')} done. Keep this page open.`));
        progress.scrollIntoView({block: 'nearest'});
        last = await page(last ? {into: String(last.changeSet), after: String(last.next)} : {message: message.value.trim()});
        done.push(...last.documents);
      }
    } catch (error) {
      fill(progress, hint(`Stopped after ${count(done.length, 'document')}. Undo again to go on.`));
      if (!progress.isConnected) say(`The undo of change set ${changeSet} stopped part of the way: ${messageOf(error)}`, 'error');
      throw error;
    }
  }

  const content = [
    preview.next === null
      ? hint('Nothing is written until you confirm.')
      : h('p', {className: 'notice'}, 'This preview covers the first ', preview.documents.length, ` of ${count(total, 'document')}.`),
    outcomes(preview.documents, 'would go back'), field('Why? (shown in Activity)', message), progress];
  if (!await ask({title: `Undo change set ${changeSet}?`, confirm: 'Undo'}, content, run)) return;
  await tell(done.some(({outcome}) => outcome === 'left') ? 'Undone in part' : 'Undone',
    [outcomes(done, 'went back'), h('p', {}, 'The undo is ', setLink(Number(last?.changeSet)), ', which can be undone too.')]);
}

/**
 * @param {Undone[]} documents
 * @param {string} back the words after the number that go back
 */
function outcomes(documents, back) {
  const left = documents.filter(({outcome}) => outcome === 'left');
  const moved = documents.filter(({outcome}) => outcome === 'restored' || outcome === 'deleted');
  const unchanged = documents.length - left.length - moved.length;
  return [
    h('p', {}, badge(`${count(moved.length, 'document')} ${back}`, moved.length ? 'good' : ''),
      unchanged > 0 && badge([unchanged, ' already as before']), left.length > 0 && badge([left.length, ' left alone'], 'bad')),
    section('Left alone', left),
    section('Changes', moved.filter(({words}) => words.length)),
  ];
}

/**
 * @param {string} title
 * @param {Undone[]} documents
 */
function section(title, documents) {
  return documents.length > 0 && [
    h('h3', {}, title),
    h('ul', {className: 'outcomes'},
      documents.slice(0, NAMED).map(({document, name, words}) => h('li', {}, subject(document, name), sentence(words)))),
    documents.length > NAMED && hint('And ', documents.length - NAMED, ' more. The command xdms undo lists them all.'),
  ];
}
