import { invalid } from '../refusal.js';

/** A prefix in a bucket, as the API names it. */
export interface BucketAddress {
  /** `s3://bucket/prefix`. */
  readonly url: string;
  readonly endpoint?: string;
  readonly region?: string;
  readonly accessKeyId?: string;
  readonly secretAccessKey?: string;
}

export interface BucketPrefix {
  readonly Bucket: string;
  /** Empty, or with one slash at its end. */
  readonly prefix: string;
}

/** The prefix is taken as it is written, as the AWS command line takes it: `%20` is three characters. */
export function parseBucketUrl(text: string): BucketPrefix {
  const [, Bucket, path = ''] = /^s3:\/\/([a-z0-9][\w.-]{1,254})(?:\/(.*))?$/is.exec(text) ?? [];
  if (!Bucket) throw new Error('must have the form s3://bucket/prefix');
  const names = path.split('/');
  if (names.at(-1) === '') names.pop();
  // Services differ on where such a prefix leads.
  if (names.some((name) => /^\.{0,2}$|[\p{Cc}\p{Cs}\\]/u.test(name))) {
    throw new Error('must have a prefix without //, ., .., backslashes or control characters');
  }
  return { Bucket, prefix: names.map((name) => `${name}/`).join('') };
}

export const contains = (outer: BucketPrefix, inner: BucketPrefix): boolean =>
  outer.Bucket.toLowerCase() === inner.Bucket.toLowerCase() && inner.prefix.startsWith(outer.prefix);

/** The address as a read shows it. */
export function withoutKeys<Address extends BucketAddress>({
  accessKeyId,
  secretAccessKey,
  ...rest
}: Address): Address {
  return rest as Address;
}

/** An address that replaces a stored one, with the keys that it does not give anew. They never go to another service. */
export function withKeptKeys<Address extends BucketAddress>(
  given: Address,
  stored: BucketAddress | undefined,
): Address {
  const serviceOf = ({ endpoint }: BucketAddress): string | undefined =>
    endpoint && URL.canParse(endpoint) ? new URL(endpoint).origin : endpoint;
  if (!stored?.secretAccessKey || given.secretAccessKey || serviceOf(given) !== serviceOf(stored)) return given;
  const { accessKeyId, secretAccessKey } = stored;
  return (given.accessKeyId ?? accessKeyId) === accessKeyId ? { ...given, accessKeyId, secretAccessKey } : given;
}

/** Refuses keys and a region that could not be signed with. */
export function checkSigning({ accessKeyId, secretAccessKey, region }: BucketAddress, field: string): void {
  if (!accessKeyId !== !secretAccessKey) {
    throw invalid(`${field} needs both accessKeyId and secretAccessKey, or neither`);
  }
  if (/[^!-~]/.test(accessKeyId ?? '')) throw invalid(`${field}.accessKeyId must be ASCII, with no space`);
  if (region !== undefined && !/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i.test(region)) {
    throw invalid(`${field}.region must be a name such as eu-central-1`);
  }
}
