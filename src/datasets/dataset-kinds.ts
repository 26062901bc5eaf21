import { Injectable } from '@nestjs/common';
import { SOURCE_RULES, type SourceRules } from '../dataspace/agreements/source-rules.js';
import type { Dataset } from '../dataspace/domain/terms.js';
import { Extends } from '../platform/extensions.js';
import type { Content, DatasetKind } from './dataset-kind.js';
import { HttpKind } from './http/http.kind.js';
import { MeasurementsKind } from './measurements/measurements.kind.js';
import { ObjectKind } from './object/object.kind.js';

type ByName = { readonly [Name in Dataset['kind']]: DatasetKind<Extract<Dataset, { kind: Name }>> };

/** Passes each question about a source to its kind. */
@Injectable()
@Extends(SOURCE_RULES)
export class DatasetKinds implements SourceRules {
  private readonly kinds: ByName;

  constructor(measurements: MeasurementsKind, object: ObjectKind, http: HttpKind) {
    this.kinds = { measurements, object, http };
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

  isFeed(source: Dataset): boolean {
    return this.content(source, () => Promise.resolve(source)).shape === 'feed';
  }

  inReceipt(source: Dataset): Record<string, string> {
    const shown = Object.entries({ kind: source.kind, ...this.kindOf(source).inReceipt(source) });
    return Object.fromEntries(shown.filter(([, value]) => value !== undefined));
  }

  /** `present` gives what the source's agreement serves now. Only its secrets are taken from that. */
  content(source: Dataset, present: () => Promise<Dataset | undefined>): Content {
    return this.kindOf(source).content(source, async () => this.withSecretsOf(source, await present()));
  }

  private kindOf({ kind }: Dataset): DatasetKind<Dataset> {
    return this.kinds[kind];
  }
}
