import { Injectable } from '@nestjs/common';
import { AuthorityStamps, Proofs } from '../../notary/index.js';
import { ANONYMOUS } from '../../platform/auth/caller.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { EvidenceCopy } from '../tables/evidence-copy.table.js';
import { documentsOf, type Receipt } from '../tables/receipt.table.js';

/** What shows that the provider has notarised a document. */
export interface Gazetted {
  readonly proof: Buffer;
  readonly gazette: string;
  readonly stamp: Buffer | null;
  readonly awaitsStamp: boolean;
}

/** Finds proofs and stamps: the provider's in its notary, and the consumer's among its copies. */
@Injectable()
export class NotarisedEvidence {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
    private readonly stamps: AuthorityStamps,
    private readonly settings: NodeSettings,
  ) {}

  /** `waiting` is for the next gazette. A document that is `lost` will never have a proof here. */
  async of({ id: transferId, role }: TransferSummary, docId: string): Promise<Gazetted | 'waiting' | 'lost'> {
    if (role === 'provider') return this.own(docId);
    const copy = await this.database.find(EvidenceCopy, { transferId, docId });
    if (!copy?.proof) return copy?.awaits ? 'waiting' : 'lost';
    return { proof: copy.proof, gazette: copy.gazette!, stamp: copy.stamp, awaitsStamp: copy.awaits === 'stamp' };
  }

  /** Whether one of these receipts, or the record of its answer, waits for a gazette. */
  async anyWaiting({ id: transferId, role }: TransferSummary, rows: readonly Receipt[]): Promise<boolean> {
    const docId = documentsOf(rows);
    if (role === 'provider') return this.proofs.anyWaiting(docId);
    return (await this.database.find(EvidenceCopy, { transferId, docId, awaits: 'proof' })) !== undefined;
  }

  private async own(docId: string): Promise<Gazetted | 'waiting' | 'lost'> {
    try {
      const caller = { ...ANONYMOUS, id: this.settings.id };
      const { car: proof, gazette } = await this.proofs.of({ caller, resource: 'private', docId });
      const stamp = await this.stamps.find(gazette);
      return { proof, gazette: gazette.id, stamp: stamp?.reply ?? null, awaitsStamp: stamp?.reply === null };
    } catch (error) {
      if (!(error instanceof Refusal) || ![404, 409].includes(error.status)) throw error;
      return error.status === 409 ? 'waiting' : 'lost';
    }
  }
}
