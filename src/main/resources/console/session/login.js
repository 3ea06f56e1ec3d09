// Who is signed in. The browser holds no cookie and adds nothing by itself, so another site's
// request carries no credentials. A password is answered by Digest, and never sent or kept.

const KEY = 'xdms-login';
let login = JSON.parse(sessionStorage.getItem(KEY));
let nonce = null;
let count = 0;

const hex = bytes => Array.from(new Uint8Array(bytes), byte => byte.toString(16).padStart(2, '0')).join('');
const hash = async (...parts) => hex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(parts.join(':'))));

export const isSignedIn = () => login !== null;

function keep(credentials) {
  login = credentials;
  sessionStorage.setItem(KEY, JSON.stringify(login));
}

export const signOut = () => keep(null);

export const useToken = token => keep({token});

export async function usePassword(user, password) {
  if (!crypto.subtle) throw new Error('A password needs HTTPS or localhost. Use an access token here.');
  const realm = /Digest realm="([^"]*)"/.exec(await challenge())[1];
  keep({user, realm, secret: await hash(user, realm, password)});
}

/** A bare scheme draws a Digest challenge under any settings. */
async function challenge() {
  const response = await fetch('../api/v1/about', {credentials: 'omit', headers: {Authorization: 'Digest'}});
  isStale(response);
  return response.headers.get('WWW-Authenticate');
}

/** Takes the nonce of a 401, and says whether the old one was all that was wrong. */
export function isStale(response) {
  const challenges = response.headers.get('WWW-Authenticate') ?? '';
  nonce = /nonce="([^"]*)"/.exec(challenges)?.[1];
  return challenges.includes('stale=true');
}

export async function authorization(method, target) {
  if (!login) throw new Error('Sign in first.');
  const {token, user, realm, secret} = login;
  if (token) return `Bearer ${token}`;
  if (!nonce) await challenge();
  const used = nonce;
  const number = (count = count % 0xffff + 1).toString(16).padStart(8, '0');
  const own = hex(crypto.getRandomValues(new Uint8Array(8)));
  const response = await hash(secret, used, number, own, 'auth', await hash(method, target));
  return `Digest username="${user}", realm="${realm}", nonce="${used}", uri="${target}", ` +
    `algorithm=SHA-256, qop=auth, nc=${number}, cnonce="${own}", response="${response}"`;
}
