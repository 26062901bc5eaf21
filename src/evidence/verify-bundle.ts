import { fitsOutcomeRecord, fitsPartyCredentials, fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { canonical } from '../platform/json/canonical.js';
import { addressOfBytes, addressOfText } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { PART, receiptIdIn } from './bundle-format.js';
import type { Seal } from './bundle-reader.js';
import { BundleReader, WHICH_KEYS } from './bundle-reader.js';
import { jsonIn } from './checked-json.js';
import { checkAnswer, confirmationIn, differences } from './confirmation.js';
import type { KeyFile } from './consumer-keys.js';
import { keyFileIn, keysOfConsumer } from './consumer-keys.js';
import { checkStamp } from './dating.js';
import type { PublicKey } from './jws.js';
import { signerAmong } from './jws.js';
import type { Policy } from './policy-rules.js';
import type { KeyTrust, Verified } from './verify-proof.js';
import type { IssuedReceipt } from './verify-receipt.js';
import { verifyStatement } from './verify-receipt.js';

/** The keys that the auditor has from elsewhere. */
export interface BundleTrust extends KeyTrust {
  readonly providerKey: string;
  readonly consumerKeys: readonly KeyFile[];
}

export interface Answer {
  readonly confirmation: Schemas['Confirmation'];
  readonly signer: PublicKey;
  /** The first two are the auditor's. A key from the bundle can be anybody's. */
  readonly keyFrom: 'did' | 'key-set' | 'bundle';
}

/** A receipt, and all that a bundle has about it. */
export interface ChainLink extends IssuedReceipt {
  readonly stamp: Uint8Array | undefined;
  readonly credentials: Schemas['PartyCredentials'] | undefined;
  readonly answer: Answer | undefined;
  readonly recorded:
    | { readonly record: Schemas['OutcomeRecord']; readonly proof: Verified; readonly stamp: Uint8Array | undefined }
    | undefined;
}

export interface VerifiedBundle {
  /** By sequence. A provider that was restored may have issued two of one number. */
  readonly links: ChainLink[];
  readonly agreement: Policy | undefined;
  readonly seal: Seal;
}

/** Checks every part of a bundle, whichever file is asked about. It throws the first broken link. */
export async function verifyBundle(content: Uint8Array | string, trust: BundleTrust): Promise<VerifiedBundle> {
  const bundle = await BundleReader.open(content);
  const receipts: IssuedReceipt[] = [];
  for (const id of bundle.names.flatMap((name) => receiptIdIn(name) ?? [])) {
    const [bytes, car] = [bundle.bytes(PART.receipt(id)), bundle.bytes(PART.receiptProof(id))];
    if (addressOfBytes(bytes) !== id) throw new BrokenLink('receipt', `its content does not match its address ${id}`);
    const { statement: receipt, proof } = await verifyStatement(
      'receipt',
      fitsReceipt,
      bytes,
      car,
      trust.providerKey,
      trust,
    );
    receipts.push({ receiptId: id, receipt, proof });
  }
  receipts.sort((one, other) => one.receipt.sequence - other.receipt.sequence);
  checkChain(receipts);
  if (!receipts[0]) throw new BrokenLink('bundle', 'it has no receipt');
  const { consumerId } = receipts[0].receipt;
  const given = trust.consumerKeys.length > 0 ? keysOfConsumer(trust.consumerKeys, consumerId) : undefined;
  const seal = await bundle.checkSeal(trust.providerKey, given);

  const links = new Map<string | null, ChainLink>();
  const stamps = new Stamps(bundle);
  const consumerKeys =
    given ??
    (bundle.has(PART.consumerKeys)
      ? await attempt("consumer's key", () => keyFileIn(bundle.text(PART.consumerKeys)).keys)
      : []);
  for (const issued of receipts) {
    const name = PART.credentials(issued.receiptId);
    const answer = await answerTo(issued, bundle, consumerKeys, trust);
    const recorded = await recordOf(issued, bundle, trust);
    links.set(issued.receiptId, {
      ...issued,
      stamp: await stamps.of(issued.proof),
      credentials: bundle.has(name)
        ? await attempt('credentials', () => jsonIn(bundle.text(name), fitsPartyCredentials))
        : links.get(issued.receipt.previous)?.credentials,
      answer,
      recorded: recorded && { ...recorded, stamp: await stamps.of(recorded.proof) },
    });
  }
  return { links: [...links.values()], agreement: await agreementOf(receipts[0].receipt, bundle), seal };
}

function checkChain(receipts: IssuedReceipt[]): void {
  const byId = new Map(receipts.map(({ receiptId, receipt }) => [receiptId, receipt]));
  for (const { receiptId, receipt } of receipts) {
    const [field] = differences(receipts[0]!.receipt, receipt);
    if (field) throw new BrokenLink('chain', `the receipt ${receiptId} is of another transfer, by its ${field}`);
  }
  for (const { receiptId, receipt } of receipts) {
    const { sequence, previous } = receipt;
    if (previous !== null && !byId.has(previous)) {
      throw new BrokenLink('chain', `receipt ${sequence - 1} (${previous}) is missing`);
    }
    if (sequence !== (previous === null ? 0 : byId.get(previous)!.sequence) + 1) {
      throw new BrokenLink('chain', `receipt ${sequence} (${receiptId}) does not follow the one that it names`);
    }
  }
}

async function answerTo(
  { receiptId, receipt }: IssuedReceipt,
  bundle: BundleReader,
  keys: PublicKey[],
  { consumerKeys: given }: BundleTrust,
): Promise<ChainLink['answer']> {
  if (!bundle.has(PART.confirmation(receiptId))) return undefined;
  const jws = bundle.text(PART.confirmation(receiptId));
  const signer = await signerAmong(jws, keys);
  if (!signer) {
    const which = given.length > 0 ? `that was given. ${WHICH_KEYS}` : 'in the bundle';
    throw new BrokenLink(
      'confirmation',
      `that of receipt ${receipt.sequence} is not signed with a key of the consumer ${which}`,
    );
  }
  const files = given.filter((file) => file.keys.some((key) => canonical(key) === canonical(signer)));
  const keyFrom = files.length === 0 ? 'bundle' : files.some((file) => file.isDidDocument) ? 'did' : 'key-set';
  return attempt('confirmation', () => {
    const confirmation = confirmationIn(jws);
    checkAnswer(confirmation, receiptId, receipt);
    return { confirmation, signer, keyFrom };
  });
}

async function recordOf(
  { receiptId, receipt }: IssuedReceipt,
  bundle: BundleReader,
  trust: BundleTrust,
): Promise<{ record: Schemas['OutcomeRecord']; proof: Verified } | undefined> {
  if (!bundle.has(PART.outcome(receiptId))) return undefined;
  const [bytes, car] = [bundle.bytes(PART.outcome(receiptId)), bundle.bytes(PART.outcomeProof(receiptId))];
  const { statement: record, proof } = await verifyStatement(
    'outcome',
    fitsOutcomeRecord,
    bytes,
    car,
    trust.providerKey,
    trust,
  );
  if (record.receipt !== receiptId) throw new BrokenLink('outcome', `it is of another receipt, ${record.receipt}`);
  if (record.confirmation !== undefined && record.confirmation !== bundle.text(PART.confirmation(receiptId))) {
    throw new BrokenLink('outcome', `the provider recorded another answer to receipt ${receipt.sequence}`);
  }
  return { record, proof };
}

async function agreementOf(
  { agreement: { docId } }: Schemas['Receipt'],
  bundle: BundleReader,
): Promise<Policy | undefined> {
  if (!bundle.has(PART.agreement)) return undefined;
  const text = bundle.text(PART.agreement);
  if (addressOfText(text) !== docId) throw new BrokenLink('agreement', 'it is not the one that the receipts name');
  return attempt('agreement', () => ({ ...(JSON.parse(text) as Policy) }));
}

/** Checks once that each stamp is of its gazette. Whose it is counts only for the gazettes that date the file. */
class Stamps {
  private readonly checked = new Set<string>();

  constructor(private readonly bundle: BundleReader) {}

  async of({ gazette, signed }: Verified): Promise<Uint8Array | undefined> {
    if (!this.bundle.has(PART.stamp(gazette))) return undefined;
    const stamp = this.bundle.bytes(PART.stamp(gazette));
    if (!this.checked.has(gazette)) await checkStamp(stamp, signed);
    this.checked.add(gazette);
    return stamp;
  }
}
