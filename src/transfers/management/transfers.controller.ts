import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { TransferStore } from '../transfer-store.js';
import { TransferActions } from './transfer-actions.js';

@Controller()
export class TransfersController {
  constructor(
    private readonly transfers: TransferActions,
    private readonly store: TransferStore,
  ) {}

  @Operation('createTransfer')
  create({ actor, body }: Call<'createTransfer'>): Promise<Result<'createTransfer'>> {
    return this.transfers.request(actor, body);
  }

  @Operation('listTransfers')
  list({ query }: Call<'listTransfers'>): Promise<Result<'listTransfers'>> {
    return this.transfers.list(query);
  }

  @Operation('getTransfer')
  get({ caller, path, query }: Call<'getTransfer'>): Promise<Result<'getTransfer'>> {
    return this.transfers.get(caller, path.id, query.recent);
  }

  @Operation('startTransfer')
  start({ actor, path, body }: Call<'startTransfer'>): Promise<Result<'startTransfer'>> {
    return this.transfers.move(actor, path.id, 'STARTED', body);
  }

  @Operation('suspendTransfer')
  suspend({ actor, path, body }: Call<'suspendTransfer'>): Promise<Result<'suspendTransfer'>> {
    return this.transfers.move(actor, path.id, 'SUSPENDED', body);
  }

  @Operation('completeTransfer')
  complete({ actor, path, body }: Call<'completeTransfer'>): Promise<Result<'completeTransfer'>> {
    return this.transfers.move(actor, path.id, 'COMPLETED', body);
  }

  @Operation('terminateTransfer')
  terminate({ actor, path, body }: Call<'terminateTransfer'>): Promise<Result<'terminateTransfer'>> {
    return this.transfers.move(actor, path.id, 'TERMINATED', body);
  }

  @Operation('retryTransfer')
  retry({ actor, path }: Call<'retryTransfer'>): Promise<Result<'retryTransfer'>> {
    return this.store.retry(actor, path.id);
  }
}
