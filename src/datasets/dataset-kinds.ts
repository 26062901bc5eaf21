import { Injectable } from '@nestjs/common';
import { SOURCE_RULES, type SourceRules, type SourceUser } from '../dataspace/agreements/source-rules.js';
import { type Dataset, isPush, isS3Push } from '../dataspace/domain/terms.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { invalid, quote } from '../platform/refusal.js';
import type { Content, DatasetKind } from './dataset-kind.js';
import { FileSources } from './files/file-sources.js';
import { FolderKind } from './folder/folder.kind.js';
import { HttpKind } from './http/http.kind.js';
import { MeasurementsKind } from './measurements/measurements.kind.js';
import { ObjectKind } from './object/object.kind.js';
import { S3Kind } from './s3/s3.kind.js';

type ByName = { readonly [Name in Dataset['kind']]: DatasetKind<Extract<Dataset, { kind: Name }>> };

/** Passes each question about a source to its kind. */
@Injectable()
@Extends(SOURCE_RULES)
export class DatasetKinds implements SourceRules {
  private readonly kinds: ByName;

  constructor(
    measurements: MeasurementsKind,
    object: ObjectKind,
    http: HttpKind,
    folder: FolderKind,
    s3: S3Kind,
    private readonly fileSources: FileSources,
  ) {
    this.kinds = { measurements, object, http, folder, s3 };
  }

  accept(source: Dataset, field: string): Promise<Dataset> {
    return this.kindOf(source).accept(source, field);
  }

  hasSecrets(source: Dataset): boolean {
    return this.kindOf(source).secrets !== 'none';
  }

  withoutSecrets(source: Dataset): Dataset {
    const { secrets } = this.kindOf(source);
    return secrets === 'none' ? source : secrets.hide(source);
  }

  withKeptSecrets(given: Dataset, stored: Dataset | undefined, field: string): Dataset {
    const { secrets } = this.kindOf(given);
    return secrets === 'none' ? given : secrets.keep(given, stored?.kind === given.kind ? stored : undefined, field);
  }

  withSecretsOf(source: Dataset, other: Dataset | undefined): Dataset {
    const { secrets } = this.kindOf(source);
    return secrets !== 'none' && other?.kind === source.kind && secrets.isSameData(source, other) ? other : source;
  }

  shapeOf(source: Dataset): Content['shape'] {
    return this.content(source).shape;
  }

  async adopt(tx: Transaction, user: SourceUser, source: Dataset, formats: readonly string[]): Promise<void> {
    const content = this.content(source);
    if (content.shape !== 'files') return;
    const push = formats.find((format) => isPush(format) && !isS3Push(format));
    if (push) {
      throw invalid(
        `formats has ${quote(push)}, but a dataset of files can only be pulled, or pushed as AmazonS3-PUSH`,
      );
    }
    await this.fileSources.use(tx, content.sourceId, this.withoutSecrets(source), user);
  }

  inReceipt(source: Dataset): Record<string, string> {
    const shown = Object.entries({ kind: source.kind, ...this.kindOf(source).inReceipt(source) });
    return Object.fromEntries(shown.filter(([, value]) => value !== undefined));
  }

  /** `present` gives what the source's agreement serves now. Only its secrets are taken from that. */
  content(source: Dataset, present?: () => Promise<Dataset | undefined>): Content {
    return this.kindOf(source).content(source, async () => this.withSecretsOf(source, await present?.()));
  }

  private kindOf({ kind }: Dataset): DatasetKind<Dataset> {
    return this.kinds[kind];
  }
}
