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
  create({ actor, body }: Call<'createNegotiation'>): Promise<Result<'createNegotiation'>> {
    return this.negotiations.request(actor, body);
  }

  @Operation('createContractOffer')
  approach({ actor, body }: Call<'createContractOffer'>): Promise<Result<'createContractOffer'>> {
    return this.negotiations.offer(actor, body);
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
  offer({ actor, path, body }: Call<'offerInNegotiation'>): Promise<Result<'offerInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'OFFERED', body);
  }

  @Operation('requestInNegotiation')
  request({ actor, path, body }: Call<'requestInNegotiation'>): Promise<Result<'requestInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'REQUESTED', body);
  }

  @Operation('acceptInNegotiation')
  accept({ actor, path, body }: Call<'acceptInNegotiation'>): Promise<Result<'acceptInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'ACCEPTED', body);
  }

  @Operation('agreeInNegotiation')
  agree({ actor, path, body }: Call<'agreeInNegotiation'>): Promise<Result<'agreeInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'AGREED', body);
  }

  @Operation('verifyInNegotiation')
  verify({ actor, path, body }: Call<'verifyInNegotiation'>): Promise<Result<'verifyInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'VERIFIED', body);
  }

  @Operation('finalizeInNegotiation')
  finalize({ actor, path, body }: Call<'finalizeInNegotiation'>): Promise<Result<'finalizeInNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'FINALIZED', body);
  }

  @Operation('terminateNegotiation')
  terminate({ actor, path, body }: Call<'terminateNegotiation'>): Promise<Result<'terminateNegotiation'>> {
    return this.negotiations.move(actor, path.id, 'TERMINATED', body);
  }

  @Operation('retryNegotiation')
  retry({ actor, path }: Call<'retryNegotiation'>): Promise<Result<'retryNegotiation'>> {
    return this.store.retry(actor, path.id);
  }
}
