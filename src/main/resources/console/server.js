// The server's routes. A refusal is thrown as an Error with its status and the server's own words.

import {authorization, isStale} from './login.js';
import {parse} from './xml.js';

/** The reply of /api/v1/about, once somebody has signed in. */
export let about = null;

export async function connect() {
  about = await api('about');
}

/** The path is the server's own. The console's address shows what a proxy puts before it. */
export async function request(method, path, {body, headers = {}, signal} = {}, mayRetry = true) {
  const url = new URL(`..${path}`, location.href);
  const proof = {Authorization: await authorization(method, url.pathname + url.search)};
  const response = await fetch(url, {method, body, signal, credentials: 'omit', cache: 'no-store', headers: {...headers, ...proof}})
    .catch(() => Promise.reject(new Error('The server cannot be reached.')));
  if (response.ok) return response;
  if (response.status === 401 && isStale(response) && mayRetry) return request(method, path, {body, headers, signal}, false);
  const fromProxy = response.headers.get('Content-Type')?.startsWith('text/html');
  const text = fromProxy ? `A proxy before the server answers ${response.status}.` : await response.text();
  const reason = response.status === 409 && !fromProxy ? parse(text).firstElementChild.getAttribute('phrase') : text.trim();
  throw Object.assign(new Error(reason), {status: response.status});
}

export async function api(path, method = 'GET', options = {}) {
  return (await request(method, `/api/v1/${path}`, options)).json();
}

/** For a promise's catch: gives the fallback for these statuses, and passes other failures on. */
export function on(statuses, fallback) {
  return error => statuses.includes(error.status) ? fallback : Promise.reject(error);
}

/** The text of a reply, with any byte-order mark kept. */
export async function textOf(response) {
  return new TextDecoder('utf-8', {ignoreBOM: true}).decode(await response.arrayBuffer());
}

/** A proxy that compresses marks the tag as weak, but it still names the stored version. */
const tagOf = response => response.headers.get('ETag').replace(/^W\//, '');

/** A document or a node, with its quoted tag; null where there is none. */
export function read(path) {
  return request('GET', about.xcapRoot + path)
    .then(async response => ({etag: tagOf(response), text: await textOf(response)}), on([404], null));
}

/** The header that lets a write replace only that version, or only nothing. */
export const unchangedSince = etag => etag ? {'If-Match': etag} : {'If-None-Match': '*'};

/** As bytes, a body has no media type, which the server takes as the right one. */
export const bytes = text => new TextEncoder().encode(text);

/** Stores a document or a node, or deletes it where the text is null. */
export function write(path, text, etag) {
  const headers = unchangedSince(etag);
  return request(text === null ? 'DELETE' : 'PUT', about.xcapRoot + path, {headers, body: text === null ? undefined : bytes(text)});
}

export const home = (auid, xui) => `${auid}/users/${encodeURIComponent(xui)}/`;

/** The parts of a document selector. */
export function placeOf(path) {
  const segments = path.split('/').map(decodeURIComponent);
  return {
    usage: about.usages.find(usage => usage.auid === segments[0]),
    xui: segments[1] === 'users' ? segments[2] : null,
    name: segments.at(-1),
  };
}
