import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { faultOf, Refusal, unavailable } from '../../platform/refusal.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { DcpSettings } from '../dcp-settings.js';
import { nameOf, trustedTypes } from '../domain/credential.js';
import { broken } from '../domain/rules.js';
import { MemberRecords } from '../member-records.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { CredentialChecks } from './credential-checks.js';
import { StatusLists } from './status-lists.js';

/** Signatures cost time, and the document that they are checked by is itself kept for minutes. */
const SIGNATURE_MS = 60_000;

/** Judges again the credentials that a member last showed. Its wallet cannot be asked, since only its messages carry a grant. */
@Injectable()
export class MemberStanding {
  private readonly wellSigned = new LRUCache<string, boolean>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: (_, text) => text.length,
    ttl: SIGNATURE_MS,
  });

  constructor(
    private readonly settings: DcpSettings,
    private readonly records: MemberRecords,
    private readonly checks: CredentialChecks,
    private readonly lists: StatusLists,
    private readonly resolver: DidResolver,
    private readonly watch: ClockWatch,
  ) {}

  /**
   * Why the credentials that a member last showed do not admit it now, if they do not. `further` is a type that it needs
   * besides those of every member. The status is 503 if that cannot be told just now.
   */
  async lapseOf(did: string, further: string | null): Promise<Refusal | undefined> {
    if (did === this.settings.did) return undefined;
    const shown = (await this.records.credentialsOf(did)).map((text) => ({ text, ...this.checks.read(text, did) }));
    let doubt: Refusal | undefined;
    for (const type of [...this.settings.required.map(({ value }) => value), ...(further ? [further] : [])]) {
      const faults = await Promise.all(
        shown
          .filter(({ credential }) => credential.types.includes(type))
          .map(({ text }) => faultOf(this.check(text, did, type))),
      );
      if (faults.includes(undefined)) continue;
      // What cannot be fetched or read says nothing against a credential.
      const unsure = faults.find((fault) => !fault!.code?.startsWith('credential-'));
      if (!unsure) return faults[0] ?? broken('credential-missing', `it has shown no ${type}`);
      doubt = unavailable(unsure.message);
    }
    return doubt;
  }

  private async check(text: string, did: string, type: string): Promise<void> {
    const { jwt, credential } = this.checks.read(text, did);
    trustedTypes({ ...credential, types: [type] }, this.settings.issuers);
    // A clock that has jumped ahead must not stop every member.
    if (credential.period.until <= Date.now() && !this.watch.doubt) {
      throw broken('credential-dates', `${nameOf(credential)} has expired`);
    }
    await this.lists.check(credential);
    if (this.wellSigned.has(text)) return;
    await this.resolver.checkSignature(jwt, 'credential', credential.issuer);
    this.wellSigned.set(text, true);
  }
}
