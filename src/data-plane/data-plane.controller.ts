import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { BundleDownloads } from './bundles/bundle-downloads.js';
import { GazetteWitness } from './collection/gazette-witness.js';
import { IncomingConfirmations } from './confirmations/incoming-confirmations.js';
import { DeliveryRecorder } from './delivery-recorder.js';
import { ConsumerPulls } from './pull/consumer-pulls.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { Inbox } from './push/inbox.js';
import { ReceiptDownloads } from './receipts/receipt-downloads.js';

@Controller()
export class DataPlaneController {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly consumerPulls: ConsumerPulls,
    private readonly deliveries: DeliveryRecorder,
    private readonly receipts: ReceiptDownloads,
    private readonly confirmations: IncomingConfirmations,
    private readonly witness: GazetteWitness,
    private readonly inbox: Inbox,
    private readonly bundles: BundleDownloads,
  ) {}

  @Operation('pullData')
  pull(call: Call<'pullData'>): Promise<Result<'pullData'>> {
    return this.pulls.pull(call);
  }

  @Operation('pushData')
  push(call: Call<'pushData'>): Promise<Result<'pushData'>> {
    return this.inbox.receive(call);
  }

  @Operation('listProviderReceipts')
  listForConsumer({ caller, path, query }: Call<'listProviderReceipts'>): Promise<Result<'listProviderReceipts'>> {
    return this.receipts.listForConsumer(caller, path.providerPid, query.after);
  }

  @Operation('confirmReceipt')
  confirm(call: Call<'confirmReceipt'>): Promise<Result<'confirmReceipt'>> {
    return this.confirmations.receive(call);
  }

  @Operation('fetchData')
  fetch(call: Call<'fetchData'>): Promise<Result<'fetchData'>> {
    return this.consumerPulls.fetch(call);
  }

  @Operation('listDeliveries')
  listDeliveries({ path, query }: Call<'listDeliveries'>): Promise<Result<'listDeliveries'>> {
    return this.deliveries.list(path.id, query);
  }

  @Operation('listReceipts')
  listReceipts({ path }: Call<'listReceipts'>): Promise<Result<'listReceipts'>> {
    return this.receipts.list(path.id);
  }

  @Operation('downloadEvidence')
  downloadEvidence({ path }: Call<'downloadEvidence'>): Promise<Result<'downloadEvidence'>> {
    return this.bundles.download(path.id);
  }

  @Operation('listDisputes')
  listDisputes(): Promise<Result<'listDisputes'>> {
    return this.receipts.disputes();
  }

  @Operation('listForks')
  listForks({ query }: Call<'listForks'>): Promise<Result<'listForks'>> {
    return this.witness.list(query);
  }

  @Operation('downloadReceipt')
  downloadReceipt({ path }: Call<'downloadReceipt'>): Promise<Result<'downloadReceipt'>> {
    return this.receipts.download(path.id, path.docId, 'receipt');
  }

  @Operation('downloadReceiptProof')
  downloadProof({ path }: Call<'downloadReceiptProof'>): Promise<Result<'downloadReceiptProof'>> {
    return this.receipts.download(path.id, path.docId, 'proof');
  }
}
