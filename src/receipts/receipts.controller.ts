import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { BundleDownloads } from './bundling/bundle-downloads.js';
import { GazetteWitness } from './collecting/gazette-witness.js';
import { IncomingConfirmations } from './confirming/incoming-confirmations.js';
import { OutgoingAnswers } from './confirming/outgoing-answers.js';
import { DeliveryVerdicts } from './delivery-verdicts.js';
import { EarlyEvidence } from './issuing/early-evidence.js';
import { ReceiptDownloads } from './receipt-downloads.js';
import { ReceiptOutcomes } from './receipt-outcomes.js';

@Controller()
export class ReceiptsController {
  constructor(
    private readonly receipts: ReceiptDownloads,
    private readonly confirmations: IncomingConfirmations,
    private readonly bundles: BundleDownloads,
    private readonly witness: GazetteWitness,
    private readonly outcomes: ReceiptOutcomes,
    private readonly answers: OutgoingAnswers,
    private readonly early: EarlyEvidence,
    private readonly verdicts: DeliveryVerdicts,
  ) {}

  @Operation('listProviderReceipts')
  listForConsumer({ caller, path, query }: Call<'listProviderReceipts'>): Promise<Result<'listProviderReceipts'>> {
    return this.receipts.listForConsumer(caller, path.providerPid, query.after);
  }

  @Operation('confirmReceipt')
  confirm(call: Call<'confirmReceipt'>): Promise<Result<'confirmReceipt'>> {
    return this.confirmations.receive(call);
  }

  @Operation('getConfirmation')
  getConfirmation(call: Call<'getConfirmation'>): Promise<Result<'getConfirmation'>> {
    return this.confirmations.standing(call);
  }

  @Operation('requestReceipt')
  requestReceipt(call: Call<'requestReceipt'>): Promise<Result<'requestReceipt'>> {
    return this.early.receiptFor(call);
  }

  @Operation('requestGazette')
  requestGazette(call: Call<'requestGazette'>): Promise<Result<'requestGazette'>> {
    return this.early.gazetteFor(call);
  }

  @Operation('noteReceipts')
  noteReceipts(call: Call<'noteReceipts'>): Promise<Result<'noteReceipts'>> {
    return this.answers.noteLacking(call);
  }

  @Operation('listReceipts')
  listReceipts({ path }: Call<'listReceipts'>): Promise<Result<'listReceipts'>> {
    return this.receipts.list(path.id);
  }

  @Operation('verifyDelivery')
  verifyDelivery({ body }: Call<'verifyDelivery'>): Promise<Result<'verifyDelivery'>> {
    return this.verdicts.on(body);
  }

  @Operation('downloadEvidence')
  downloadEvidence({ path }: Call<'downloadEvidence'>): Promise<Result<'downloadEvidence'>> {
    return this.bundles.ofTransfer(path.id);
  }

  @Operation('downloadPeriodEvidence')
  downloadPeriodEvidence({ query }: Call<'downloadPeriodEvidence'>): Promise<Result<'downloadPeriodEvidence'>> {
    return this.bundles.ofPeriod(query);
  }

  @Operation('listDisputes')
  listDisputes(): Promise<Result<'listDisputes'>> {
    return this.outcomes.disputes();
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
