// Follows /api/v1/changes. EventSource cannot send credentials, so the stream is read by hand.

import {request} from './server.js';

const RETRY_MILLIS = 2000;

/**
 * Calls onChange with each changed document's selector, or with null where changes may have been
 * missed, until the signal aborts.
 * @param {(path: string | null) => unknown} onChange
 * @param {(live: boolean) => unknown} onState
 * @param {AbortSignal} signal
 */
export async function follow(onChange, onState, signal) {
  /** @type {string | null} */
  let lastId = null;
  while (!signal.aborted) {
    try {
      const response = await request('GET', '/api/v1/changes', {signal, headers: lastId ? {'Last-Event-ID': lastId} : {}});
      onState(true);
      if (lastId === null) onChange(null);
      for await (const event of events(response)) {
        lastId = event.id ?? lastId;
        if (event.data) onChange(JSON.parse(event.data).document ?? null);
      }
    } catch {
      if (!signal.aborted) onState(false);
    }
    await new Promise(resolve => setTimeout(resolve, RETRY_MILLIS));
  }
}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<{id?: string, data?: string}>}
 */
async function* events({body}) {
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (rest + chunk.value).split('\n\n');
    rest = blocks.pop() ?? '';
    yield* blocks.map(block => Object.fromEntries(block.split('\n').map(line => /^(\w+): (.*)$/s.exec(line)?.slice(1) ?? [])));
  }
}
