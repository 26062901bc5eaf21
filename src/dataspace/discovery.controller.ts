import { Controller } from '@nestjs/common';
import { Operation, type Result } from '../platform/contract/operation.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';

@Controller()
export class DiscoveryController {
  constructor(private readonly keys: SigningKeys) {}

  @Operation('getProtocolVersions')
  getProtocolVersions(): Result<'getProtocolVersions'> {
    return { protocolVersions: [{ version: '2025-1', path: '/', binding: 'HTTPS' }] };
  }

  @Operation('getKeySet')
  getKeySet(): Result<'getKeySet'> {
    return { keys: this.keys.publicKeys() };
  }
}
