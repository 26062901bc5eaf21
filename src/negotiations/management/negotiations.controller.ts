import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { NegotiationStore } from '../negotiation-store.js';
import { NegotiationActions } from './negotiation-actions.js';

@Controller()
export class NegotiationsController {
  constructor(
    private readonly negotiations: NegotiationActions,
    private readonly store: NegotiationStore,
  ) {}

  @Operation('createNegotiation')
  create({ caller, body }: Call<'createNegotiation'>): Promise<Result<'createNegotiation'>> {
    return this.negotiations.request(caller, body);
  }

  @Operation('createContractOffer')
  approach({ caller, body }: Call<'createContractOffer'>): Promise<Result<'createContractOffer'>> {
    return this.negotiations.offer(caller, body);
  }

  @Operation('listNegotiations')
  list({ query }: Call<'listNegotiations'>): Promise<Result<'listNegotiations'>> {
    return this.negotiations.list(query);
  }

  @Operation('getNegotiation')
  get({ path }: Call<'getNegotiation'>): Promise<Result<'getNegotiation'>> {
    return this.negotiations.get(path.id);
  }

  @Operation('offerInNegotiation')
  offer({ caller, path, body }: Call<'offerInNegotiation'>): Promise<Result<'offerInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'OFFERED', body);
  }

  @Operation('requestInNegotiation')
  request({ caller, path, body }: Call<'requestInNegotiation'>): Promise<Result<'requestInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'REQUESTED', body);
  }

  @Operation('acceptInNegotiation')
  accept({ caller, path, body }: Call<'acceptInNegotiation'>): Promise<Result<'acceptInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'ACCEPTED', body);
  }

  @Operation('agreeInNegotiation')
  agree({ caller, path, body }: Call<'agreeInNegotiation'>): Promise<Result<'agreeInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'AGREED', body);
  }

  @Operation('verifyInNegotiation')
  verify({ caller, path, body }: Call<'verifyInNegotiation'>): Promise<Result<'verifyInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'VERIFIED', body);
  }

  @Operation('finalizeInNegotiation')
  finalize({ caller, path, body }: Call<'finalizeInNegotiation'>): Promise<Result<'finalizeInNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'FINALIZED', body);
  }

  @Operation('terminateNegotiation')
  terminate({ caller, path, body }: Call<'terminateNegotiation'>): Promise<Result<'terminateNegotiation'>> {
    return this.negotiations.move(caller, path.id, 'TERMINATED', body);
  }

  @Operation('retryNegotiation')
  retry({ path }: Call<'retryNegotiation'>): Promise<Result<'retryNegotiation'>> {
    return this.store.retry(path.id);
  }
}
