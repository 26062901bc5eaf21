import { Injectable } from '@nestjs/common';
import { Environment, OperatorError, parseUrl } from '../../platform/config/environment.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Extends } from '../../platform/extensions.js';
import { messageOf } from '../../platform/refusal.js';
import { DataFolder } from '../../platform/keys/data-folder.js';
import { Lifecycle, pause } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { FAILURES_BEFORE_TROUBLE, TROUBLE_SOURCE, type TroubleSource } from '../../platform/observability/troubles.js';
import { unbracket } from '../../platform/outbound/address-policy.js';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';
import { below, HTTP, redactUrl } from '../../platform/outbound/urls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { iso } from '../../platform/time/instant.js';
import { commonNameOf } from '../../platform/tls/certificates.js';
import { TlsIdentity } from '../../platform/tls/tls-identity.js';
import { pascalCase, REGISTRY_NAME } from '../domain/cloud.js';
import { LocalCloud } from './local-cloud.js';
import type { Entry, Registry } from './registry.js';
import { Registry4 } from './registry-4.js';
import { Registry5 } from './registry-5.js';

const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 15_000;
const UNREGISTER_MS = 3000;
const NO_REGISTRY = 'the address is that of no Service Registry of version 4 or 5';
/** The entry that was last asked for. After a crash, nothing else says where the node used to be. */
const LAST_ENTRY = 'arrowhead-entry.json';

