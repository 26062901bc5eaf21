import type { IncomingMessage } from 'node:http';
import { Controller } from '@nestjs/common';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { nextLink, type Page } from '../platform/contract/page.js';
import { Reply } from '../platform/contract/reply.js';
import { PendingDeliveries } from './destinations/pending-deliveries.js';
import { Intake } from './intake.js';
import { MeasurementHistory } from './measurement-history.js';
import { CSV, JSON_TYPE, negotiate, renderOne, renderPage, SENML } from './output-formats.js';
import type { Measurement } from './tables/measurement.table.js';

@Controller()
export class TransferDataController {
  constructor(
    private readonly intake: Intake,
    private readonly history: MeasurementHistory,
    private readonly pending: PendingDeliveries,
    private readonly settings: NodeSettings,
  ) {}

  @Operation('submitTransfer')
  submit({ caller, body, headers }: Call<'submitTransfer'>): Promise<Result<'submitTransfer'>> {
    return this.intake.submit(caller.id, body, headers['Idempotency-Key']);
  }

  @Operation('getTransferRecord')
  async get({ caller, path, request }: Call<'getTransferRecord'>): Promise<Result<'getTransferRecord'>> {
    const { type, text } = renderOne(await this.history.get(caller.id, path.id), negotiate(request, JSON_TYPE, SENML));
    return new Reply(text, { 'content-type': type, vary: 'accept' });
  }

  @Operation('cancelTransfer')
  cancel({ caller, path }: Call<'cancelTransfer'>): Promise<Result<'cancelTransfer'>> {
    return this.pending.cancel(caller.id, path.id);
  }

  @Operation('listTransferRecords')
  async list({ caller, query, request }: Call<'listTransferRecords'>): Promise<Result<'listTransferRecords'>> {
    return this.reply(request, query, await this.history.page(caller.id, query), false);
  }

  @Operation('listMeasurements')
  async listAll({ query, request }: Call<'listMeasurements'>): Promise<Result<'listMeasurements'>> {
    return this.reply(request, query, await this.history.page(query.system, query), true);
  }

  @Operation('echo')
  echo(): Result<'echo'> {
    return new Reply('Got it!', { 'content-type': 'text/plain; charset=utf-8' });
  }

  private reply(request: IncomingMessage, query: object, page: Page<Measurement>, withSystem: boolean): Reply<string> {
    const { type, text } = renderPage(page, negotiate(request, JSON_TYPE, SENML, CSV), { withSystem });
    const url = this.settings.publicUrl + (withSystem ? '/management/measurements' : '/transfer');
    return new Reply(text, { 'content-type': type, vary: 'accept', link: nextLink(url, query, page.next) });
  }
}
