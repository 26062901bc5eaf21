import type { S3Client } from '@aws-sdk/client-s3';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Environment, parseUrl } from '../config/environment.js';
import { Lifecycle } from '../lifecycle.js';
import { Outbound } from '../outbound/outbound.js';
import { checkUrl } from '../outbound/urls.js';
import { invalid, messageOf } from '../refusal.js';
import { type BucketAddress, type BucketPrefix, checkSigning, contains, parseBucketUrl } from './bucket-address.js';
import { prefixOfStore, signalOfShutdown } from './node-store.js';

export interface OpenBucket extends BucketPrefix {
  /** It is shared, so do not destroy it. `send` takes an `abortSignal`. */
  readonly client: S3Client;
  /** The SDK's commands. Importing them at the top of a file would load the SDK in every node. */
  readonly sdk: typeof import('@aws-sdk/client-s3');
}

const ANY = '*';

/** Opens the buckets that the API names. None of them reaches into the node's own object store. */
@Injectable()
export class Buckets implements OnApplicationShutdown {
  private readonly ownStore: BucketPrefix | undefined;
  /** Where the node's own AWS credentials serve a caller who gives no keys. */
  private readonly lentTo: (BucketPrefix | typeof ANY)[];
  private readonly clients = new LRUCache<string, S3Client>({ max: 200 });
  private readonly stopped: AbortSignal;

  constructor(
    private readonly env: Environment,
    private readonly outbound: Outbound,
    lifecycle: Lifecycle,
  ) {
    this.ownStore = env.read('WAYBILL_OBJECT_STORE_URL', (text) => prefixOfStore(parseUrl(text, 's3')));
    this.lentTo = env.list('WAYBILL_BUCKETS', (text) => (text === ANY ? ANY : parseBucketUrl(text)));
    // Keys that a node without an object store was given can have no other purpose. A role or a store's keys can.
    if (this.lentTo.length === 0 && !this.ownStore && env.text('AWS_ACCESS_KEY_ID')) this.lentTo = [ANY];
    this.stopped = signalOfShutdown(lifecycle);
  }

  /** Refuses with 400 an address that may not be used. It contacts nobody. `field` names the object that holds `url`. */
  check(address: BucketAddress, field: string): BucketPrefix {
    let place: BucketPrefix;
    try {
      place = parseBucketUrl(address.url);
    } catch (error) {
      throw invalid(`${field}.url ${messageOf(error)}`);
    }
    checkSigning(address, field);
    const endpoint = address.endpoint === undefined ? undefined : checkUrl(`${field}.endpoint`, address.endpoint);
    if (endpoint && endpoint.href !== `${endpoint.origin}/`) {
      throw invalid(`${field}.endpoint must have no path, query or user name`);
    }
    // Whatever the endpoint, since one service has many names.
    if (this.ownStore && (contains(this.ownStore, place) || contains(place, this.ownStore))) {
      throw invalid(`${field}.url overlaps the node's own object store`);
    }
    if (!address.accessKeyId) this.checkLending(place, endpoint, field);
    return place;
  }

  /** Checks the address as `check` does, since the settings may have changed since it was stored. */
  async open(address: BucketAddress, field: string): Promise<OpenBucket> {
    const place = this.check(address, field);
    const [sdk, { s3Client }] = await Promise.all([import('@aws-sdk/client-s3'), import('./s3-client.js')]);
    const name = JSON.stringify([address.endpoint, address.region, address.accessKeyId, address.secretAccessKey]);
    let client = this.clients.get(name);
    if (!client) {
      client = s3Client({ env: this.env, authorities: this.outbound.tlsOptions().ca, stopped: this.stopped }, address);
      this.clients.set(name, client);
    }
    return { ...place, client, sdk };
  }

  onApplicationShutdown(): void {
    for (const client of this.clients.values()) client.destroy();
  }

  private checkLending(place: BucketPrefix, endpoint: URL | undefined, field: string): void {
    const needsKeys = `${field} needs accessKeyId and secretAccessKey`;
    if (!this.lentTo.some((allowed) => allowed === ANY || contains(allowed, place))) {
      throw invalid(`${needsKeys}, since WAYBILL_BUCKETS does not let it use the node's own AWS credentials`);
    }
    const own = this.env.text('AWS_ENDPOINT_URL_S3') ?? this.env.text('AWS_ENDPOINT_URL') ?? '';
    if (endpoint && !(URL.canParse(own) && new URL(own).origin === endpoint.origin)) {
      throw invalid(`${needsKeys}, since the node's own AWS credentials go to no other endpoint than AWS_ENDPOINT_URL`);
    }
  }
}
