import { Controller, UseInterceptors } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { ApiInterceptor } from '../api/api.interceptor.js';
import { ProviderPulls } from '../pull/provider-pulls.js';
import { FileArchives } from './file-archives.js';
import { FilePulls } from './file-pulls.js';

@Controller()
export class FilesController {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly files: FilePulls,
    private readonly archives: FileArchives,
  ) {}

  @UseInterceptors(ApiInterceptor)
  @Operation('pullFile')
  async pullFile(call: Call<'pullFile'>): Promise<Result<'pullFile'>> {
    return this.files.pull(await this.pulls.admitToFiles(call.caller), call);
  }

  @UseInterceptors(ApiInterceptor)
  @Operation('pullFiles')
  async pullFiles(call: Call<'pullFiles'>): Promise<Result<'pullFiles'>> {
    return this.archives.pull(await this.pulls.admitToFiles(call.caller), call);
  }
}
