import { Injectable } from '@nestjs/common';
import { comparable } from '../evidence/party-id.js';
import { Environment, parseBytes, parseUrl } from '../platform/config/environment.js';
import { HTTP } from '../platform/outbound/urls.js';
import type { Policy } from './domain/acceptance-policy.js';

@Injectable()
export class NotarySettings {
  readonly maxObjectBytes = this.env.read('WAYBILL_MAX_OBJECT_SIZE', parseBytes) ?? 5 * 2 ** 30;
  readonly storeUrl = this.env.read('WAYBILL_OBJECT_STORE_URL', (text) => parseUrl(text, 's3'));
  /** A bucket may have rules of its own for keeping evidence, so unless the operator says otherwise it gets all objects. */
  readonly smallObjectBytes = this.env.integer('WAYBILL_SMALL_OBJECT_BYTES', 0, 65_536) ?? (this.storeUrl ? 0 : 4096);
  readonly gazetteIntervalMs = this.env.duration('WAYBILL_GAZETTE_SECONDS', 3600);
  /** The least time between two gazettes, or two receipts of a transfer, that a request for evidence causes. */
  readonly earlyGapMs = this.env.duration('WAYBILL_EVIDENCE_SECONDS', 6);
  readonly calendars = [...new Set(this.env.list('WAYBILL_OTS_CALENDARS', parseCalendar))];
  readonly upgradeIntervalMs = this.env.duration('WAYBILL_OTS_UPGRADE_SECONDS', 1800);
  readonly authorityUrl = this.env.read('WAYBILL_TSA_URL', (text) => parseUrl(text, ...HTTP));
  readonly policy: Policy = {
    submitters: this.env.list('WAYBILL_NOTARY_SUBMITTERS', comparable),
    quotas: new Map(this.env.list('WAYBILL_NOTARY_QUOTAS', parseQuota)),
    longestMonths: this.env.integer('WAYBILL_NOTARY_LONGEST_MONTHS', 2, 12_000),
  };

  constructor(private readonly env: Environment) {}
}

/** `business=size`, or a size alone for every other business. */
function parseQuota(text: string): [string, number] {
  const split = text.lastIndexOf('=');
  return [split === -1 ? '*' : comparable(text.slice(0, split)), parseBytes(text.slice(split + 1))];
}

function parseCalendar(text: string): string {
  const { href } = parseUrl(text, ...HTTP);
  if (href.length > 200) throw new Error('must list URLs of up to 200 characters');
  return href;
}
