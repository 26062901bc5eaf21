import { Injectable } from '@nestjs/common';
import { EndedProcesses } from '../dataspace/processes/ended-processes.js';
import { given, PRESENT } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { canonical } from '../platform/json/canonical.js';
import { NegotiationStore } from './negotiation-store.js';
import { Negotiation } from './negotiation.table.js';

/** What transfers and receipts need of the negotiation that made an agreement. */
@Injectable()
export class NegotiatedAgreements {
  readonly ended = new EndedProcesses(this.store);

  constructor(
    private readonly database: Database,
    private readonly store: NegotiationStore,
  ) {}

  /** A consumer that requests a transfer under an agreement has had the message that finalises it. */
  async reliedOn(tx: Transaction, agreementId: string, counterpartyId: string): Promise<void> {
    const negotiation = await tx.lock(Negotiation, { agreementId, role: 'provider', counterpartyId });
    if (negotiation?.pending[0]?.to === 'FINALIZED') {
      await this.store.change(tx, negotiation, (sync) => sync.inferAcknowledgement());
    }
  }

  /** The ids of all that were concluded for a dataset, also those that have been removed since. */
  async idsFor(
    match: Pick<Negotiation, 'datasetId'> & Partial<Pick<Negotiation, 'counterpartyId' | 'role'>>,
  ): Promise<string[]> {
    const concluded = await this.database.findAll(
      Negotiation,
      { ...given(match), state: 'FINALIZED' },
      { only: ['agreementId'] },
    );
    return [...new Set(concluded.map(({ agreementId }) => agreementId!))];
  }

  /** What each of these processes is about, if its agreement was negotiated. That outlasts the agreement's removal. */
  async subjectsOf(
    processes: { agreementId: string; counterpartyId: string }[],
  ): Promise<({ negotiationId: string; datasetId: string; datasetTitle?: string } | undefined)[]> {
    const concluded = await this.database.findAll(
      Negotiation,
      { agreementId: [...new Set(processes.map(({ agreementId }) => agreementId))], state: 'FINALIZED' },
      {
        index: 'negotiation_by_agreementId',
        only: ['id', 'agreementId', 'counterpartyId', 'datasetId', 'datasetTitle'],
      },
    );
    return processes.map(({ agreementId, counterpartyId }) => {
      const own = concluded.find((row) => row.agreementId === agreementId && row.counterpartyId === counterpartyId);
      return own && { negotiationId: own.id, datasetId: own.datasetId, datasetTitle: own.datasetTitle ?? undefined };
    });
  }

  /** What a provider's dataset was called when this node last negotiated for it. */
  async titleOf(counterpartyId: string, datasetId: string): Promise<string | undefined> {
    const match = { counterpartyId, datasetId, role: 'consumer', datasetTitle: PRESENT } as const;
    const newest = { index: 'negotiation_by_counterpartyId_state', orderBy: 'serial', descending: true } as const;
    return (await this.database.find(Negotiation, match, newest))?.datasetTitle ?? undefined;
  }

  /** The exact texts that were agreed with a party under an id. They outlast the agreement's removal. */
  async textsOf(agreementId: string, counterpartyId: string): Promise<string[]> {
    const concluded = await this.database.findAll(
      Negotiation,
      { agreementId, counterpartyId, state: 'FINALIZED' },
      { index: 'negotiation_by_agreementId' },
    );
    return concluded.map(({ agreement }) => canonical(agreement));
  }
}
