import { type Answer, jsonOf } from '../../platform/outbound/outbound.js';
import { acknowledged } from '../../platform/outbox/courier.js';
import { pascalCase } from '../domain/cloud.js';
import type { Entry, Registry, RegistryCall } from './registry.js';

const SERVICE = 'transferData';
const SERVICE_VERSION = '1.0.0';

/**
 * Arrowhead 5. A system has one instance of a service, and registering replaces it. By default a provider's lookup does
 * not show it its own.
 */
export class Registry5 implements Registry {
  readonly version = 5;

  constructor(private readonly call: RegistryCall) {}

  async register(entry: Entry): Promise<boolean> {
    const { address, port, serviceUri, https, publicKey } = entry;
    const addSystem = (): Promise<Answer> =>
      this.call(entry, 'POST', 'system-discovery/register', { addresses: [address] });
    const system = await addSystem();
    if (system.status === 404) return false;
    if (system.status === 400 && /already exists/.test(String(jsonOf(system).errorMessage))) {
      // Revoking a system takes all its services along, so one that the operator has described is kept while its address holds.
      if (!(await this.isListedAt(entry))) {
        acknowledged(await this.call(entry, 'DELETE', 'system-discovery/revoke'));
        acknowledged(await addSystem());
      }
    } else {
      acknowledged(system);
    }

    const operations = {
      submit: { method: 'POST', path: '/transfer' },
      list: { method: 'GET', path: '/transfer' },
      read: { method: 'GET', path: '/transfer/{id}' },
      cancel: { method: 'DELETE', path: '/transfer/{id}' },
      echo: { method: 'GET', path: '/echo' },
    };
    const properties = {
      accessAddresses: [address],
      accessPort: port,
      basePath: serviceUri.replace(/\/transfer$/, ''),
      operations,
    };
    acknowledged(
      await this.call(entry, 'POST', 'service-discovery/register', {
        serviceDefinitionName: SERVICE,
        version: SERVICE_VERSION,
        interfaces: [
          {
            templateName: https ? 'generic_https' : 'generic_http',
            policy: publicKey ? 'CERT_AUTH' : 'NONE',
            properties,
          },
        ],
      }),
    );
    return true;
  }

  async remove(entry: Entry): Promise<void> {
    const instanceId = [pascalCase(entry.systemName), SERVICE, SERVICE_VERSION].join('|');
    acknowledged(await this.call(entry, 'DELETE', `service-discovery/revoke/${encodeURIComponent(instanceId)}`));
  }

  private async isListedAt(entry: Entry): Promise<boolean> {
    const query = { systemNames: [pascalCase(entry.systemName)], addresses: [entry.address] };
    return Number(jsonOf(acknowledged(await this.call(entry, 'POST', 'system-discovery/lookup', query))).count) > 0;
  }
}
