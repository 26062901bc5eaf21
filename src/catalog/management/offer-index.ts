import type { Transaction } from '../../platform/database/transaction.js';
import { DatasetAudience, OfferId, PublishedDataset } from '../dataset.table.js';
import { audiencesUntil } from '../domain/audience.js';

export async function withdraw(tx: Transaction, id: string): Promise<PublishedDataset> {
  const dataset = await tx.remove(PublishedDataset, id, 'dataset');
  await unindex(tx, id);
  return dataset;
}

export async function storeOffers(tx: Transaction, dataset: PublishedDataset): Promise<void> {
  await tx.update(PublishedDataset, { id: dataset.id }, { offers: dataset.offers });
  await unindex(tx, dataset.id);
  await index(tx, dataset);
}

export async function index(tx: Transaction, { id: datasetId, offers }: PublishedDataset): Promise<void> {
  for (const { id } of offers) await tx.create(OfferId, { id, datasetId }, "dataset's offer");
  await tx.insert(
    DatasetAudience,
    audiencesUntil(offers).map((row) => ({ ...row, datasetId })),
  );
}

export async function unindex(tx: Transaction, datasetId: string): Promise<void> {
  await tx.delete(OfferId, { datasetId });
  await tx.delete(DatasetAudience, { datasetId });
}
