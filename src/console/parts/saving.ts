import mime from 'mime/lite';
import { dataOf, type Outcome } from '../../client/replies.js';

/** The name's ending gives the file its type. A type on the blob would let a partner's page run in the console's origin. */
export function save(content: Blob, name: string): string {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved ${name}.`;
}

/** Saves a reply's body under the name that it gives, unless `name` does. */
export async function saveReply(call: Promise<Outcome<Blob | undefined>>, name?: string): Promise<string> {
  const [body = new Blob(), { response }] = [await dataOf(call), await call];
  return save(body, name ?? fileNameOf(response) ?? `file${endingFor(body.type)}`);
}

/** The name that a reply gives its body. */
export function fileNameOf({ headers }: Response): string | undefined {
  const [, plain, encoded] =
    /filename="((?:[^"\\]|\\.)*)"(?:; filename\*=UTF-8''(\S+))?/.exec(headers.get('content-disposition') ?? '') ?? [];
  return encoded ? decodeURIComponent(encoded) : plain?.replace(/\\(.)/g, '$1');
}

/** The usual ending of a name for this media type, with its dot. */
export function endingFor(type: string): string {
  const ending = /json/.test(type) ? 'json' : mime.getExtension(type);
  return ending && ending !== 'bin' ? `.${ending}` : '';
}
