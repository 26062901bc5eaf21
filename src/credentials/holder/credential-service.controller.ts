import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { OwnDid } from '../own-did.js';
import { CredentialOffers } from './credential-offers.js';
import { CredentialRequests } from './credential-requests.js';
import { Presentations } from './presentations.js';

@Controller()
export class CredentialServiceController {
  constructor(
    private readonly own: OwnDid,
    private readonly presentations: Presentations,
    private readonly requests: CredentialRequests,
    private readonly offers: CredentialOffers,
  ) {}

  @Operation('getDidDocument')
  document(): Result<'getDidDocument'> {
    return this.own.document();
  }

  @Operation('queryPresentations')
  query({ caller, body }: Call<'queryPresentations'>): Promise<Result<'queryPresentations'>> {
    return this.presentations.answer(caller, body);
  }

  @Operation('deliverCredentials')
  deliver({ caller, body }: Call<'deliverCredentials'>): Promise<Result<'deliverCredentials'>> {
    return this.requests.receive(caller, body);
  }

  @Operation('offerCredentials')
  offer({ caller, body }: Call<'offerCredentials'>): Promise<Result<'offerCredentials'>> {
    return this.offers.receive(caller, body);
  }
}
