import type { Transaction } from '../../platform/database/transaction.js';
import { invalid } from '../../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import type { Dataset } from '../domain/terms.js';

export interface SourceUser {
  readonly kind: 'dataset' | 'agreement' | 'transfer';
  readonly id: string;
}

/** What agreements and the catalog need to know of a dataset's source, whatever its kind. */
export interface SourceRules {
  /** Gives the source as it is to be stored, or refuses one that could not be served. */
  accept(source: Dataset, field: string): Promise<Dataset>;
  hasSecrets(source: Dataset): boolean;
  withoutSecrets(source: Dataset): Dataset;
  /** A source that replaces a stored one, with the secrets that it does not give anew. */
  withKeptSecrets(given: Dataset, stored: Dataset | undefined, field: string): Dataset;
  /** Gives `other` if the two differ in their secrets at most, and otherwise `source`. */
  withSecretsOf(source: Dataset, other: Dataset | undefined): Dataset;
  shapeOf(source: Dataset): 'feed' | 'body' | 'files';
  /** For each transaction that stores a source. It gets the source ready, and refuses formats that it cannot be sent in. */
  adopt(tx: Transaction, user: SourceUser, source: Dataset, formats: readonly string[]): Promise<void>;
}

/** The kinds of dataset use the other two bindings, which this one must not import. */
export const SOURCE_RULES = new ExtensionPoint<SourceRules>();

export function sourceRules(extensions: Extensions): SourceRules {
  const rules = extensions.one(SOURCE_RULES);
  if (!rules) throw invalid('a dataset cannot be served by a node without a data plane');
  return rules;
}
