import { Agent, fetch } from 'undici';

let dispatcher;

/** Has all calls trust this authority. */
export const trust = (ca) => (dispatcher = new Agent({ connect: { ca } }));

export const send = (url, options) => fetch(url, { ...options, dispatcher });

/** Calls a JSON API: a POST if there is a body. A refusal is thrown, with its `status` and its text. */
export async function call(url, body?, headers = {}) {
  const response = await send(url, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...headers },
    body: body && JSON.stringify(body),
  });
  const [{ status }, text] = [response, await response.text()];
  if (!response.ok) throw Object.assign(new Error(`${url} answered ${status}: ${text}`), { status });
  return text ? JSON.parse(text) : undefined;
}
