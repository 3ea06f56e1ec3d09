import {button, fill, h} from './dom.js';

/**
 * A list that is shown a page at a time. Of two answers that cross, only the later one is shown.
 * @template {{next?: string | number | null}} Reply
 * @param {string} id
 * @param {(cursor: Record<string, string>) => Promise<Reply>} load is given the parameter after, but for the first page
 * @param {(reply: Reply) => import('./dom.js').Child} render
 */
export function pager(id, load, render) {
  const view = h('div', {id});
  /** @type {Record<string, string>[]} */
  let cursors = [{}];
  let latest = 0;

  async function refresh() {
    const turn = ++latest;
    const reply = await load(cursors.at(-1) ?? {});
    if (turn !== latest) return;
    const more = reply.next !== null && reply.next !== undefined;
    fill(view, render(reply), (more || cursors.length > 1) && h('div', {className: 'actions pager'},
      button('Previous', () => turnTo(cursors.slice(0, -1)), {id: `${id}-previous`, disabled: cursors.length === 1}),
      button('Next', () => turnTo([...cursors, {after: String(reply.next)}]), {id: `${id}-next`, disabled: !more})));
  }

  /** @param {Record<string, string>[]} pages */
  function turnTo(pages) {
    cursors = pages;
    return refresh();
  }

  return {view, refresh, restart: () => turnTo([{}])};
}
