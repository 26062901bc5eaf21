import { Controller } from '@nestjs/common';
import { mediaTypeOf } from '../../platform/contract/body.js';
import { decodeText, parseJson } from '../../platform/contract/json.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { invalid } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { Expansion } from '../domain/expansion.js';
import { refuseAll } from '../domain/records.js';
import { resolvePack } from '../domain/senml.js';
import { type CsvContent, readCsv } from '../input/csv.js';
import { checkSenmlRecord } from '../input/record-checks.js';
import { CSV } from '../output-formats.js';
import { Imports, type Part } from './imports.js';

const checkPart = checkNamed('management', 'FileImportPart');

@Controller()
export class ImportsController {
  constructor(
    private readonly imports: Imports,
    private readonly clock: Clock,
  ) {}

  @Operation('importMeasurements')
  async add(call: Call<'importMeasurements'>): Promise<Result<'importMeasurements'>> {
    const file = mediaTypeOf(call.request.headers['content-type']) === CSV ? this.fileIn(call) : undefined;
    const { refused = [], readings } = file ?? {};
    if (refused[0] && readings?.length === 0) throw invalid(refused[0].errorMessage);
    if (refused[0] && !call.query.lenient) {
      throw invalid(
        `${refused[0].errorMessage}; ${refused.length} refused, so nothing was stored; to store the rest, use lenient=true`,
      );
    }
    return {
      ...(await this.imports.add(call.actor, call.query, file ?? this.partIn(call.bytes))),
      refused: refused.length,
    };
  }

  @Operation('previewImport')
  preview(call: Call<'previewImport'>): Result<'previewImport'> {
    return this.fileIn(call).preview;
  }

  @Operation('listImports')
  list({ query }: Call<'listImports'>): Promise<Result<'listImports'>> {
    return this.imports.list(query);
  }

  @Operation('getImport')
  get({ path }: Call<'getImport'>): Promise<Result<'getImport'>> {
    return this.imports.get(path.id);
  }

  @Operation('undoImport')
  undo({ actor, path }: Call<'undoImport'>): Promise<Result<'undoImport'>> {
    return this.imports.undo(actor, path.id);
  }

  private fileIn({ bytes, request, query }: Call<'previewImport' | 'importMeasurements'>): CsvContent {
    return readCsv(bytes, request.headers['content-type']!, query, this.clock.now());
  }

  private partIn(bytes: Buffer): Part {
    const { records, earlier } = checkPart(
      parseJson(decodeText(bytes, 'the body'), 'the body', { exact: true }),
      'the body',
    );
    const readings = resolvePack(records, this.clock.now() / 1000, { check: checkSenmlRecord, onRefusal: refuseAll });
    if (earlier && earlier.length !== readings.length) throw invalid('earlier must have one number for each reading');
    const expansion = new Expansion();
    expansion.count(readings);
    return { readings, expansion, earlier };
  }
}
