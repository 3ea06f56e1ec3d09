import {field, form, h} from '../base/dom.js';
import {signOut, usePassword, useToken} from './login.js';

export function signInPage(start) {
  const user = h('input', {id: 'user', value: 'admin', autocomplete: 'username', autocapitalize: 'none'});
  const password = h('input', {id: 'password', type: 'password', autocomplete: 'current-password', autofocus: true});
  const token = h('input', {id: 'token', type: 'password', autocomplete: 'off'});

  async function signIn() {
    if (token.value.trim()) useToken(token.value.trim());
    else await usePassword(user.value.trim(), password.value);
    await start().catch(error => {
      if (error.status === 401) signOut();
      throw error;
    });
  }

  const view = form({className: 'card sign-in'}, signIn,
    h('h1', {}, 'Sign in'),
    field('User name', user),
    field('Password', password),
    h('p', {className: 'hint'}, 'Unless you have set one, the admin password is in the file admin-password in the data directory.'),
    h('details', {}, h('summary', {}, 'Use an access token'), field('Token', token)),
    h('button', {className: 'primary'}, 'Sign in'));
  return {view, refresh() {}};
}
