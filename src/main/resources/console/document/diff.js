// Two texts side by side, line against line.

import {h} from '../base/dom.js';

/** @typedef {{left: number | null, right: number | null, same: boolean}} Row */

const CONTEXT = 3;

/** Past this many pairs of lines, the differing middle is shown as wholly replaced. */
const LARGEST_TABLE = 4_000_000;

/**
 * @param {string} leftTitle
 * @param {string} left
 * @param {string} rightTitle
 * @param {string} right
 */
export function sideBySide(leftTitle, left, rightTitle, right) {
  const [a, b] = [left, right].map(text => text ? text.split(/\r?\n/) : []);
  const rows = align(a, b);
  /** @param {number} n */
  const near = n => rows.slice(Math.max(0, n - CONTEXT), n + CONTEXT + 1).some(row => !row.same);
  /** @type {(lines: string[], n: number | null, kind: string) => HTMLElement[]} */
  const side = (lines, n, kind) => n === null ? [h('td'), h('td')]
    : [h('td', {className: 'number'}, String(n + 1)), h('td', {className: kind}, lines[n])];
  if (rows.every(row => row.same)) return h('p', {className: 'hint'}, 'No line differs.');
  return h('table', {className: 'diff'},
    h('colgroup', {}, h('col', {className: 'number'}), h('col'), h('col', {className: 'number'}), h('col')),
    h('thead', {}, h('tr', {}, [leftTitle, rightTitle].map(title => h('th', {colSpan: 2}, title)))),
    h('tbody', {}, rows.map((row, n) => near(n)
      ? h('tr', {className: row.same ? 'same' : ''},
        side(a, row.left, row.same ? '' : 'removed'), side(b, row.right, row.same ? '' : 'added'))
      : (n === 0 || near(n - 1)) && h('tr', {className: 'gap'}, h('td', {colSpan: 4}, '⋯')))));
}

/**
 * Rows of line numbers, with null where a side has no line.
 * @param {string[]} a
 * @param {string[]} b
 */
function align(a, b) {
  /** @type {Row[]} */
  const rows = [];
  let [i, j] = [0, 0];
  for (const [x, y] of [...commonLines(a, b), [a.length, b.length]]) {
    while (i < x || j < y) rows.push({left: i < x ? i++ : null, right: j < y ? j++ : null, same: false});
    if (x < a.length) rows.push({left: i++, right: j++, same: true});
  }
  return rows;
}

/**
 * The pairs of a longest common subsequence.
 * @param {string[]} a
 * @param {string[]} b
 */
function commonLines(a, b) {
  let head = 0;
  let tail = 0;
  while (head < Math.min(a.length, b.length) && a[head] === b[head]) head++;
  while (head + tail < Math.min(a.length, b.length) && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const middle = longestCommon(a.slice(head, a.length - tail), b.slice(head, b.length - tail));
  return [
    ...Array.from({length: head}, (unused, n) => [n, n]),
    ...middle.map(([x, y]) => [x + head, y + head]),
    ...Array.from({length: tail}, (unused, n) => [a.length - tail + n, b.length - tail + n]),
  ];
}

/**
 * @param {string[]} a
 * @param {string[]} b
 */
function longestCommon(a, b) {
  if (a.length * b.length > LARGEST_TABLE) return [];
  const lengths = Array.from({length: a.length + 1}, () => new Uint16Array(b.length + 1));
  for (let x = a.length - 1; x >= 0; x--) {
    for (let y = b.length - 1; y >= 0; y--) {
      lengths[x][y] = a[x] === b[y] ? lengths[x + 1][y + 1] + 1 : Math.max(lengths[x + 1][y], lengths[x][y + 1]);
    }
  }
  const pairs = [];
  for (let x = 0, y = 0; x < a.length && y < b.length;) {
    if (a[x] === b[y]) pairs.push([x++, y++]);
    else if (lengths[x + 1][y] >= lengths[x][y + 1]) x++;
    else y++;
  }
  return pairs;
}
