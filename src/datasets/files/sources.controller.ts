import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { SourceReports } from './source-reports.js';

@Controller()
export class SourcesController {
  constructor(private readonly reports: SourceReports) {}

  @Operation('listSources')
  list({ query }: Call<'listSources'>): Promise<Result<'listSources'>> {
    return this.reports.list(query);
  }
}
