import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { AgreementEnds } from './agreement-ends.js';

@Controller()
export class AgreementEndsController {
  constructor(private readonly ends: AgreementEnds) {}

  @Operation('exchangeAgreementEnd')
  exchange({ caller, path, body }: Call<'exchangeAgreementEnd'>): Promise<Result<'exchangeAgreementEnd'>> {
    return this.ends.receive({ pid: path.pid, caller }, body);
  }

  @Operation('exchangeAgreementEndAtCallback')
  exchangeAtCallback({
    caller,
    path,
    body,
  }: Call<'exchangeAgreementEndAtCallback'>): Promise<Result<'exchangeAgreementEndAtCallback'>> {
    return this.ends.receive({ role: 'consumer', pid: path.consumerPid, caller }, body);
  }
}
