import { Injectable } from '@nestjs/common';
import { decodeProtectedHeader } from 'jose';
import { NotarisedDocuments } from '../../data-plane/index.js';
import { addressOfText } from '../../evidence/addresser.js';
import { BUNDLE_TYPE, digestOf, encodePart, PART, SEAL_TYPE, sumLine } from '../../evidence/bundle-format.js';
import { bytesOf } from '../../evidence/bytes.js';
import { GazetteReader } from '../../evidence/gazette-reader.js';
import { type PublicKey, publicKeyOf } from '../../evidence/jws.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import { NotaryKey } from '../../notary/index.js';
import { Database } from '../../platform/database/database.js';
import { canonical } from '../../platform/json/canonical.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import type { TransferSummary } from '../../transfers/index.js';
import { PartyCredentials } from '../party-credentials.js';
import { SignedConfirmation } from '../tables/confirmation.table.js';
import { Receipt } from '../tables/receipt.table.js';
import { type Gazetted, NotarisedEvidence } from './notarised-evidence.js';

type Part = readonly [name: string, content: Uint8Array | string];

/** What the parts so far have shown, and the later ones depend on. */
interface Gathered {
  readonly stamped: Set<string>;
  readonly consumerKeys: Map<string, PublicKey>;
  credentials: string | null;
  latest?: { readonly receipt: string; readonly proof: Buffer };
  kid?: string;
}

/** Writes a transfer's bundle piece by piece, so that a long transfer's need not fit in memory. */
@Injectable()
export class BundleWriter {
  constructor(
    private readonly database: Database,
    private readonly documents: NotarisedDocuments,
    private readonly evidence: NotarisedEvidence,
    private readonly credentials: PartyCredentials,
    private readonly notaryKey: NotaryKey,
    private readonly keys: SigningKeys,
    private readonly agreements: NegotiatedAgreements,
  ) {}

  async *write(transfer: TransferSummary, receipts: readonly Receipt[]): AsyncIterable<string> {
    const gathered: Gathered = { stamped: new Set(), consumerKeys: new Map(), credentials: null };
    const member = (name: string, text: string): string => `    ${JSON.stringify(name)}: ${JSON.stringify(text)}`;
    let sums = '';
    yield `{\n  "type": "${BUNDLE_TYPE}",\n  "parts": {\n`;
    for await (const [name, content] of this.parts(transfer, receipts, gathered)) {
      const bytes = typeof content === 'string' ? bytesOf(content) : content;
      sums += sumLine(name, bytes);
      yield `${member(name, encodePart(name, bytes))},\n`;
    }
    const seal =
      transfer.role === 'provider'
        ? member(PART.providerSeal, await this.notaryKey.sign(bytesOf(sums)))
        : member(
            PART.consumerSeal,
            await this.keys.signStatement({ type: SEAL_TYPE, sha256: digestOf(bytesOf(sums)) }, gathered.kid),
          );
    yield `${member(PART.sums, sums)},\n${seal}\n  }\n}\n`;
  }

  private async *parts(
    transfer: TransferSummary,
    receipts: readonly Receipt[],
    gathered: Gathered,
  ): AsyncIterable<Part> {
    for (const row of receipts) {
      const gazetted = await this.evidence.of(transfer, row.docId);
      if (gazetted === 'waiting') break;
      if (gazetted !== 'lost') yield* this.partsOf(transfer, row, gazetted, gathered);
    }
    const { receipt, proof } = gathered.latest!;
    const { agreement } = await this.documents.readReceipt(receipt);
    const texts = await this.agreements.textsOf(transfer.agreementId, transfer.counterpartyId);
    const text = texts.find((candidate) => addressOfText(candidate) === agreement.docId);
    if (text) yield [PART.agreement, text];
    yield [PART.providerKey, (await GazetteReader.ofCar(proof)).proof.pub_key];

    if (transfer.role === 'consumer') {
      // An auditor who trusts the key of the last confirmation needs no other for the seal.
      const held = this.keys.publicKeys();
      const sealing = held.find(({ kid }) => kid === gathered.kid) ?? held[0]!;
      gathered.kid = String(sealing.kid);
      gathered.consumerKeys.set(canonical(publicKeyOf(sealing)), publicKeyOf(sealing));
    }
    if (gathered.consumerKeys.size > 0) {
      yield [PART.consumerKeys, JSON.stringify({ keys: [...gathered.consumerKeys.values()] })];
    }
  }

  private async *partsOf(
    transfer: TransferSummary,
    row: Receipt,
    gazetted: Gazetted,
    gathered: Gathered,
  ): AsyncIterable<Part> {
    const { docId: id, record, credentials } = row;
    gathered.latest = { receipt: id, proof: gazetted.proof };
    yield [PART.receipt(id), await this.documents.read(id)];
    yield [PART.receiptProof(id), gazetted.proof];
    yield* stampOf(gazetted, gathered);
    if (credentials !== gathered.credentials) {
      yield [PART.credentials(id), JSON.stringify(await this.credentials.read((gathered.credentials = credentials)))];
    }

    const answer = await this.database.find(SignedConfirmation, { transferId: transfer.id, receipt: id });
    if (answer) {
      yield [PART.confirmation(id), answer.jws];
      gathered.consumerKeys.set(canonical(answer.signer), answer.signer);
      gathered.kid = decodeProtectedHeader(answer.jws).kid;
    }
    const recorded = record === null ? 'lost' : await this.evidence.of(transfer, record);
    if (typeof recorded === 'string') return;
    yield [PART.outcome(id), await this.documents.read(record!)];
    yield [PART.outcomeProof(id), recorded.proof];
    yield* stampOf(recorded, gathered);
  }
}

function* stampOf({ gazette, stamp }: Gazetted, { stamped }: Gathered): Iterable<Part> {
  if (!stamp || stamped.has(gazette)) return;
  stamped.add(gazette);
  yield [PART.stamp(gazette), stamp];
}
