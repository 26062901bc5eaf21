import { buffer, text } from 'node:stream/consumers';
import { CompactSign, exportJWK, generateKeyPair } from 'jose';
import { generateKey, createMessage, sign } from 'openpgp';
import { addressOfText } from '../../src/evidence/addresser.js';
import { directoryBlock, fileBlock } from '../../src/evidence/blocks.js';
import { encodePart, PART, sumLine } from '../../src/evidence/bundle-format.js';
import { carOf } from '../../src/evidence/car.js';
import { PROTOCOL } from '../../src/evidence/gazette-format.js';
import { userIdFor } from '../../src/evidence/key-names.js';

export const PARTIES = { providerId: 'did:web:plant.example', consumerId: 'did:web:partner.example' };
export const hour = (count) => new Date(Date.UTC(2026, 0, 1) + count * 3_600_000).toISOString();

/** A whole delivery of this text, half an hour before the given hour. */
export const delivery = (content, atHour, more = {}) => ({
  at: hour(atHour - 0.5),
  complete: true,
  docId: addressOfText(content),
  size: Buffer.byteLength(content),
  ...more,
});

/** Signs evidence as two nodes would, for histories that would take them too long to live through. */
export async function evidenceMaker() {
  const userIDs = [{ name: userIdFor(PARTIES.providerId) }];
  const notary = await generateKey({ type: 'ecc', curve: 'ed25519Legacy', subkeys: [], userIDs, format: 'object' });
  const consumer = await generateKeyPair('ES256');
  const key = notary.publicKey.armor();
  const signed = async (content) =>
    sign({
      message: await createMessage({ binary: Buffer.from(content) }),
      signingKeys: notary.privateKey,
      detached: true,
    });
  const json = (value) => fileBlock(Buffer.from(JSON.stringify(value)));
  let gazettes = 0;

  async function proofOf(object, sig_date) {
    const durability = '2090-01-01T00:00:00.000Z';
    const head = json([{ object, durability, by_notary: true }]);
    const proof = { protocol: PROTOCOL, sig_date, notary: PARTIES.providerId, pub_key: key, durability };
    const statement = { ...proof, hoc_head: head.cid.toString(), number: ++gazettes };
    const signature = fileBlock(Buffer.from(await signed(JSON.stringify(statement))));
    const root = directoryBlock([
      ['proof.json', json(statement)],
      ['proof.sig', signature],
    ]);
    const blocks = [root, json(statement), signature, head].map(({ cid, bytes }) => ({ cid: cid.toString(), bytes }));
    return buffer(carOf(root.cid.toString(), blocks));
  }

  /** The next receipt after `before`, with its parts. `answer` changes the confirmation, or is null for none. */
  async function receipt(
    before,
    atHour,
    deliveries,
    { answer = {}, pid = before?.pid ?? 'one', ...changes }: any = {},
  ) {
    const sequence = (before?.sequence ?? 0) + 1;
    const subject = { ...PARTIES, providerPid: `p-${pid}`, consumerPid: `c-${pid}`, issuedAt: hour(atHour) };
    const agreement = changes.agreement ?? { id: 'agreement', formats: [] };
    const content = JSON.stringify({
      ...{ type: 'waybill-receipt/1', ...subject, sequence, previous: before?.id ?? null, final: false, agreement },
      ...{ format: 'HttpData-PULL', state: 'STARTED', history: [], deliveries, ...changes },
    });
    const id = addressOfText(content);
    const parts = { [PART.receipt(id)]: content, [PART.receiptProof(id)]: await proofOf(id, hour(atHour)) };
    if (answer) {
      const confirmation = {
        ...{ type: 'waybill-confirmation/1', meaning: 'received, not accepted', outcome: 'confirmed', receipt: id },
        ...{ ...subject, agreement: { id: agreement.id, docId: agreement.docId } },
        deliveries: deliveries.map(({ at, complete, docId, size }) => ({ at, complete, docId, size })),
      };
      parts[PART.confirmation(id)] = await new CompactSign(Buffer.from(JSON.stringify({ ...confirmation, ...answer })))
        .setProtectedHeader({ alg: 'ES256' })
        .sign(consumer.privateKey);
    }
    return { id, sequence, pid, previous: before?.id, parts };
  }

  /** One receipt an hour, from hour 1, each with these deliveries. */
  async function chain(lists, options = {}) {
    const receipts = [];
    for (const list of lists) receipts.push(await receipt(receipts.at(-1), receipts.length + 1, list, options));
    return receipts;
  }

  /** A bundle that the provider has sealed, piece by piece. */
  async function* pieces(receipts, others = {}) {
    let sums = '';
    const members = function* (parts) {
      for (const [name, content] of Object.entries<any>(parts)) {
        sums += sumLine(name, Buffer.from(content));
        yield `${JSON.stringify(name)}:${JSON.stringify(encodePart(name, Buffer.from(content)))},`;
      }
    };
    yield `{"type":"waybill-evidence/${PART.scope in others ? 2 : 1}","parts":{`;
    for await (const { parts } of receipts) yield* members(parts);
    yield* members({ ...others, [PART.consumerKeys]: consumerKey });
    yield `${JSON.stringify({ [PART.sums]: sums, [PART.providerSeal]: await signed(sums) }).slice(1)}}`;
  }

  /** With `scope`, the bundle has one that is true but for these changes. */
  function bundle(receipts, scope?, others = {}) {
    const omitted = receipts.flatMap(({ previous }) =>
      receipts.some(({ id }) => id === previous) ? [] : (previous ?? []),
    );
    const declared = { madeAt: hour(999), agreementId: 'agreement', receipts: receipts.length, omitted, ...scope };
    return text(pieces(receipts, { ...others, ...(scope && { [PART.scope]: JSON.stringify(declared) }) }));
  }

  const consumerKey = JSON.stringify({ keys: [await exportJWK(consumer.publicKey)] });
  return { trust: { key, consumerKey }, privateKey: notary.privateKey.armor(), receipt, chain, pieces, bundle };
}
