import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { Deliveries } from './deliveries.js';
import { Pulls } from './pull/pulls.js';
import { Relay } from './pull/relay.js';
import { ReceiptDesk } from './receipts/receipt-desk.js';

@Controller()
export class DataPlaneController {
  constructor(
    private readonly pulls: Pulls,
    private readonly relay: Relay,
    private readonly deliveries: Deliveries,
    private readonly desk: ReceiptDesk,
  ) {}

  @Operation('pullData')
  pull(call: Call<'pullData'>): Promise<Result<'pullData'>> {
    return this.pulls.pull(call);
  }

  @Operation('listProviderReceipts')
  listForConsumer({ caller, path, query }: Call<'listProviderReceipts'>): Promise<Result<'listProviderReceipts'>> {
    return this.desk.listForConsumer(caller, path.providerPid, query.after);
  }

  @Operation('fetchData')
  fetch(call: Call<'fetchData'>): Promise<Result<'fetchData'>> {
    return this.relay.fetch(call);
  }

  @Operation('listDeliveries')
  listDeliveries({ path, query }: Call<'listDeliveries'>): Promise<Result<'listDeliveries'>> {
    return this.deliveries.list(path.id, query);
  }

  @Operation('listReceipts')
  listReceipts({ path }: Call<'listReceipts'>): Promise<Result<'listReceipts'>> {
    return this.desk.list(path.id);
  }

  @Operation('downloadReceipt')
  downloadReceipt({ path }: Call<'downloadReceipt'>): Promise<Result<'downloadReceipt'>> {
    return this.desk.download(path.id, path.docId, 'receipt');
  }

  @Operation('downloadReceiptProof')
  downloadProof({ path }: Call<'downloadReceiptProof'>): Promise<Result<'downloadReceiptProof'>> {
    return this.desk.download(path.id, path.docId, 'proof');
  }
}
