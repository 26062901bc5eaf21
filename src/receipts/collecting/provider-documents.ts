import { Injectable } from '@nestjs/common';
import { fromProvider, NotarisedDocuments } from '../../data-plane/index.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { addressOfBytes } from '../../evidence/addresser.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Refusal } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { ProofCollector } from './proof-collector.js';

const MAX_DOCUMENT_BYTES = 64 * 2 ** 20;

/** Copies what a provider has notarised for this node. */
@Injectable()
export class ProviderDocuments {
  constructor(
    private readonly peer: PeerClient,
    private readonly documents: NotarisedDocuments,
    private readonly proofs: ProofCollector,
  ) {}

  /** Undefined if the provider does not have it. */
  async download(transfer: TransferSummary, docId: string, signal?: AbortSignal): Promise<Buffer | undefined> {
    const request = { maxBytes: MAX_DOCUMENT_BYTES, signal };
    const { ok, body } = await fromProvider(() => this.peer.send(transfer, `private/${docId}/`, request), [404]);
    if (ok && addressOfBytes(body) !== docId) throw new Refusal(502, `the provider gave other bytes for ${docId}`);
    return ok ? body : undefined;
  }

  /** Keeps it, and has its proof fetched, if `work` finds that it is still wanted. */
  async keep(
    transfer: TransferSummary,
    bytes: Buffer,
    fileName: string,
    work: (tx: Transaction) => Promise<boolean>,
  ): Promise<void> {
    const object = await this.documents.stageBytes([bytes]);
    await this.documents.keepIf(object, { fileName, from: transfer.counterpartyId, isEvidence: true }, async (tx) => {
      if (!(await work(tx))) return false;
      await this.proofs.expect(tx, transfer, object.docId);
      return true;
    });
  }
}
