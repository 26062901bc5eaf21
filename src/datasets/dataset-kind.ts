import type { Readable } from 'node:stream';
import type { Dataset } from '../dataspace/domain/terms.js';
import { Refusal } from '../platform/refusal.js';
import { SendFailure } from '../platform/outbox/courier.js';
import type { FileStore } from './files/file-store.js';
import type { ApiCall } from './http/api-call.js';
import type { Selection } from './measurements/selection.js';

/**
 * All that the node knows about one kind of dataset. To add a kind, add its schema to `Dataset` in the OpenAPI document.
 * The compiler then asks for an implementation in `DatasetKinds`.
 */
export interface DatasetKind<Source extends Dataset> {
  /** Gives the source as it is to be stored, or refuses one that could not be served. `field` names it in the refusal. */
  accept(source: Source, field: string): Promise<Source>;

  /** There is no default, so that a new kind cannot show a key by saying nothing. */
  readonly secrets: SecretParts<Source> | 'none';

  /** What a receipt says of the source, besides its kind. A receipt is notarised and goes to the partner, so it cannot be taken back. */
  inReceipt(source: Source): Record<string, string | undefined>;

  /** `renewed` gives the same source with the secrets that it has now, which may have changed since it was agreed. */
  content(source: Source, renewed: () => Promise<Source>): Content;
}

export interface SecretParts<Source> {
  /** The source as the management API shows it. */
  hide(source: Source): Source;
  /** A source that replaces a stored one, with the hidden parts that it does not give anew. */
  keep(given: Source, stored: Source | undefined, field: string): Source;
  /** Whether two sources differ in their secrets at most. */
  isSameData(one: Source, other: Source): boolean;
}

/** What there is to deliver. The data plane knows these shapes, and none of the kinds. */
export type Content = Feed | SingleBody | FileSet;

/** Measurements, which go in pages or batches, and may never end. */
export interface Feed {
  readonly shape: 'feed';
  readonly selection: Selection;
}

export interface SingleBody {
  readonly shape: 'body';
  /** Set if every opening gives the same bytes, so that a download can be resumed. */
  readonly docId?: string;
  open(signal?: AbortSignal): Promise<SourceBody>;
  /** Set if it is an API. */
  readonly api?: () => Promise<Api>;
}

/** Files, of which more may come. `SharedFiles` lists and reads them. */
export interface FileSet {
  readonly shape: 'files';
  /** The same for all sources that have the same files, whatever their secrets. */
  readonly sourceId: string;
  /** Checks anew that the source may be read, and throws `SourceDown` if not. */
  open(): Promise<FileStore>;
}

export interface SourceBody {
  readonly content: Readable;
  readonly mediaType: string;
  readonly size?: number;
  readonly fileName?: string;
  /** The address that the bytes must have. */
  readonly docId?: string;
}

/** Refuses a call that the dataset does not allow, and otherwise gives what makes the call. */
export type Api = (call: ApiCall) => (signal?: AbortSignal) => Promise<ApiAnswer>;

/** What an API has answered. Its `content` is to be read only if it has no `bytes`. */
export interface ApiAnswer extends SourceBody {
  readonly status: number;
  /** The URLs in `location` and `link` begin below the API's address, until they are `relocated`. */
  readonly headers: Record<string, string | undefined>;
  readonly bytes?: Buffer;
}

/** The source gave no data. The consumer is told the message, and `cause` says whether to try again. */
export class SourceFailure extends Refusal {
  declare readonly cause: SendFailure;
}
