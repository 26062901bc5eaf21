import { Injectable } from '@nestjs/common';
import { Environment, OperatorError, parseUrl } from '../../platform/config/environment.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { messageOf } from '../../platform/domain/refusal.js';
import { Lifecycle, pause } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { unbracket } from '../../platform/outbound/address-policy.js';
import { complaintOf } from '../../platform/outbound/complaints.js';
import { type Answer, jsonOf, Outbound } from '../../platform/outbound/outbound.js';
import { below, HTTP } from '../../platform/outbound/urls.js';
import { TlsIdentity } from '../../platform/tls/tls-identity.js';
import { REGISTRY_NAME } from '../domain/cloud.js';
import { LocalCloud } from './local-cloud.js';

const SERVICE = 'transferdata';
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 15_000;
const UNREGISTER_MS = 3000;

/** Keeps the node's entry in an Arrowhead Service Registry for as long as the node serves. */
@Injectable()
export class Registration {
  private readonly registry = this.env.read('WAYBILL_SERVICE_REGISTRY_URL', (text) =>
    parseUrl(text, ...HTTP).href.replace(/\/serviceregistry\/?$/, ''),
  );

  constructor(
    private readonly env: Environment,
    private readonly settings: NodeSettings,
    private readonly identity: TlsIdentity,
    private readonly cloud: LocalCloud,
    private readonly outbound: Outbound,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    if (!this.registry) return;
    if (!REGISTRY_NAME.test(cloud.self?.name ?? '')) {
      throw new OperatorError(
        'WAYBILL_SERVICE_REGISTRY_URL needs a WAYBILL_KEYSTORE whose certificate is named system.cloud.operator.arrowhead.eu, ' +
          'where the system is letters, digits and hyphens',
      );
    }
    lifecycle.run((stopping) => this.keepRegistered(stopping));
  }

  private async keepRegistered(stopping: AbortSignal): Promise<void> {
    for (let delay = FIRST_DELAY_MS; !stopping.aborted; delay = Math.min(delay * 2, MAX_DELAY_MS)) {
      try {
        const { cert } = this.identity.own;
        await this.register(stopping);
        this.log.info({ service: SERVICE }, 'registered with the Service Registry');
        // The entry holds the node's public key, so a new certificate needs a new entry.
        while ((await pause(1000, stopping)) && cert === this.identity.own.cert);
      } catch (error) {
        this.log.warn({ error: messageOf(error) }, 'not registered with the Service Registry yet');
        await pause(delay, stopping);
      }
    }
    // Also without a success, since an attempt that was cut off may have got through.
    await this.unregister(AbortSignal.timeout(UNREGISTER_MS)).catch((error: unknown) =>
      this.log.warn({ error: messageOf(error) }, 'the Service Registry could not be told of the shutdown'),
    );
  }

  private async register(signal: AbortSignal): Promise<void> {
    const { serviceUri, ...system } = this.entry();
    const authenticationInfo = this.identity.certificate.publicKey
      .export({ type: 'spki', format: 'der' })
      .toString('base64');
    const body = JSON.stringify({
      serviceDefinition: SERVICE,
      providerSystem: { ...system, authenticationInfo },
      serviceUri,
      secure: 'CERTIFICATE',
      version: 1,
      interfaces: ['HTTP-SECURE-JSON'],
    });
    const post = (): Promise<Answer> =>
      this.outbound.send(this.url('register'), {
        trust: 'cloud',
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
        signal,
      });

    let answer = await post();
    // That is the registry's answer to an entry that a crash has left behind.
    if (answer.status === 400 && jsonOf(answer).exceptionType === 'INVALID_PARAMETER') {
      await this.unregister(signal);
      answer = await post();
    }
    if (!answer.ok) throw new Error(complaintOf(answer));
  }

  private async unregister(signal: AbortSignal): Promise<void> {
    const { systemName, address, port, serviceUri } = this.entry();
    const query = new URLSearchParams({
      service_definition: SERVICE,
      system_name: systemName,
      address,
      port: String(port),
      service_uri: serviceUri,
    });
    await this.outbound.send(`${this.url('unregister')}?${query.toString()}`, {
      trust: 'cloud',
      method: 'DELETE',
      signal,
    });
  }

  private entry(): { systemName: string; address: string; port: number; serviceUri: string } {
    const { hostname, port, pathname } = new URL(`${this.settings.publicUrl}/transfer`);
    return {
      systemName: this.cloud.self!.name,
      address: unbracket(hostname),
      port: Number(port || 443),
      serviceUri: pathname,
    };
  }

  private url(operation: string): string {
    return below(this.registry!, `serviceregistry/${operation}`);
  }
}
