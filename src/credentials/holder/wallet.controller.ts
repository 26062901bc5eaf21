import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { CredentialOffers } from './credential-offers.js';
import { CredentialRequests } from './credential-requests.js';
import { HeldCredentials } from './held-credentials.js';

@Controller()
export class WalletController {
  constructor(
    private readonly held: HeldCredentials,
    private readonly requests: CredentialRequests,
    private readonly offers: CredentialOffers,
  ) {}

  @Operation('importCredential')
  import({ actor, body }: Call<'importCredential'>): Promise<Result<'importCredential'>> {
    return this.held.import(actor, body);
  }

  @Operation('listCredentials')
  list({ query }: Call<'listCredentials'>): Promise<Result<'listCredentials'>> {
    return this.held.list(query);
  }

  @Operation('getCredential')
  get({ path }: Call<'getCredential'>): Promise<Result<'getCredential'>> {
    return this.held.get(path.id);
  }

  @Operation('removeCredential')
  remove({ actor, path }: Call<'removeCredential'>): Promise<Result<'removeCredential'>> {
    return this.held.remove(actor, path.id);
  }

  @Operation('requestCredentials')
  request({ actor, body }: Call<'requestCredentials'>): Promise<Result<'requestCredentials'>> {
    return this.requests.create(actor, body);
  }

  @Operation('listCredentialRequests')
  listRequests({ query }: Call<'listCredentialRequests'>): Promise<Result<'listCredentialRequests'>> {
    return this.requests.list(query);
  }

  @Operation('getCredentialRequest')
  getRequest({ path }: Call<'getCredentialRequest'>): Promise<Result<'getCredentialRequest'>> {
    return this.requests.get(path.id);
  }

  @Operation('listCredentialOffers')
  listOffers({ query }: Call<'listCredentialOffers'>): Promise<Result<'listCredentialOffers'>> {
    return this.offers.list(query);
  }
}
