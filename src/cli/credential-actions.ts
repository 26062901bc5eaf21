import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { dataOf, type WaybillClient } from '../client/index.js';
import { printable } from '../evidence/verdict-text.js';
import { OperatorError } from '../platform/config/environment.js';
import type { Schemas } from '../platform/contract/documents.js';
import { decodeText, parseJson } from '../platform/contract/json.js';
import { messageOf } from '../platform/refusal.js';
import { withOperator } from './node-client.js';

interface Options {
  readonly node?: string;
}

export function issue(
  subject: string,
  { node, ...terms }: Options & Omit<Schemas['NewIssuedCredential'], 'subject'>,
): Promise<void> {
  return withOperator(node, async (client) => {
    const { id, type, validUntil, credential } = await dataOf(
      client.POST('/management/issued-credentials', { body: { subject, ...terms } }),
    );
    const isOwn = subject === (await dataOf(client.GET('/.well-known/did.json'))).id;
    if (isOwn) await dataOf(client.POST('/management/credentials', { body: { credential: credential! } }));
    console.log(credential);
    console.error(
      `Issued the ${type} ${id}, valid until ${validUntil}. ${isOwn ? 'This node holds it now.' : 'Its holder stores it with `waybill credential import`.'}`,
    );
  });
}

export function revoke(which: string, { node }: Options): Promise<void> {
  return withOperator(node, async (client) => {
    const ids = which.startsWith('did:') ? (await issuedBy(client, which)).map(({ id }) => id) : [which];
    if (ids.length === 0) throw new OperatorError(`This node has issued nothing to ${printable(which)}.`);
    for (const id of ids) {
      const { type, subject } = await dataOf(
        client.POST('/management/issued-credentials/{id}/revocation', { params: { path: { id } } }),
      );
      console.log(`Revoked the ${type} ${id} of ${subject}.`);
    }
  });
}

export async function importFile(file: string, { node }: Options): Promise<void> {
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file));
  await withOperator(node, async (client) => {
    const body = { credential: jwtIn(bytes) };
    console.log(`Stored: ${describeHeld(await dataOf(client.POST('/management/credentials', { body })))}`);
  });
}

export function list({ node }: Options): Promise<void> {
  return withOperator(node, async (client) => {
    const { items } = await dataOf(client.GET('/management/credentials', { params: { query: { limit: 1000 } } }));
    const issued = (await issuedBy(client)).map(
      ({ id, type, subject, validUntil, revokedAt }) =>
        `Issued: ${type} to ${subject}, ${revokedAt ? `revoked at ${revokedAt}` : `until ${validUntil}`} (${id})`,
    );
    console.log(
      [...items.map((held) => `Held: ${describeHeld(held)}`), ...issued].join('\n') ||
        'This node holds no credential, and has issued none.',
    );
  });
}

/** The file may also be the management API's reply, or the JWT in quotes. */
function jwtIn(bytes: Buffer): string {
  try {
    const text = decodeText(bytes, 'The file').trim();
    const given: unknown = /^["{]/.test(text) ? parseJson(text, 'The file') : text;
    return typeof given === 'string' ? given : String((given as { credential?: string }).credential);
  } catch (error) {
    throw new OperatorError(messageOf(error));
  }
}

function describeHeld({ id, types, issuer, validUntil, status, problem }: Schemas['HeldCredential']): string {
  return printable(
    `${types.join(', ')} from ${issuer}${validUntil ? `, until ${validUntil}` : ''}, ${problem ? `${status}: ${problem}` : status} (${id})`,
  );
}

async function issuedBy(client: WaybillClient, subject?: string): Promise<Schemas['IssuedCredential'][]> {
  const all: Schemas['IssuedCredential'][] = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const query: object = { subject, cursor, limit: 1000 };
    const { items, next } = await dataOf(client.GET('/management/issued-credentials', { params: { query } }));
    all.push(...items);
    cursor = next;
  }
  return all;
}
