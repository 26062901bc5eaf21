import { type Answer, jsonOf } from '../../platform/outbound/outbound.js';
import { acknowledged } from '../../platform/outbox/courier.js';
import type { Entry, Registry, RegistryCall } from './registry.js';

const SERVICE = 'transferdata';

/** Arrowhead 4.6. An entry is told from others by its address and port too, and a provider cannot look its own up. */
export class Registry4 implements Registry {
  readonly version = 4;

  constructor(private readonly call: RegistryCall) {}

  async register(entry: Entry, isKnown: boolean): Promise<boolean> {
    const { systemName, address, port, serviceUri, https, publicKey } = entry;
    const post = (): Promise<Answer> =>
      this.call(entry, 'POST', 'register', {
        serviceDefinition: SERVICE,
        providerSystem: { systemName: systemName.toLowerCase(), address, port, authenticationInfo: publicKey },
        serviceUri,
        secure: publicKey ? 'CERTIFICATE' : 'NOT_SECURE',
        version: 1,
        interfaces: [https || publicKey ? 'HTTP-SECURE-JSON' : 'HTTP-INSECURE-JSON'],
      });
    const answer = await post();
    if (answer.status === 404) return false;
    if (!isInvalidParameter(answer)) {
      acknowledged(answer);
    } else if (!isKnown) {
      await this.remove(entry);
      acknowledged(await post());
    }
    return true;
  }

  async remove(entry: Entry): Promise<void> {
    const query = new URLSearchParams({
      service_definition: SERVICE,
      system_name: entry.systemName.toLowerCase(),
      address: entry.address,
      port: String(entry.port),
      service_uri: entry.serviceUri,
    });
    const answer = await this.call(entry, 'DELETE', `unregister?${query.toString()}`);
    if (!isInvalidParameter(answer)) acknowledged(answer);
  }
}

/** That is the answer both to adding an entry that is there, and to removing one that is not. */
const isInvalidParameter = (answer: Answer): boolean =>
  answer.status === 400 && jsonOf(answer).exceptionType === 'INVALID_PARAMETER';
