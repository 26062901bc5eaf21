import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { SKEW_MS } from '../../evidence/facts.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import type { Call } from '../../platform/contract/operation.js';
import { INERT, Reply } from '../../platform/contract/reply.js';
import { invalid, quote, Refusal } from '../../platform/refusal.js';
import { parseBound } from '../../platform/time/instant.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { BundlePreparation } from './bundle-preparation.js';
import { BundleWriter } from './bundle-writer.js';
import { type Link, type Period, ReceiptRuns } from './receipt-runs.js';

/** Hands out the bundle of a transfer or of a period, once there is something to verify in it. */
@Injectable()
export class BundleDownloads {
  constructor(
    private readonly transfers: TransferPort,
    private readonly agreements: NegotiatedAgreements,
    private readonly preparation: BundlePreparation,
    private readonly runs: ReceiptRuns,
    private readonly writer: BundleWriter,
  ) {}

  async ofTransfer(id: string): Promise<Reply<Readable>> {
    const transfer = await this.transfers.get({ id });
    const bundle = await this.bundle([transfer], undefined, `evidence-${id.replace(/^.*:/, '')}.json`);
    if (bundle) return bundle;
    if ((await this.runs.end(id, {})).row) throw new Refusal(404, "the transfer's receipts are no longer kept");
    throw new Refusal(409, 'the transfer has no receipt, since nothing has been delivered yet', {
      code: 'not-delivered',
      headers: { 'retry-after': '5' },
    });
  }

  async ofPeriod({
    from: since,
    to: until,
    agreementId,
    datasetId,
    ...match
  }: Call<'downloadPeriodEvidence'>['query']): Promise<Reply<Readable>> {
    const [from, to] = [wholeMs(parseBound('from', since)), wholeMs(parseBound('to', until))];
    if ((from ?? -Infinity) >= (to ?? Infinity)) throw invalid('to must be after from');
    if ((agreementId === undefined) === (datasetId === undefined)) {
      throw invalid('either agreementId or datasetId is required');
    }
    const ids = datasetId === undefined ? [agreementId!] : await this.agreements.idsFor({ ...match, datasetId });
    const candidates: TransferSummary[] = [];
    for (const id of ids) {
      // A period is by the provider's clock, and a transfer's beginning and end by this node's.
      candidates.push(
        ...(await this.transfers.during({ ...match, agreementId: id }, from && from - SKEW_MS, to && to + SKEW_MS)),
      );
    }
    candidates.sort((one, other) => one.createdAt - other.createdAt);
    const known = candidates.filter(({ providerPid }) => providerPid !== null);
    // A node that deals with itself has each transfer in both roles, and the same receipts for both.
    const consumed = new Set(known.filter(({ role }) => role === 'consumer').map(({ providerPid }) => providerPid));
    const transfers = known.filter(({ role, providerPid }) => role === 'consumer' || !consumed.has(providerPid));
    for (const field of ['counterpartyId', 'role'] as const) {
      const values = [...new Set(transfers.map((transfer) => transfer[field]))];
      if (values.length > 1) {
        throw invalid(`${field} is needed, to choose among ${values.slice(0, 5).map(quote).join(', ')}`);
      }
    }
    const bundle = await this.bundle(transfers, { from, to }, 'evidence.json');
    if (bundle) return bundle;
    const why = (await this.transfers.anyUnder(ids))
      ? 'has no receipt for that period: nothing was delivered then, or its receipts are no longer kept. A period is by the time of delivery, whenever the data is from'
      : 'has had no transfer on this node';
    throw new Refusal(
      404,
      `the ${datasetId === undefined ? 'agreement' : 'dataset'} ${quote(datasetId ?? agreementId!)} ${why}`,
    );
  }

  /** Undefined if nothing is awaited, and there is no receipt all the same. */
  private async bundle(
    transfers: TransferSummary[],
    period: Period | undefined,
    fileName: string,
  ): Promise<Reply<Readable> | undefined> {
    const shortfalls = await this.preparation.prepare(transfers, period ?? {});
    const awaited = shortfalls.find(({ worthWaiting }) => worthWaiting);
    if (awaited) throw awaited.why;
    // Of a provider that has gone, a consumer hands out as much as it has.
    const links = this.links(transfers, period ?? {});
    const first = await links.next();
    if (first.done && shortfalls[0]) throw shortfalls[0].why;
    if (first.done) return undefined;
    return new Reply(Readable.from(this.writer.write(first.value, links, period), { objectMode: false }), {
      ...INERT,
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename="${fileName}"`,
      'cache-control': 'private, no-store',
      'waybill-incomplete': shortfalls[0]?.why.message.replace(/[^ -~]/g, '?').slice(0, 500),
    });
  }

  private async *links(transfers: TransferSummary[], period: Period): AsyncGenerator<Link, void> {
    for (const transfer of transfers) yield* this.runs.links(transfer, period);
  }
}

const wholeMs = (instant: number | undefined): number | undefined => instant && Math.ceil(instant);
