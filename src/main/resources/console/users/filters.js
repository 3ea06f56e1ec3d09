// The search and the filters of the list of users.

import {button, field, fill, form, guarded, h} from '../base/dom.js';
import {about, api} from '../base/server.js';
import {RIGHTS, rightLabel} from '../document/rights.js';

/** @typedef {{value: string, count: number}} Count */
/** @typedef {{groups: Count[], types: Count[], organisations: Count[]}} Counts */

/** @type {Record<string, string>} */
export const SERVICES = {mcvideo: 'MCVideo', mcptt: 'MCPTT', mcdata: 'MCData'};

const LABELS = {service: 'Service', group: 'Group', right: 'Right', type: 'Type', organisation: 'Organisation', disabled: 'State'};
const TYPING_MILLIS = 250;
/** Begins each choice's value, since the empty text is both a filter's value and the choice "Any". */
const CHOSEN = '=';

/**
 * The rights that a service's profiles can grant, each with its words. The common ones come first.
 * @param {string} service
 */
export function rightsOf(service) {
  const known = about.usages.find(usage => usage.auid === `org.3gpp.${service}.user-profile`)?.rights ?? [];
  return [...new Set([...Object.keys(RIGHTS), ...known])].filter(right => known.includes(right)).map(right => [right, rightLabel(right)]);
}

/**
 * @param {URLSearchParams} query what is chosen at first
 * @param {() => unknown} onChange
 */
export function filterBar(query, onChange) {
  const chosen = Object.fromEntries([...query].filter(([name]) => ['q', 'user', ...Object.keys(LABELS)].includes(name)));
  const text = h('input', {id: 'query', type: 'search', value: chosen.q ?? '', autofocus: true, 'aria-label': 'Search users',
    placeholder: 'Search by name, URI, alias, organisation or group'});
  const choices = h('div', {className: 'filters'});
  const view = form({role: 'search'}, search, text, choices);
  const service = () => chosen.service ?? 'mcvideo';
  /** @type {Counts} */
  let counts = {groups: [], types: [], organisations: []};
  let typing = 0;

  function search() {
    clearTimeout(typing);
    return view.isConnected && choose('q', text.value.trim() || null);
  }

  /**
   * @param {string} name
   * @param {string | null} value
   */
  function choose(name, value) {
    if (value === null) delete chosen[name];
    else chosen[name] = value;
    if (name === 'service') delete chosen.right;
    draw();
    return Promise.all([onChange(), name === 'service' && refresh()]);
  }

  function clear() {
    text.value = '';
    text.focus();
    Object.keys(chosen).filter(name => name !== 'service').forEach(name => delete chosen[name]);
    return search();
  }

  /**
   * @param {keyof LABELS} name
   * @param {string[][]} options each a value and its words
   */
  function choice(name, options) {
    const current = name === 'service' ? service() : chosen[name];
    const offered = current === undefined || options.some(([value]) => value === current);
    const all = offered ? options : [[current, current || 'None'], ...options];
    const select = h('select', {id: `filter-${name}`}, name !== 'service' && h('option', {value: ''}, 'Any'),
      all.map(([value, words]) => h('option', {value: CHOSEN + value, selected: value === current}, words)));
    select.onchange = guarded(() => choose(name, select.value ? select.value.slice(CHOSEN.length) : null));
    return field(LABELS[name], select);
  }

  /** @param {Count[]} values */
  const counted = values => values.map(({value, count}) => [value, `${value || 'None'} (${count.toLocaleString()})`]);
  const narrows = () => Object.keys(chosen).some(name => name !== 'service');

  function draw() {
    fill(choices, choice('service', Object.entries(SERVICES)), choice('group', counted(counts.groups)),
      choice('right', rightsOf(service())), choice('type', counted(counts.types)), choice('organisation', counted(counts.organisations)),
      choice('disabled', [['false', 'Enabled'], ['true', 'Disabled']]),
      button('Clear filters', clear, {id: 'clear-filters', className: 'quiet', disabled: !narrows()}));
  }

  /** Asks which values are in use. That reads every profile of the service, so it is not done for each change. */
  async function refresh() {
    const asked = service();
    const reply = await api(`profiles/counts?${new URLSearchParams({service: asked})}`);
    if (asked !== service()) return;
    counts = reply;
    draw();
  }

  text.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(guarded(search), TYPING_MILLIS);
  };
  draw();
  return {view, chosen, service, narrows, refresh, groups: () => counts.groups.map(({value}) => value)};
}
