import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../contract/operation.js';
import { Configuration } from './configuration.js';

@Controller()
export class ConfigurationController {
  constructor(private readonly configuration: Configuration) {}

  @Operation('exportConfiguration')
  export(): Promise<Result<'exportConfiguration'>> {
    return this.configuration.export();
  }

  @Operation('applyConfiguration')
  apply({ actor, body, query }: Call<'applyConfiguration'>): Promise<Result<'applyConfiguration'>> {
    return this.configuration.apply(actor, body, query);
  }
}
