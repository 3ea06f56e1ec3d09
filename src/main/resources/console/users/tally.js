// What the pages of a change have said so far, in words. Profiles with the same outcome share a line.

import {badge, count, h, hint} from '../base/dom.js';
import {link} from '../base/links.js';

/** @typedef {{xui: string, changed: boolean, changes: string[], warnings: string[], refusal: string | null}} ProfileOutcome */
/**
 * @typedef {{group: string, joined: string[], left: string[], renamedTo: string | null, deleted: boolean,
 *   refusal: string | null}} GroupOutcome
 */
/** @typedef {{total: number | null, profiles: ProfileOutcome[], groups: GroupOutcome[], next: string | null}} ChangePage */
/** @typedef {Map<string, {profiles: number, users: Set<string>}>} Lines by their words */

const USERS_NAMED = 5;
const LINES_SHOWN = 20;

export class Tally {
  total = 0;
  changed = 0;
  unchanged = 0;
  refused = 0;
  finished = false;
  /** @type {Record<string, string>} what the request for the next page adds to its query */
  cursor = {};
  /** @type {Record<'refusals' | 'warnings' | 'changes', Lines>} */
  #lines = {refusals: new Map(), warnings: new Map(), changes: new Map()};
  /** @type {Map<string, GroupOutcome>} */
  #groups = new Map();

  get seen() {
    return this.changed + this.unchanged + this.refused;
  }

  get groupRefused() {
    return [...this.#groups.values()].some(group => group.refusal);
  }

  get changesNothing() {
    return this.finished && !this.changed && [...this.#groups.values()].every(group => group.refusal);
  }

  /** @param {ChangePage} page */
  add({total, profiles, groups, next}) {
    this.total = total ?? this.total;
    this.finished = next === null;
    this.cursor = next === null ? {} : {after: next};
    for (const {xui, changed, changes, warnings, refusal} of profiles) {
      this[refusal ? 'refused' : changed ? 'changed' : 'unchanged']++;
      note(this.#lines.refusals, refusal ? [refusal] : [], xui);
      note(this.#lines.warnings, warnings, xui);
      note(this.#lines.changes, changes, xui);
    }
    for (const group of groups) {
      const {joined = [], left = [], deleted = false, refusal = null} = this.#groups.get(group.group) ?? {};
      this.#groups.set(group.group,
        {...group, joined: joined.concat(group.joined), left: left.concat(group.left),
          deleted: deleted || group.deleted, refusal: refusal ?? group.refusal});
    }
  }

  /**
   * @param {string} changed the words after the number of profiles that change
   * @param {Map<string, string>} names by XUI
   */
  view(changed, names = new Map()) {
    const groups = [...this.#groups.values()];
    return [
      h('p', {},
        (this.changed > 0 || !this.#groups.size) && badge(`${count(this.changed, 'profile')} ${changed}`, this.changed ? 'good' : ''),
        this.unchanged > 0 && badge([this.unchanged, ' already as asked']),
        this.refused > 0 && badge([this.refused, ' refused'], 'bad')),
      groups.map(({group, refusal}) => refusal && h('p', {className: 'notice error'}, `The group ${group} is refused: ${refusal}`)),
      section('Refused, and left as they are', this.#lines.refusals, names),
      section('Warnings', this.#lines.warnings, names),
      section('Changes', this.#lines.changes, names),
      groups.some(group => !group.refusal) &&
        [h('h3', {}, 'Groups’ documents'), h('ul', {className: 'outcomes'}, groups.filter(group => !group.refusal).map(groupLine))],
    ];
  }
}

/**
 * @param {Lines} lines
 * @param {string[]} said
 * @param {string} xui
 */
function note(lines, said, xui) {
  for (const words of new Set(said)) {
    const line = lines.get(words) ?? {profiles: 0, users: new Set()};
    line.profiles++;
    if (line.users.size <= USERS_NAMED) line.users.add(xui);
    lines.set(words, line);
  }
}

/**
 * @param {string} title
 * @param {Lines} lines
 * @param {Map<string, string>} names
 */
function section(title, lines, names) {
  return lines.size > 0 && [
    h('h3', {}, title),
    h('ul', {className: 'outcomes'}, [...lines].slice(0, LINES_SHOWN).map(([words, {profiles, users}]) => h('li', {}, words,
      hint(`${count(profiles, 'profile')}: `,
        [...users].slice(0, USERS_NAMED).map((xui, place) => [place > 0 && ', ', h('a', {href: link.user(xui)}, names.get(xui) || xui)]),
        users.size > USERS_NAMED && ' and others')))),
    lines.size > LINES_SHOWN && hint(`And ${count(lines.size - LINES_SHOWN, 'more line')}. The command xdms change lists them all.`),
  ];
}

/** @param {GroupOutcome} outcome */
function groupLine({group, joined, left, renamedTo, deleted}) {
  if (deleted) return h('li', {}, group, hint('Deleted'));
  return h('li', {}, group, hint([
    renamedTo && `Renamed to ${renamedTo}`,
    joined.length > 0 && `${count(new Set(joined).size, 'member')} added`,
    left.length > 0 && `${count(new Set(left).size, 'member')} removed`,
  ].filter(Boolean).join('. ')));
}
