import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../contract/operation.js';
import { AuditTrail } from './audit-trail.js';

@Controller()
export class AuditController {
  constructor(private readonly trail: AuditTrail) {}

  @Operation('listAuditEntries')
  list({ query }: Call<'listAuditEntries'>): Promise<Result<'listAuditEntries'>> {
    return this.trail.list(query);
  }
}
