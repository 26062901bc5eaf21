import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/database/transaction.js';
import { invalid } from '../platform/domain/refusal.js';
import type { DataAddress } from './domain/messages.js';
import type { State } from './domain/state-machine.js';
import type { Dataset } from './domain/terms.js';
import type { NewTransfer } from './ledger.js';

/** What moves the data of agreements that have a dataset. */
export interface DataPlane {
  /** The dataset as it is to be stored. One that could not be served is refused. */
  acceptDataset(dataset: Dataset): Promise<Dataset>;
  /** Refuses an address that could not be pushed to. */
  checkPushAddress(address: DataAddress): Promise<void>;
  /** `step` is that of the start which carries the address, or 0 for the copy that the operator sees. */
  pullAddress(providerPid: string, step: number): DataAddress;
  /** Runs in each transaction that changes a transfer. `entered` lists the states that it has brought. */
  changed(tx: Transaction, transfer: NewTransfer, entered: State[]): Promise<void>;
  receiptsOf(transferIds: string[]): Promise<Map<string, string[]>>;
}

const noDatasets = (): never => {
  throw invalid('dataset cannot be served by a node without a data plane');
};

/** Transfers work alone, with all data moving outside Waybill, until a data plane takes this place. */
@Injectable()
export class DataPlanePort {
  plane: DataPlane = {
    acceptDataset: noDatasets,
    checkPushAddress: () => Promise.resolve(),
    pullAddress: noDatasets,
    changed: () => Promise.resolve(),
    receiptsOf: () => Promise.resolve(new Map()),
  };
}
