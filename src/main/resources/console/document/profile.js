// A profile as a person reads it, in cards.

import {fill, h} from '../base/dom.js';
import {parse} from '../base/xml.js';
import {profileControls} from './controls.js';
import {groupsCard} from './profile-groups.js';
import {aliasesCard, identityCard} from './profile-identity.js';
import {rightsCard} from './profile-rights.js';

/** @import {Stored} from '../base/server.js' */

/** @param {import('./document.js').Subject} subject */
export function overviewTab(subject) {
  const view = h('div', {id: 'overview'});
  /** @type {Stored | null} */
  let shown = null;
  /** @type {Stored | null} */
  let newest = null;
  const controls = profileControls(subject, () => shown?.etag, render);

  /**
   * While something is typed, the screen keeps its version, so that the save is caught as stale.
   * @param {Stored | null} stored
   */
  function show(stored) {
    newest = stored;
    if (!controls.hasDraft() || controls.isSaving()) render();
    else if (!view.querySelector('.notice')) view.prepend(h('p', {className: 'notice'}, 'This profile has just been changed elsewhere.'));
  }

  function render() {
    shown = newest;
    if (!shown) return fill(view, h('p', {className: 'card hint'}, 'This profile is not stored. Its history may have one to restore.'));
    const root = parse(shown.text);
    fill(view,
      h('div', {className: 'columns'},
        h('div', {}, identityCard(root, controls), aliasesCard(root, controls)), h('div', {}, rightsCard(root, controls))),
      groupsCard(root, controls));
  }

  return {view, show, hasDraft: controls.hasDraft};
}