/** Keeps the node's entry in an Arrowhead Service Registry for as long as the node serves. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class Registration implements TroubleSource {
  private readonly url = this.env.read('WAYBILL_SERVICE_REGISTRY_URL', (text) =>
    parseUrl(text, ...HTTP).href.replace(/\/serviceregistry\/?$/, ''),
  );
  private readonly givenName = this.env.text('WAYBILL_SYSTEM_NAME');
  private readonly checkMs = this.env.duration('WAYBILL_REGISTRY_CHECK_SECONDS', 30);
  private readonly systemName = this.url ? this.ownName(this.url) : '';

  private signal: AbortSignal | undefined;
  private failing: Pick<Schemas['Trouble'], 'since' | 'attempts' | 'lastError'> | undefined;
  /** The one that answered last comes first. */
  private registries: Registry[] = [Registry4, Registry5].map((Version) => new Version(this.call.bind(this)));

  constructor(
    private readonly env: Environment,
    private readonly settings: NodeSettings,
    private readonly identity: TlsIdentity,
    private readonly cloud: LocalCloud,
    private readonly outbound: Outbound,
    private readonly folder: DataFolder,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    if (this.url) lifecycle.run((stopping) => this.keepRegistered(stopping));
  }

  troubles(): Promise<Schemas['Trouble'][]> {
    if (!this.failing || this.failing.attempts < FAILURES_BEFORE_TROUBLE) return Promise.resolve([]);
    const peer = new URL(this.url!).host;
    return Promise.resolve([{ kind: 'registration', lane: peer, peer, failed: false, ...this.failing }]);
  }

  private async keepRegistered(stopping: AbortSignal): Promise<void> {
    this.signal = stopping;
    for (let delay = FIRST_DELAY_MS, known = ''; !stopping.aborted;) {
      try {
        const [entry, { cert }] = [this.entry(), this.identity.own];
        await this.register(entry, known === cert);
        if (known !== cert) {
          this.log.info({ version: this.registries[0]!.version }, 'registered with the Service Registry');
        }
        [known, delay, this.failing] = [cert, FIRST_DELAY_MS, undefined];
        // The cloud's operator may remove the entry. It also holds the node's public key, so a new certificate needs a new one.
        for (
          let waited = 0;
          waited < this.checkMs &&
          cert === this.identity.own.cert &&
          (await pause(Math.min(1000, this.checkMs), stopping));
          waited += 1000
        );
      } catch (error) {
        const { since = iso(Date.now()), attempts = 0 } = this.failing ?? {};
        this.failing = { since, attempts: attempts + 1, lastError: messageOf(error) };
        this.log.warn({ error: messageOf(error) }, 'not registered with the Service Registry yet');
        await pause(delay, stopping);
        delay = Math.min(delay * 2, MAX_DELAY_MS);
      }
    }
    // Also without a success, since an attempt that was cut off may have got through.
    this.signal = AbortSignal.timeout(UNREGISTER_MS);
    await this.registries[0]!.remove(this.entry()).catch((error: unknown) =>
      this.log.warn({ error: messageOf(error) }, 'the Service Registry could not be told of the shutdown'),
    );
  }

  private async register(entry: Entry, isKnown: boolean): Promise<void> {
    if (!isKnown) await this.replaceLastEntry(entry);
    for (const registry of this.registries) {
      this.registries = [registry, ...this.registries.filter((other) => other !== registry)];
      if (await registry.register(entry, isKnown)) return;
    }
    throw new Error(NO_REGISTRY);
  }

  private async replaceLastEntry({ publicKey, ...entry }: Entry): Promise<void> {
    const text = JSON.stringify({ registry: this.secretlessUrl, entry });
    const lastText = await this.folder.ensure(LAST_ENTRY, () => text);
    if (lastText === text) return;
    const last = JSON.parse(lastText) as { registry: string; entry: Entry };
    for (const registry of last.registry === this.secretlessUrl ? this.registries : []) {
      try {
        await registry.remove(last.entry);
        break;
      } catch (error) {
        // A registry that is away is asked again. One that refuses is of the other version, or keeps the entry.
        if (SendFailure.from(error).retry === 'long') throw error;
        if (!messageOf(error).startsWith('HTTP 404')) {
          this.log.warn({ error: messageOf(error) }, "the Service Registry keeps the node's earlier entry");
        }
      }
    }
    await this.folder.replace(LAST_ENTRY, text);
  }

  private get secretlessUrl(): string {
    return redactUrl(this.url!);
  }

  private async call(entry: Entry, method: string, path: string, body?: object): Promise<Answer> {
    const declared = this.cloud.self ? undefined : `Bearer SYSTEM//${pascalCase(entry.systemName)}`;
    const answer = await this.outbound.send(below(this.url!, `serviceregistry/${path}`), {
      trust: this.cloud.self ? 'cloud' : 'operator',
      method,
      headers: { 'content-type': body && 'application/json', authorization: declared },
      body: body && JSON.stringify(body),
      signal: this.signal,
    });
    // A web server may accept any request.
    if (answer.ok && body && !/^\s*(\{|$)/.test(answer.body.toString('utf8', 0, 100))) throw new Error(NO_REGISTRY);
    return answer;
  }

  private entry(): Entry {
    const { protocol, hostname, port, pathname } = new URL(`${this.settings.publicUrl}/transfer`);
    const https = protocol === 'https:';
    return {
      systemName: this.systemName,
      address: unbracket(hostname),
      port: Number(port || (https ? 443 : 80)),
      serviceUri: pathname,
      https,
      publicKey:
        this.cloud.self &&
        this.identity.certificate.publicKey.export({ type: 'spki', format: 'der' }).toString('base64'),
    };
  }

  /** A registry over HTTPS usually wants a certificate, so doing without one there takes a name from the operator. */
  private ownName(url: string): string {
    const certified = this.cloud.self && commonNameOf(this.identity.certificate)!.split('.')[0]!;
    if (certified && this.givenName !== undefined) {
      throw new OperatorError("WAYBILL_SYSTEM_NAME cannot be set, since the node's certificate names the system");
    }
    const name = certified ?? this.givenName ?? (url.startsWith('http:') ? 'Waybill' : '');
    if (REGISTRY_NAME.test(name)) return name;
    throw new OperatorError(
      'WAYBILL_SERVICE_REGISTRY_URL needs a WAYBILL_KEYSTORE whose certificate is named system.cloud.operator.arrowhead.eu, ' +
        'or else a WAYBILL_SYSTEM_NAME. A system is named by letters, digits and hyphens',
    );
  }
}
