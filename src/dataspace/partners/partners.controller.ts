import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Partners } from './partners.js';

@Controller()
export class PartnersController {
  constructor(private readonly partners: Partners) {}

  @Operation('createPartner')
  create({ actor, body }: Call<'createPartner'>): Promise<Result<'createPartner'>> {
    return this.partners.create(actor, body);
  }

  @Operation('listPartners')
  list({ query }: Call<'listPartners'>): Promise<Result<'listPartners'>> {
    return this.partners.list(query);
  }

  @Operation('getPartner')
  get({ path }: Call<'getPartner'>): Promise<Result<'getPartner'>> {
    return this.partners.get(path.id);
  }

  @Operation('getPartnerKeys')
  keys({ path }: Call<'getPartnerKeys'>): Promise<Result<'getPartnerKeys'>> {
    return this.partners.keptKeysOf(path.id);
  }

  @Operation('changePartner')
  async change({ actor, path, body }: Call<'changePartner'>): Promise<Result<'changePartner'>> {
    return this.partners.change(actor, path.id, await changesIn(body, () => this.partners.get(path.id)));
  }

  @Operation('removePartner')
  remove({ actor, path }: Call<'removePartner'>): Promise<Result<'removePartner'>> {
    return this.partners.remove(actor, path.id);
  }
}
