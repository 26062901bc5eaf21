import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { decodePart } from '../../src/evidence/bundle-format.js';
import { bothShow, collected } from './confirming.js';
import { operatorSide } from './dsp-peer.js';
import { keyOf, publish } from './evidence.js';
import { eventually } from './scratch.js';

export const bundleOf = async (node, side) => (await node.operator.get(`${side.path}/evidence`).expect(200)).bytes;

/** What an auditor has from the two parties themselves. */
export const keysOf = async ({ provider, consumer }) => ({
  key: await keyOf(provider),
  consumerKey: (await consumer.anonymous.get('/.well-known/jwks.json').expect(200)).text,
});

/** Takes a pull through some pages, each with a receipt of its own, to its end and its gazette. */
export async function pulledInPages(pair, asConsumer, submit, count) {
  const { providerPid } = await asConsumer.reaches('STARTED');
  const transfer = { asConsumer, asProvider: operatorSide(pair.provider, providerPid) };
  const pages = [];
  while (pages.length < count) {
    await submit();
    pages.push((await pair.consumer.operator.get(`${asConsumer.path}/data`).expect(200)).bytes);
    await eventually(async () => expect((await transfer.asProvider.view()).receipts).toHaveLength(pages.length));
  }
  await asConsumer.command('completion').expect(200);
  await bothShow(transfer, ...Array(count + 1).fill('confirmed'));
  await publish(pair.provider);
  await collected(pair.consumer);
  return { ...transfer, pages };
}

export const factsOf = ({ facts }, heading) => facts.filter((fact) => fact.heading === heading).map(({ text }) => text);

export const partsOf = (bundle) => JSON.parse(bundle).parts;
export const bundled = (parts) => JSON.stringify({ type: 'waybill-evidence/1', parts });
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** What a forger would do: list the parts anew, and seal them as consumer. */
export async function resealed({ SHA256SUMS, 'SHA256SUMS.asc': asc, 'SHA256SUMS.jws': jws, ...parts }, sign) {
  const sums = Object.entries(parts)
    .map(([name, text]) => `${sha256(decodePart(name, text))}  ${name}\n`)
    .join('');
  return bundled({
    ...parts,
    SHA256SUMS: sums,
    'SHA256SUMS.jws': await sign({ type: 'waybill-seal/1', sha256: sha256(sums) }),
  });
}
