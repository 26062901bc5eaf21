import mime from 'mime/lite';

/** The name's ending gives the file its type. A type on the blob would let a partner's page run in the console's origin. */
export function save(content: Blob, name: string): string {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved ${name}.`;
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
