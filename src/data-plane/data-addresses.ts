import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { bucketAddress, isBucketAddress } from '../dataspace/domain/bucket-address.js';
import { PartnerCalls } from '../dataspace/partners/partner-calls.js';
import { Extends } from '../platform/extensions.js';
import { invalid } from '../platform/refusal.js';
import { Buckets } from '../platform/s3/buckets.js';
import { DATA_PLANE, type TransferSummary } from '../transfers/index.js';
import { checkPushable } from './domain/data-address.js';
import { usableBucket, usableEndpoint } from './endpoints.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { Inbox } from './push/inbox.js';

/** Gives transfers the node's own data addresses, and checks those that partners give. */
@Injectable()
@Extends(DATA_PLANE)
export class DataAddresses {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly inbox: Inbox,
    private readonly calls: PartnerCalls,
    private readonly buckets: Buckets,
  ) {}

  async checkPushAddress(consumerId: string, address: Schemas['DataAddress']): Promise<void> {
    if (isBucketAddress(address)) {
      const { endpoint } = usableBucket(address);
      return endpoint === undefined ? undefined : this.calls.checkUrl(consumerId, 'endpointOverride', endpoint);
    }
    const endpoint = usableEndpoint(address);
    checkPushable(address);
    await this.calls.checkUrl(consumerId, 'dataAddress', endpoint.url);
  }

  pullAddress(transfer: Pick<TransferSummary, 'id' | 'byMember'>, step: number): Schemas['DataAddress'] {
    return this.pulls.address(transfer, step);
  }

  placeAddress(place: Schemas['S3Place']): Schemas['DataAddress'] {
    const { endpoint, region = 'us-east-1', accessKeyId, secretAccessKey, keepVersions } = place;
    if (!accessKeyId || !secretAccessKey) {
      throw invalid("into needs accessKeyId and secretAccessKey for the provider, who never gets the node's own keys");
    }
    if (keepVersions) {
      throw invalid('into.keepVersions applies to a subscription; for a push, turn on versioning in the bucket');
    }
    const { Bucket: bucketName, prefix } = this.buckets.check(place, 'into');
    const folderName = prefix.slice(0, -1);
    return bucketAddress({ bucketName, region, folderName, endpointOverride: endpoint, accessKeyId, secretAccessKey });
  }

  inboxAddress(consumerPid: string): Schemas['DataAddress'] {
    return this.inbox.address(consumerPid);
  }
}
