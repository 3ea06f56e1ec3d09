import {button, field, fill, form, guarded, h, table} from '../base/dom.js';
import {link} from '../base/links.js';
import {api} from '../base/server.js';

const TYPING_MILLIS = 250;

export function usersPage(filters) {
  const input = h('input', {id: 'query', type: 'search', value: filters.get('q') ?? '', autofocus: true, placeholder: 'Name, URI, alias, organisation or group', 'aria-label': 'Search users'});
  const xui = h('input', {id: 'new-user', required: true, placeholder: 'sip:name@example.com', autocapitalize: 'none'});
  const results = h('div', {id: 'results', className: 'card'});
  let cursors = [''];
  let latest = 0;
  let typing;

  async function refresh() {
    const turn = ++latest;
    const {users, next} = await api(`users?${new URLSearchParams({q: input.value, after: cursors.at(-1)})}`);
    if (turn !== latest) return;
    const turnTo = pages => () => {
      cursors = pages;
      return refresh();
    };
    fill(results,
      users.length
        ? table(['User', 'Name', 'Organisation'], users.map(user => [h('a', {id: `user-${user.xui}`, href: link.user(user.xui)}, user.xui), user.name, user.organisation]))
        : h('p', {className: 'hint'}, input.value ? 'No user matches.' : 'There are no users yet. Add the first one below.'),
      (next || cursors.length > 1) && h('div', {className: 'actions'},
        button('Previous', turnTo(cursors.slice(0, -1)), {id: 'previous', disabled: cursors.length === 1}),
        button('Next', turnTo([...cursors, next]), {id: 'next', disabled: !next})));
  }

  function search() {
    clearTimeout(typing);
    if (!input.isConnected) return;
    cursors = [''];
    history.replaceState(null, '', `#/search/${encodeURIComponent(input.value)}`);
    return refresh();
  }

  input.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(guarded(search), TYPING_MILLIS);
  };
  const view = h('div', {},
    h('h1', {}, 'Users'),
    form({role: 'search'}, search, input),
    results,
    form({className: 'card row'}, () => { location.hash = link.user(xui.value.trim()); },
      field('Add a user, or open one whose profiles were deleted', xui), h('button', {}, 'Open')));
  return {view, refresh, concerns: () => true};
}
