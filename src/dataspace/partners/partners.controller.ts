import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Partners } from './partners.js';

@Controller()
export class PartnersController {
  constructor(private readonly partners: Partners) {}

  @Operation('createPartner')
  create({ body }: Call<'createPartner'>): Promise<Result<'createPartner'>> {
    return this.partners.create(body);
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
  change({ path, body }: Call<'changePartner'>): Promise<Result<'changePartner'>> {
    return this.partners.change(path.id, body);
  }

  @Operation('removePartner')
  remove({ path }: Call<'removePartner'>): Promise<Result<'removePartner'>> {
    return this.partners.remove(path.id);
  }
}
