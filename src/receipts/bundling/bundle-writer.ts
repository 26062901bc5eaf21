import { Injectable } from '@nestjs/common';
import { decodeProtectedHeader } from 'jose';
import type { Schemas } from '#generated/index.js';
import { NotarisedDocuments } from '../../data-plane/index.js';
import { nonEmpty } from '../../dataspace/domain/wire.js';
import { addressOfText } from '../../evidence/addresser.js';
import {
  BUNDLE_TYPE,
  digestOf,
  encodePart,
  PART,
  PERIOD_BUNDLE_TYPE,
  SEAL_TYPE,
  sumLine,
} from '../../evidence/bundle-format.js';
import { bytesOf } from '../../evidence/bytes.js';
import { GazetteReader } from '../../evidence/gazette-reader.js';
import { type PublicKey, publicKeyOf } from '../../evidence/jws.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import { NotaryKey } from '../../notary/index.js';
import { Database } from '../../platform/database/database.js';
import { canonical } from '../../platform/json/canonical.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { Clock } from '../../platform/time/clock.js';
import { iso } from '../../platform/time/instant.js';
import type { TransferSummary } from '../../transfers/index.js';
import { PartyCredentials } from '../party-credentials.js';
import { SignedConfirmation } from '../tables/confirmation.table.js';
import { type Gazetted, NotarisedEvidence } from './notarised-evidence.js';
import type { Link, Period } from './receipt-runs.js';

type Part = readonly [name: string, content: Uint8Array | string];

/** What the parts so far have shown, and the later ones depend on. */
interface Gathered {
  /** With the credentials of each. */
  readonly receipts: Map<string | null, string | null>;
  /** Named as `previous`, and not in the bundle. */
  readonly omitted: Set<string>;
  readonly stamped: Set<string>;
  /** By id, the address of each one's text. */
  readonly agreements: Map<string, string | undefined>;
  readonly consumerKeys: Map<string, PublicKey>;
  latest?: Link;
  kid?: string;
}

/** Writes a bundle one receipt at a time. Its memory grows with the receipts, and not with their deliveries. */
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
    private readonly clock: Clock,
  ) {}

  async *write(first: Link, rest: AsyncIterable<Link>, period?: Period): AsyncIterable<string> {
    const gathered: Gathered = {
      receipts: new Map(),
      omitted: new Set(),
      stamped: new Set(),
      agreements: new Map(),
      consumerKeys: new Map(),
    };
    const member = (name: string, text: string): string => `    ${JSON.stringify(name)}: ${JSON.stringify(text)}`;
    let sums = '';
    yield `{\n  "type": "${period ? PERIOD_BUNDLE_TYPE : BUNDLE_TYPE}",\n  "parts": {\n`;
    for await (const [name, content] of this.parts(first, rest, period, gathered)) {
      const bytes = typeof content === 'string' ? bytesOf(content) : content;
      sums += sumLine(name, bytes);
      yield `${member(name, encodePart(name, bytes))},\n`;
    }
    const seal =
      first.transfer.role === 'provider'
        ? member(PART.providerSeal, await this.notaryKey.sign(bytesOf(sums)))
        : member(
            PART.consumerSeal,
            await this.keys.signStatement({ type: SEAL_TYPE, sha256: digestOf(bytesOf(sums)) }, gathered.kid),
          );
    yield `${member(PART.sums, sums)},\n${seal}\n  }\n}\n`;
  }

  private async *parts(
    first: Link,
    rest: AsyncIterable<Link>,
    period: Period | undefined,
    gathered: Gathered,
  ): AsyncIterable<Part> {
    yield* this.partsOf(first, gathered);
    for await (const link of rest) yield* this.partsOf(link, gathered);
    const { transfer, gazetted } = gathered.latest!;
    if (period || gathered.omitted.size > 0) {
      yield [PART.scope, JSON.stringify(this.scopeOf(transfer, period, gathered))];
    }
    for (const [id, docId] of gathered.agreements) {
      const texts = await this.agreements.textsOf(id, transfer.counterpartyId);
      const text = texts.find((candidate) => addressOfText(candidate) === docId);
      if (text) yield [id === transfer.agreementId ? PART.agreement : PART.earlierAgreement(docId!), text];
    }
    yield [PART.providerKey, (await GazetteReader.ofCar(gazetted.proof)).proof.pub_key];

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

  private scopeOf(
    { agreementId }: TransferSummary,
    period: Period | undefined,
    gathered: Gathered,
  ): Schemas['BundleScope'] {
    const spelt = (instant: number | undefined): string | undefined =>
      instant === undefined ? undefined : iso(instant);
    return {
      madeAt: iso(this.clock.now()),
      agreementId,
      earlierAgreements: nonEmpty([...gathered.agreements.keys()].filter((id) => id !== agreementId)),
      period: period && { from: spelt(period.from), to: spelt(period.to) },
      receipts: gathered.receipts.size,
      omitted: [...gathered.omitted].filter((docId) => !gathered.receipts.has(docId)),
    };
  }

  private async *partsOf(link: Link, gathered: Gathered): AsyncIterable<Part> {
    const { transfer, row, receipt, gazetted } = link;
    const { docId: id, record, credentials } = row;
    if (gathered.receipts.has(id)) return;
    if (receipt.previous !== null && !gathered.receipts.has(receipt.previous)) gathered.omitted.add(receipt.previous);
    gathered.receipts.set(id, credentials);
    gathered.agreements.set(transfer.agreementId, receipt.agreement.docId);
    gathered.latest = link;
    yield [PART.receipt(id), link.bytes];
    yield [PART.receiptProof(id), gazetted.proof];
    yield* stampOf(gazetted, gathered);
    // A receipt without a part of its own has the credentials of the one that it names.
    if (credentials !== (gathered.receipts.get(receipt.previous) ?? null)) {
      yield [PART.credentials(id), JSON.stringify(await this.credentials.read(credentials))];
    }

    const answer = await this.database.find(SignedConfirmation, { transferId: transfer.id, receipt: id });
    if (answer) {
      yield [PART.confirmation(id), answer.jws];
      gathered.consumerKeys.set(canonical(answer.signer), answer.signer);
      gathered.kid = decodeProtectedHeader(answer.jws).kid;
    }
    const recorded = record === null ? 'lost' : await this.evidence.of(transfer, record);
    const bytes = typeof recorded === 'object' && (await this.documents.readIfKept(record!));
    if (!bytes) return;
    yield [PART.outcome(id), bytes];
    yield [PART.outcomeProof(id), recorded.proof];
    yield* stampOf(recorded, gathered);
  }
}

function* stampOf({ gazette, stamp }: Gazetted, { stamped }: Gathered): Iterable<Part> {
  if (!stamp || stamped.has(gazette)) return;
  stamped.add(gazette);
  yield [PART.stamp(gazette), stamp];
}
