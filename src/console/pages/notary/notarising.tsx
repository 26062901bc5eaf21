import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction } from '../../parts/actions.js';
import { Choice, Entries, Field, Lines } from '../../parts/fields.js';
import { FileDrop, Progress } from '../../parts/file-drop.js';
import { NODE_URL } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { storedToken } from '../../session/token.js';
import { leavesDoubt, NO_REPLY, UnknownOutcome } from '../../session/writes.js';

const DOUBT = 'The file may have been notarised, so look for it in the list before you try again';

/** By XMLHttpRequest, since `fetch` does not tell how much is sent. That figure lags, so it cannot show that the node lacks the file. */
function upload(path: string, form: FormData, signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', NODE_URL + path);
    request.responseType = 'json';
    request.setRequestHeader('authorization', `Bearer ${storedToken()}`);
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onerror = () => reject(new UnknownOutcome(NO_REPLY, DOUBT));
    request.onabort = () =>
      reject(
        new UnknownOutcome('Cancelled', 'If the node had the whole file by then, it may be notarised: see the list'),
      );
    request.onload = () => {
      if (request.status === 200) return resolve();
      const cause = (request.response as Schemas['Problem'] | null)?.detail ?? `HTTP ${request.status}`;
      reject(leavesDoubt(request.status) ? new UnknownOutcome(cause, DOUBT) : new Error(cause));
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(form);
  });
}

export function Notarising(): JSX.Element {
  const [node, [share, setShare]] = [useNode(), useState<number | undefined>(undefined)];
  async function run(entries: Entries, signal: AbortSignal): Promise<string> {
    const isPublic = entries.text('visibility') === 'public';
    const parameters = {
      DURABILITY: `${entries.text('until')}T23:59:59Z`,
      NETWORK: node.id,
      AC_CODE: isPublic ? '0' : '3',
      RESTRICT_LIST: entries.list('readers'),
    };
    const form = new FormData();
    form.append('parameters', JSON.stringify(parameters));
    form.append('object', entries.file('file'));
    await upload(isPublic ? 'public/' : 'private/', form, signal, setShare).finally(() => setShare(undefined));
    return 'Notarised. Its proof comes with the next gazette.';
  }
  const inDays = (days: number): string => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
  return (
    <FormAction primary label="Notarise a file" submit="Notarise" scope="notary:private" run={run}>
      <FileDrop name="file" label="File" hint="Drop it here, or choose it." required />
      <div class="pairs">
        <Field name="until" type="date" label="Keep it until" min={inDays(32)} defaultValue={inDays(3653)} required />
        <Choice
          name="visibility"
          label="Who may read it"
          options={{ private: 'Only those named below', public: 'Anyone' }}
        />
      </div>
      <Lines
        name="readers"
        label="Businesses"
        hint="One on each line, such as urn:unregistered:example::acme. It may be empty."
      />
      <Progress label="Sending" share={share} />
    </FormAction>
  );
}
