import { Controller } from '@nestjs/common';
import { Operation } from '../../platform/contract/operation.js';
import { notFound } from '../../platform/refusal.js';

@Controller()
export class FilesController {
  @Operation('pullFile')
  pullFile(): never {
    throw notFound("the transfer's dataset is not one of files");
  }

  @Operation('pullFiles')
  pullFiles(): never {
    throw notFound("the transfer's dataset is not one of files");
  }
}
