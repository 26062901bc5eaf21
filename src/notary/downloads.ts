import type { IncomingHttpHeaders } from 'node:http';
import { Injectable } from '@nestjs/common';
import contentDisposition from 'content-disposition';
import parseRange from 'range-parser';
import type { Caller } from '../platform/auth/caller.js';
import { type Bytes, type Headers, INERT, Reply } from '../platform/contract/reply.js';
import { found, Refusal, unavailable } from '../platform/refusal.js';
import type { Resource } from './domain/notarisation-terms.js';
import { PublishedGazettes } from './gazette/published-gazettes.js';
import { NotarisationSearch } from './notarisation-search.js';
import { StoredObjects } from './stored-objects.js';
import type { ByteRange } from './stores/object-store.js';
import type { Notarisation } from './tables/notarisation.table.js';

interface Download extends Pick<Notarisation, 'size' | 'fileName' | 'mediaType'> {
  open(range: ByteRange): Promise<Bytes>;
}

export interface Wanted {
  readonly caller: Caller;
  readonly resource: Resource;
  readonly docId: string;
}

export const cacheControl = (resource: Resource): string =>
  resource === 'public' ? 'public, max-age=86400' : 'private, no-store';

/** Serves objects' bytes, with validators and ranges. */
@Injectable()
export class Downloads {
  constructor(
    private readonly notarisations: NotarisationSearch,
    private readonly objects: StoredObjects,
    private readonly gazettes: PublishedGazettes,
  ) {}

  async head(wanted: Wanted): Promise<Reply<undefined>> {
    return new Reply(undefined, headersOf(wanted, await this.find(wanted)));
  }

  async get(wanted: Wanted, request: IncomingHttpHeaders): Promise<Reply<Bytes>> {
    const download = await this.find(wanted);
    const { size } = download;
    const headers = headersOf(wanted, download);
    const known = request['if-none-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, '')) ?? [];
    if (known.some((tag) => tag === headers.etag || tag === '*')) {
      return new Reply(undefined, { etag: headers.etag, 'cache-control': headers['cache-control'] }, 304);
    }

    const range = (request['if-range'] ?? headers.etag) === headers.etag ? rangeOf(request.range, size) : undefined;
    if (!range) {
      return new Reply(size === 0 ? Buffer.alloc(0) : await download.open({ start: 0, end: size - 1 }), headers);
    }
    const part = {
      'content-length': range.end - range.start + 1,
      'content-range': `bytes ${range.start}-${range.end}/${size}`,
    };
    return new Reply(await download.open(range), { ...headers, ...part }, 206);
  }

  /** Whoever it lists. For the operator's own use. */
  async whole(notarisation: Notarisation): Promise<Reply<Bytes>> {
    const [{ docId, size }, download] = [notarisation, this.of(notarisation)];
    const content = size === 0 ? Buffer.alloc(0) : await download.open({ start: 0, end: size - 1 });
    return new Reply(content, { ...headersOf({ resource: 'private', docId }, download), 'accept-ranges': 'none' });
  }

  private of(notarisation: Notarisation): Download {
    return {
      ...notarisation,
      open: async (range) => (await this.objects.open(notarisation.docId, range)) ?? missing(),
    };
  }

  private async find({ caller, resource, docId }: Wanted): Promise<Download> {
    const notarisation = await this.notarisations.find(caller, resource, docId);
    if (notarisation) return this.of(notarisation);

    const content = found(resource === 'public' ? await this.gazettes.publicFile(docId) : undefined, 'object');
    const open: Download['open'] = ({ start, end }) => Promise.resolve(content.subarray(start, end + 1));
    return { size: content.length, fileName: null, mediaType: 'application/octet-stream', open };
  }
}

export function missing(): never {
  throw unavailable("the object's bytes are missing from the store; `waybill fsck` tells the operator more");
}

function headersOf({ resource, docId }: Omit<Wanted, 'caller'>, { size, fileName, mediaType }: Download): Headers {
  return {
    ...INERT,
    'content-type': mediaType,
    'content-length': size,
    'content-disposition': contentDisposition(fileName ?? docId, {
      fallback: (fileName ?? docId).replace(/[^ -~]|[/\\]/g, '_'),
    }),
    'cache-control': cacheControl(resource),
    'accept-ranges': 'bytes',
    etag: `"${docId}"`,
  };
}

/** Several ranges, or a header that makes no sense, get the whole object, as HTTP allows. */
function rangeOf(header: string | undefined, size: number): ByteRange | undefined {
  if (!header || !/^bytes=(\d+-\d*|-\d+)$/.test(header.trim())) return undefined;
  // The parser takes a suffix longer than the object as unsatisfiable, where HTTP means all of it.
  const ranges = parseRange(
    size,
    header.trim().replace(/=-(\d+)$/, (_, length) => `=-${Math.min(Number(length), size)}`),
  );
  if (typeof ranges !== 'number') return ranges[0];
  throw new Refusal(416, `Range lies outside the object's ${size} bytes`, {
    headers: { 'content-range': `bytes */${size}` },
  });
}
