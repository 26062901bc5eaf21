import type { Schemas } from '#generated/index.js';
import type { Role } from '../../dataspace/domain/state-machine.js';
import { isPush, type Terms } from '../../dataspace/domain/terms.js';
import { invalid, quote } from '../../platform/refusal.js';
import type { DataAddress } from './messages.js';

export { isPush };

/** Who says where the data goes: the provider for a pull, and the consumer for a push. */
export const addressOwner = (format: string): Role => (isPush(format) ? 'consumer' : 'provider');

export function checkPushAddress({ format, dataAddress }: { format: string; dataAddress?: DataAddress }): void {
  if (isPush(format) && !dataAddress) throw invalid(`dataAddress is required for the push format ${quote(format)}`);
}

export function checkRequest(request: Schemas['TransferRequestMessage'], terms: Terms): void {
  if (!terms.formats.includes(request.format)) {
    throw invalid(`format ${quote(request.format)} is not in the agreement, which lists ${terms.formats.join(', ')}`);
  }
  checkPushAddress(request);
}
