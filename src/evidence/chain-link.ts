import { fitsOutcomeRecord, fitsPartyCredentials, fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { canonical } from '../platform/json/canonical.js';
import { addressOfBytes } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { PART } from './bundle-format.js';
import { type BundleReader, WHICH_KEYS } from './bundle-reader.js';
import { jsonIn } from './checked-json.js';
import { checkAnswer, confirmationIn } from './confirmation.js';
import { type KeyFile, keyFileIn } from './consumer-keys.js';
import { checkStamp } from './dating.js';
import { type PublicKey, signerAmong } from './jws.js';
import type { ProofChecker, Verified } from './verify-proof.js';
import { type IssuedReceipt, verifyStatement } from './verify-receipt.js';

export interface Answer {
  readonly confirmation: Omit<Schemas['Confirmation'], 'deliveries' | 'mismatches'>;
  readonly signer: PublicKey;
  /** The first two are the auditor's. A key from the bundle can be anybody's. */
  readonly keyFrom: 'did' | 'key-set' | 'bundle';
}

/** A receipt, and what a bundle has about it, without the long lists. */
export interface ChainLink {
  readonly receiptId: string;
  readonly receipt: Omit<Schemas['Receipt'], 'deliveries' | 'history'>;
  readonly proof: Verified;
  readonly answer?: Answer;
  readonly recorded?: {
    readonly record: Omit<Schemas['OutcomeRecord'], 'confirmation'>;
    /** The record holds an answer. */
    readonly answered: boolean;
    readonly proof: Verified;
  };
}

/** A link with its lists. One at a time is in memory. */
export interface WholeLink extends ChainLink {
  readonly receipt: Schemas['Receipt'];
  readonly answer?: Answer & { readonly confirmation: Schemas['Confirmation'] };
}

export function withoutLists({ receipt: { deliveries, history, ...receipt }, answer, ...link }: WholeLink): ChainLink {
  if (!answer) return { ...link, receipt };
  const { deliveries: arrivals, mismatches, ...confirmation } = answer.confirmation;
  return { ...link, receipt, answer: { ...answer, confirmation } };
}

/** Checks the parts that belong to one receipt. */
export class LinkChecker {
  private readonly stamped = new Set<string>();
  private keys: PublicKey[] | undefined;

  constructor(
    private readonly bundle: BundleReader,
    private readonly notary: ProofChecker,
    private readonly given: readonly KeyFile[],
  ) {}

  async receipt(id: string): Promise<IssuedReceipt> {
    const [bytes, car] = [await this.bundle.bytes(PART.receipt(id)), await this.bundle.bytes(PART.receiptProof(id))];
    if (addressOfBytes(bytes) !== id) throw new BrokenLink('receipt', `its content does not match its address ${id}`);
    const { statement: receipt, proof } = await verifyStatement('receipt', fitsReceipt, bytes, car, this.notary);
    return { receiptId: id, receipt, proof };
  }

  async rest(issued: IssuedReceipt): Promise<WholeLink> {
    const { bundle } = this;
    const [answerName, credentials] = [PART.confirmation(issued.receiptId), PART.credentials(issued.receiptId)];
    const keys = await this.consumerKeys();
    const jws = bundle.has(answerName) ? await bundle.text(answerName) : undefined;
    const answer = jws === undefined ? undefined : await this.answer(issued, jws, keys);
    const recorded = await this.record(issued, jws);
    await this.stamp(issued.proof);
    if (bundle.has(credentials)) {
      await attempt('credentials', async () => jsonIn(await bundle.text(credentials), fitsPartyCredentials));
    }
    if (recorded) await this.stamp(recorded.proof);
    return { ...issued, answer, recorded };
  }

  private async consumerKeys(): Promise<PublicKey[]> {
    return (this.keys ??=
      this.given.length > 0 || !this.bundle.has(PART.consumerKeys)
        ? this.given.flatMap(({ keys }) => keys)
        : await attempt("consumer's key", async () => keyFileIn(await this.bundle.text(PART.consumerKeys)).keys));
  }

  private async answer(
    { receiptId, receipt }: IssuedReceipt,
    jws: string,
    keys: PublicKey[],
  ): Promise<WholeLink['answer']> {
    const signer = await signerAmong(jws, keys);
    if (!signer) {
      const which = this.given.length > 0 ? `that was given. ${WHICH_KEYS}` : 'in the bundle';
      throw new BrokenLink(
        'confirmation',
        `that of receipt ${receipt.sequence} is not signed with a key of the consumer ${which}`,
      );
    }
    const files = this.given.filter((file) => file.keys.some((key) => canonical(key) === canonical(signer)));
    const keyFrom = files.length === 0 ? 'bundle' : files.some((file) => file.isDidDocument) ? 'did' : 'key-set';
    return attempt('confirmation', () => {
      const confirmation = confirmationIn(jws);
      checkAnswer(confirmation, receiptId, receipt);
      return { confirmation, signer, keyFrom };
    });
  }

  private async record({ receiptId, receipt }: IssuedReceipt, jws: string | undefined): Promise<ChainLink['recorded']> {
    const { bundle } = this;
    if (!bundle.has(PART.outcome(receiptId))) return undefined;
    const [bytes, car] = [
      await bundle.bytes(PART.outcome(receiptId)),
      await bundle.bytes(PART.outcomeProof(receiptId)),
    ];
    const { statement, proof } = await verifyStatement('outcome', fitsOutcomeRecord, bytes, car, this.notary);
    const { confirmation, ...record } = statement;
    if (record.receipt !== receiptId) throw new BrokenLink('outcome', `it is of another receipt, ${record.receipt}`);
    if (confirmation !== undefined && confirmation !== (jws ?? (await bundle.text(PART.confirmation(receiptId))))) {
      throw new BrokenLink('outcome', `the provider recorded another answer to receipt ${receipt.sequence}`);
    }
    return { record, answered: confirmation !== undefined, proof };
  }

  /** Checks once that each stamp is of its gazette. Whose it is counts only for the gazettes that date a file. */
  private async stamp({ gazette, signed }: Verified): Promise<void> {
    if (this.stamped.has(gazette) || !this.bundle.has(PART.stamp(gazette))) return;
    await checkStamp(await this.bundle.bytes(PART.stamp(gazette)), signed);
    this.stamped.add(gazette);
  }
}
