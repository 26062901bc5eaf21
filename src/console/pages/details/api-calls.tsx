import type { JSX } from 'preact';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field } from '../../parts/fields.js';
import { endingFor, fileNameOf, save } from '../../parts/saving.js';
import { api, dataOf } from '../../session/api.js';

const SHOWN_CHARACTERS = 300;

interface Answer {
  readonly data?: Blob;
  readonly error?: unknown;
  readonly response: Response;
}

/** Its status is the backend's own, and says nothing of either node. */
export const isFromApi = ({ headers }: Response): boolean => headers.get('waybill-shape') === 'api';

/** Saves the one body of a success. An error is shown, so that no file passes for the data. */
export function saveAnswer(id: string, { data, error, response }: Answer): string {
  const answered = `The partner’s API answered ${response.status}`;
  if (!response.ok) {
    const text = typeof error === 'string' ? error.trim() : (JSON.stringify(error) ?? '');
    const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
    throw new Error(`${answered}${shown && `: “${shown}”`}. Nothing was saved`);
  }
  if (!data?.size) return `${answered} with no content, so nothing was saved.`;
  return save(data, fileNameOf(response) ?? `data-${id.slice(-6)}${endingFor(data.type)}`);
}

/** A browser resolves `..` before it sends a request, which would then leave the transfer. */
function targetIn(entries: Entries): string {
  const target = entries.text('path').replace(/^\/+/, '');
  const [path = ''] = target.split('?');
  if (/^https?:/i.test(path)) throw new FieldError('path', '“Path” must be only the part after the API’s address');
  if (/(^|\/)(\.|%2e){1,2}(\/|$)|[\\\p{Cc}]/iu.test(path) || target.includes('#')) {
    throw new FieldError('path', '“Path” must have no “#” or backslash, and no “.” or “..” as a part');
  }
  return target;
}

export function CallingApi({ id }: { id: string }): JSX.Element {
  async function call(entries: Entries, signal: AbortSignal): Promise<string> {
    const path = targetIn(entries);
    const asked = api.GET('/management/transfers/{id}/data/{path}', {
      params: { path: { id, path } },
      // The slashes and the query go as they were typed.
      pathSerializer: (template) =>
        template.replace('{id}/data/{path}', () => `${encodeURIComponent(id)}/data/${path}`),
      parseAs: 'blob',
      signal,
    });
    if (!isFromApi((await asked).response)) await dataOf(asked);
    return saveAnswer(id, await asked);
  }
  return (
    <FormAction label="Get a path…" title="Get a path of the partner’s API" submit="Get and save" run={call}>
      <Field
        name="path"
        label="Path"
        hint="With its query, such as /parts?plant=7. The receipt lists it, so keep secrets out."
        required
      />
    </FormAction>
  );
}
