import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { canonical } from '../../platform/json/canonical.js';
import { messageOf } from '../../platform/refusal.js';
import { withKeptKeys, withoutKeys } from '../../platform/s3/bucket-address.js';
import { Buckets } from '../../platform/s3/buckets.js';
import type { DatasetKind, FileSet, SecretParts } from '../dataset-kind.js';
import { FORBIDDEN, SourceDown } from '../files/file-store.js';
import { checkPatterns, PathFilter } from '../files/path-filter.js';
import { keyOf } from '../files/source.table.js';
import { BucketStore } from './bucket-store.js';

type Source = Schemas['S3Dataset'];

/** New keys leave it the same, so that renewing them sends no file again. */
const idOf = (source: Source): string => keyOf(canonical(withoutKeys(source)));

/** The objects below a prefix of a bucket. */
@Injectable()
export class S3Kind implements DatasetKind<Source> {
  readonly secrets: SecretParts<Source> = {
    hide: withoutKeys,
    keep: (given, stored, field) => {
      // Only now is it known whether it has keys.
      const source = withKeptKeys(given, stored);
      this.buckets.check(source, field);
      return source;
    },
    isSameData: (one, other) => idOf(one) === idOf(other),
  };

  constructor(private readonly buckets: Buckets) {}

  accept(source: Source, field: string): Promise<Source> {
    checkPatterns(source, field);
    return Promise.resolve(source);
  }

  /** Even the bucket's name is the provider's own business. */
  inReceipt(): Record<string, never> {
    return {};
  }

  content(source: Source, renewed: () => Promise<Source>): FileSet {
    return { shape: 'files', sourceId: idOf(source), open: async () => this.open(await renewed()) };
  }

  private async open(source: Source): Promise<BucketStore> {
    const bucket = await this.buckets.open(source, 'source').catch((error: unknown) => {
      throw new SourceDown(FORBIDDEN, messageOf(error));
    });
    return new BucketStore(bucket, new PathFilter(source));
  }
}
