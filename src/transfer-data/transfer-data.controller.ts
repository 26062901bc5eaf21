import type { IncomingMessage } from 'node:http';
import { Controller } from '@nestjs/common';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { nextLink } from '../platform/contract/page.js';
import { Reply } from '../platform/contract/reply.js';
import { Clock } from '../platform/time/clock.js';
import { DestinationBacklog } from './destinations/destination-backlog.js';
import { readSubmission } from './input/submission.js';
import { Intake } from './intake.js';
import { type HistoryQuery, MeasurementHistory } from './measurement-history.js';
import { CSV, JSON_TYPE, negotiate, renderOne, renderPage, SENML } from './output-formats.js';

@Controller()
export class TransferDataController {
  constructor(
    private readonly intake: Intake,
    private readonly history: MeasurementHistory,
    private readonly pending: DestinationBacklog,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
  ) {}

  @Operation('submitTransfer')
  submit(call: Call<'submitTransfer'>): Promise<Result<'submitTransfer'>> {
    const reply = this.intake.submit(
      call.caller.id,
      readSubmission(call, this.clock.now() / 1000),
      call.headers['Idempotency-Key'],
    );
    // The generated type leaves `PartialAcceptance` out, for the sake of the clients that share it.
    return reply as Promise<Result<'submitTransfer'>>;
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
    return this.reply(request, query, caller.id, false);
  }

  @Operation('listMeasurements')
  async listAll({ query, request }: Call<'listMeasurements'>): Promise<Result<'listMeasurements'>> {
    return this.reply(request, query, query.system, true);
  }

  @Operation('echo')
  echo(): Result<'echo'> {
    return new Reply('Got it!', { 'content-type': 'text/plain; charset=utf-8' });
  }

  private async reply(
    request: IncomingMessage,
    query: HistoryQuery,
    owner: string | undefined,
    withSystem: boolean,
  ): Promise<Reply<string>> {
    const wanted = negotiate(request, JSON_TYPE, SENML, CSV);
    const page = await this.history.page(owner, { ...query, numericOnly: wanted === JSON_TYPE });
    const { type, text } = renderPage(page, wanted, { withSystem });
    const url = this.settings.publicUrl + (withSystem ? '/management/measurements' : '/transfer');
    return new Reply(text, { 'content-type': type, vary: 'accept', link: nextLink(url, query, page.next) });
  }
}
