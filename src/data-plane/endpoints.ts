import { propertiesOf } from '../dataspace/domain/address-properties.js';
import type { Schemas } from '../platform/contract/documents.js';
import { jsonOf } from '../platform/outbound/outbound.js';
import { below, checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import { invalid, messageOf } from '../platform/refusal.js';
import { checkSigning, parseBucketUrl } from '../platform/s3/bucket-address.js';
import type { PartnerBucket } from '../platform/s3/partner-bucket.js';
import { type Endpoint, endpointOf } from './domain/data-address.js';

/** The endpoint of a partner's data address, with its path and query joined to its URL, or a refusal that says what is wrong. */
export function usableEndpoint(address: Schemas['DataAddress']): Endpoint {
  const endpoint = endpointOf(address);
  const { href } = checkUrl('dataAddress', endpoint.url);
  checkHeaders('dataAddress', { ...endpoint.headers, 'content-type': endpoint.contentType ?? '' });
  const url = new URL(endpoint.path ? below(href, endpoint.path) : href);
  if (endpoint.query) url.search = [url.search.slice(1), endpoint.query.replace(/^\?/, '')].filter(Boolean).join('&');
  return { ...endpoint, url: url.href };
}

export interface BucketTarget extends PartnerBucket {
  /** Empty, or with one slash at its end. */
  readonly prefix: string;
  readonly objectName: string | undefined;
}

/** The bucket of a consumer's `AmazonS3` address, or a refusal that says what is wrong. */
export function usableBucket(address: Schemas['DataAddress']): BucketTarget {
  const property = propertiesOf(address);
  const [bucket, region, endpoint] = ['bucketName', 'region', 'endpointOverride'].map((name) => property(name)?.trim());
  if (!bucket || !region) throw invalid('dataAddress needs bucketName and region among its properties');
  if (!/^[a-z\d][\w.-]{1,254}$/i.test(bucket)) throw invalid('dataAddress.bucketName is not the name of a bucket');
  if (endpoint && /[?#@]/.test(checkUrl('dataAddress.endpointOverride', endpoint).href)) {
    throw invalid('dataAddress.endpointOverride must have no query or user name');
  }

  const inSecret = jsonOf({ body: Buffer.from(property('secret') ?? '') });
  const [accessKeyId, secretAccessKey, sessionToken] = ['accessKeyId', 'secretAccessKey', 'sessionToken'].map(
    (name) => {
      const value = inSecret.accessKeyId ? inSecret[name] : property(name);
      return typeof value === 'string' && value ? value : undefined;
    },
  );
  if (!accessKeyId || !secretAccessKey) {
    throw invalid(
      'dataAddress needs accessKeyId and secretAccessKey, as properties or as JSON in the property secret, since the provider does not use its own keys',
    );
  }
  checkSigning({ url: '', accessKeyId, secretAccessKey, region }, 'dataAddress');
  checkHeaders('dataAddress', { 'x-amz-security-token': sessionToken ?? '' });

  const [prefix, objectName] = ['folderName', 'objectName'].map((name) => {
    try {
      return parseBucketUrl(`s3://${bucket}/${property(name)?.replace(/^\/+/, '') ?? ''}`).prefix;
    } catch (error) {
      throw invalid(`dataAddress.${name} ${messageOf(error).replace('have a prefix', 'be')}`);
    }
  });
  const credentials = { accessKeyId, secretAccessKey, sessionToken };
  return { bucket, region, endpoint, credentials, prefix: prefix!, objectName: objectName!.slice(0, -1) || undefined };
}
