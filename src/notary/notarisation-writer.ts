import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/database/transaction.js';
import type { Refusal } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { overQuota } from './domain/acceptance-policy.js';
import { ACCESS_CODES, type Terms } from './domain/notarisation-terms.js';
import { StoredObjects } from './stored-objects.js';
import { Listing, readerOf } from './tables/listing.table.js';
import { Notarisation, NOTARISATION_COUNTER, usageCounter } from './tables/notarisation.table.js';
import { StoredObject } from './tables/stored-object.table.js';

export interface Entry {
  readonly object: StoredObject;
  readonly terms: Terms;
  readonly submitter: string;
  readonly quota: number;
  readonly fileName: string | null;
  readonly mediaType: string;
  readonly byNotary?: boolean;
}

/** The notary's system of record: it adds notarisations, and removes those that have ended. */
@Injectable()
export class NotarisationWriter {
  constructor(
    private readonly objects: StoredObjects,
    private readonly clock: Clock,
  ) {}

  /** For each entry, its `DOC_ID` or why it was refused. */
  async add(tx: Transaction, entries: readonly Entry[]): Promise<(string | Refusal)[]> {
    const lastId = await tx.increment(NOTARISATION_COUNTER, entries.length);
    const refusals = await this.charge(tx, entries);
    const accepted = entries.filter((entry) => !refusals.has(entry));
    const submittedAt = this.clock.now();
    const notarisations = accepted.map(
      ({ object: { docId, size }, terms, submitter, fileName, mediaType, byNotary = false }, index) => {
        const id = lastId - accepted.length + index + 1;
        const { acCode, network, durability, restrictList } = terms;
        return {
          id,
          docId,
          size,
          submitter,
          submittedAt,
          acCode,
          network,
          durability,
          restrictList,
          fileName,
          mediaType,
          byNotary,
          detail: null,
        };
      },
    );

    await this.objects.keep(
      tx,
      accepted.map(({ object }) => object),
    );
    await tx.insert(Notarisation, notarisations);
    await tx.insert(Listing, notarisations.flatMap(listingsOf));
    return entries.map((entry) => refusals.get(entry) ?? entry.object.docId);
  }

  /** Removes notarisations, and with the last one for some bytes, the bytes. */
  async remove(tx: Transaction, ids: number[]): Promise<void> {
    // No notarisation is entered while this is held, so none can slip in between the count and the release.
    await tx.increment(NOTARISATION_COUNTER, 0);
    const ended = await tx.findAll(Notarisation, { id: ids });
    await tx.delete(Notarisation, { id: ids });
    for (const notarisation of ended) {
      const { id, submitter, size, submittedAt } = notarisation;
      await tx.delete(Listing, {
        reader: listingsOf(notarisation).map(({ reader }) => reader),
        submittedAt,
        notarisationId: id,
      });
      await tx.increment(usageCounter(submitter), -size);
    }
    const unheld: string[] = [];
    for (const docId of new Set(ended.map((notarisation) => notarisation.docId))) {
      if (!(await tx.find(Notarisation, { docId }))) unheld.push(docId);
    }
    await this.objects.release(tx, unheld);
  }

  /** Bytes that the notary holds already are charged in full, or a quota would show that it holds them. */
  private async charge(tx: Transaction, entries: readonly Entry[]): Promise<Map<Entry, Refusal>> {
    const refusals = new Map<Entry, Refusal>();
    for (const submitter of new Set(entries.map((entry) => entry.submitter))) {
      const own = entries.filter((entry) => entry.submitter === submitter);
      const asked = own.reduce((sum, { object }) => sum + object.size, 0);
      const charged = await tx.increment(usageCounter(submitter), asked);
      let used = charged - asked;
      for (const entry of own) {
        if (used + entry.object.size > entry.quota) refusals.set(entry, overQuota(entry.quota, used));
        else used += entry.object.size;
      }
      if (used !== charged) await tx.increment(usageCounter(submitter), used - charged);
    }
    return refusals;
  }
}

function listingsOf({ id, docId, submittedAt, acCode, restrictList }: Notarisation): Listing[] {
  const { resource } = ACCESS_CODES[acCode];
  const identities = resource === 'public' ? ['', ...restrictList] : restrictList;
  return identities.map((identity) => ({
    reader: readerOf(resource, identity),
    submittedAt,
    notarisationId: id,
    docId,
  }));
}
