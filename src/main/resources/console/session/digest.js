// Answers Digest challenges, so that a password is never sent or kept.

/** @typedef {{user: string, realm: string, secret: string}} DigestKey */

/** @type {string | undefined} */
let nonce;
let count = 0;

/** @param {ArrayBuffer | Uint8Array} bytes */
const hex = bytes => Array.from(new Uint8Array(bytes), byte => byte.toString(16).padStart(2, '0')).join('');

/** @param {(string | undefined)[]} parts */
const hash = async (...parts) => hex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(parts.join(':'))));

/**
 * @param {string} user
 * @param {string} password
 * @returns {Promise<DigestKey>}
 */
export async function digestKey(user, password) {
  if (!isSecureContext) throw new Error('A password needs HTTPS or localhost. Use an access token here.');
  const realm = /Digest realm="([^"]*)"/.exec(await challenge())?.[1];
  if (realm === undefined) throw new Error('The server does not ask for a password. A proxy before it may be in the way.');
  return {user, realm, secret: await hash(user, realm, password)};
}

/** A bare scheme draws a Digest challenge under any settings. */
async function challenge() {
  const response = await fetch('../api/v1/about', {credentials: 'omit', headers: {Authorization: 'Digest'}})
    .catch(() => Promise.reject(new Error('The server cannot be reached.')));
  isStale(response);
  return response.headers.get('WWW-Authenticate') ?? '';
}

/**
 * Takes the nonce of a 401, and says whether the old one was all that was wrong.
 * @param {Response} response
 */
export function isStale(response) {
  const challenges = response.headers.get('WWW-Authenticate') ?? '';
  nonce = /nonce="([^"]*)"/.exec(challenges)?.[1];
  return challenges.includes('stale=true');
}

/**
 * @param {DigestKey} key
 * @param {string} method
 * @param {string} target
 */
export async function digest({user, realm, secret}, method, target) {
  if (!nonce) await challenge();
  const used = nonce;
  count = count % 0xffff + 1;
  const number = count.toString(16).padStart(8, '0');
  const own = hex(crypto.getRandomValues(new Uint8Array(8)));
  const response = await hash(secret, used, number, own, 'auth', await hash(method, target));
  return `Digest username="${user}", realm="${realm}", nonce="${used}", uri="${target}", ` +
    `algorithm=SHA-256, qop=auth, nc=${number}, cnonce="${own}", response="${response}"`;
}
