// What a profile's cards share: inputs that keep what is typed, and the ways to save.

import {field, form, h, say} from '../base/dom.js';
import {api, json, write} from '../base/server.js';
import {selector, value, withText} from '../base/xml.js';

/** @typedef {ReturnType<typeof profileControls>} Controls */
/** @typedef {{refusal: string | null}} Outcome */
/** @typedef {{profiles: (Outcome & {changed: boolean})[], groups: Outcome[]}} ChangePage */

/**
 * @param {import('./document.js').Subject} subject
 * @param {() => string | undefined} etag that of the version on screen
 * @param {() => void} render
 */
export function profileControls({path, writable, change}, etag, render) {
  /** @type {Map<string, string>} What has been typed and not saved, by the id of its input. It outlives each rendering. */
  const drafts = new Map();
  let saving = false;
  let warning = '';

  /**
   * Makes a write, and then forgets the drafts of these inputs.
   * @param {() => Promise<unknown>} action
   * @param {string[]} ids
   */
  async function save(action, ...ids) {
    if (saving) return;
    saving = true;
    warning = '';
    try {
      await change(() => action().then(() => ids.forEach(id => drafts.delete(id))), 'Saved.');
      if (warning) say(`Saved, but the group’s own document is not. ${warning}`, 'warning');
    } finally {
      saving = false;
      render();
    }
  }

  /** @type {(node: string, text: string) => Promise<unknown>} Writes one node of the version on screen. */
  const put = (node, text) => write(`${path}/${node}`, text, etag());

  /**
   * Has the server edit this profile, and keep the stored groups in step. A dry run comes first, so
   * that a refusal leaves no empty change set. Resolves to the header that joins a write to the set.
   * @param {string} message
   * @param {object} edits as profiles/change takes them
   * @returns {Promise<Record<string, string>>}
   */
  async function edit(message, edits) {
    /** @type {(query: string, headers?: Record<string, string>) => Promise<ChangePage>} */
    const send = async (query, headers) => {
      /** @type {ChangePage} */
      const page = await api(`profiles/change?${query}`, 'POST', json({...edits, documents: [path]}, headers));
      if (page.profiles[0].refusal) throw new Error(page.profiles[0].refusal);
      return page;
    };
    const trial = await send('dry-run=true');
    if (!trial.profiles[0].changed && !trial.groups.length) return {};
    const {changeSet} = await api('change-sets', 'POST', json({kind: 'change', message}));
    const headers = {'XDMS-Change-Set': String(changeSet)};
    warning = (await send('quiet=true', headers)).groups[0]?.refusal ?? '';
    return headers;
  }

  /**
   * @param {string} id
   * @param {string} stored
   * @param {import('../base/dom.js').Properties} properties
   */
  function input(id, stored, properties = {}) {
    const control = h('input', {id, value: drafts.get(id) ?? stored, className: drafts.has(id) ? 'draft' : '', ...properties});
    control.readOnly = !writable;
    control.oninput = () => {
      if (control.value === stored) drafts.delete(id);
      else drafts.set(id, control.value);
      control.classList.toggle('draft', drafts.has(id));
    };
    return control;
  }

  /**
   * An element's text, with a Save button once it is typed in.
   * @param {string} id
   * @param {Element} element
   * @param {string} label
   */
  function editable(id, element, label, caption = true) {
    const control = input(id, value(element), {'aria-label': label});
    return form({className: 'row inline'}, () => writable && save(() => put(selector(element), withText(element, control.value)), id),
      caption ? field(label, control) : control, h('button', {className: 'primary'}, 'Save'));
  }

  return {path, writable, save, put, edit, input, editable, hasDraft: () => drafts.size > 0, isSaving: () => saving};
}
