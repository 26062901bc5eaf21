import { Injectable } from '@nestjs/common';
import { Agreement } from '../dataspace/agreements/agreement.table.js';
import { sourceRules } from '../dataspace/agreements/source-rules.js';
import type { Dataset } from '../dataspace/domain/terms.js';
import { Database } from '../platform/database/database.js';
import { Extensions } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { ConsumerAccess, unknownBasis } from './consumer-access.js';

/**
 * What an agreement serves. A negotiated one takes the credentials that its dataset now has for the same address. But
 * credentials can choose the data, so it does that only while the dataset is still offered to its consumer, and from a
 * successor with the same id only if the consumer could have that for the asking.
 */
@Injectable()
export class AgreedSources {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly extensions: Extensions,
  ) {}

  async of({ terms, datasetId, consumerId }: Agreement): Promise<Dataset | undefined> {
    const { dataset: agreed, basis } = this.secrets.unseal(terms);
    if (!agreed || datasetId === null) return agreed;
    const rules = sourceRules(this.extensions);
    if (!rules.hasSecrets(agreed)) return agreed;
    const read = await ConsumerAccess.read(this.database, datasetId, consumerId, basis ?? unknownBasis(''));
    const { dataset, offers, withdrawn } = basis ? read : read.presumed({ invited: false });
    const offered = offers.some(({ approval }) => !withdrawn || approval === 'auto');
    return offered && dataset?.source ? rules.withSecretsOf(agreed, this.secrets.unseal(dataset.source)) : agreed;
  }
}
