import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { WaybillError } from '../../../client/replies.js';
import { isBusinessId, isWebDid } from '../../../evidence/party-id.js';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Choice, Field, Lines, Tick } from '../../parts/fields.js';
import { FileDrop, Progress } from '../../parts/file-drop.js';
import { asLocalField, startOfDay } from '../../parts/values.js';
import { api, dataOf, NODE_URL } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { storedToken } from '../../session/token.js';
import { leavesDoubt, NO_REPLY, UnknownOutcome } from '../../session/requests.js';

const EXAMPLES = 'urn:unregistered:example::acme or did:web:acme.example';
const DOUBT = 'The file may have been notarised, so look for it in the list before you try again';

/** By XMLHttpRequest, since `fetch` does not tell how much is sent. That figure lags, so it cannot show that the node lacks the file. */
function upload(path: string, form: FormData, signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) return reject(new Error('Cancelled. Nothing was sent'));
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
      const refusal = new WaybillError(new Response(null, { status: request.status }), { detail: cause });
      reject(leavesDoubt(request.status) ? new UnknownOutcome(cause, DOUBT) : refusal);
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(form);
  });
}

const isId = (word: string): boolean => isBusinessId(word) || isWebDid(word);

/** A wrong line is quoted whole, since it is more likely a name of several words than several ids. */
function businessesIn(entries: Entries): string[] {
  const ids = entries.list('RESTRICT_LIST');
  const wrong = ids.find((id) => !isId(id));
  if (wrong === undefined) return ids;
  const line = entries.lines('RESTRICT_LIST')!.find((text) => text.split(/[\s,;]+/).includes(wrong));
  throw new FieldError('RESTRICT_LIST', `“Businesses”: "${line}" is not an id such as ${EXAMPLES}`);
}

function Readers(): JSX.Element {
  const [visibility, setVisibility] = useState('private');
  return (
    <>
      <Choice
        name="AC_CODE"
        label="Who may read it"
        options={{ private: 'We, and those named below', public: 'Anyone' }}
        onChoice={setVisibility}
      />
      <Lines
        name="RESTRICT_LIST"
        label="Businesses"
        hint={`One id on each line, such as ${EXAMPLES}. If empty, a private file is for this node’s operator alone.`}
      />
      {visibility === 'public' && (
        <>
          <p class="warning">
            Anyone who can reach this node can find the file and read it, with no sign-in. This is for good: it cannot
            be taken back or made private.
          </p>
          <Tick name="forGood" label="Publish it for good" required />
        </>
      )}
    </>
  );
}

export function Notarising(): JSX.Element {
  const [node, [share, setShare]] = [useNode(), useState<number | undefined>(undefined)];
  async function run(entries: Entries, signal: AbortSignal): Promise<string> {
    const [isPublic, file] = [entries.text('AC_CODE') === 'public', entries.file('object')];
    const parameters = {
      DURABILITY: new Date(startOfDay(entries.text('DURABILITY'), 1)!.getTime() - 1000).toISOString(),
      NETWORK: node.id,
      AC_CODE: isPublic ? '0' : '3',
      RESTRICT_LIST: businessesIn(entries),
    };
    if (isPublic && parameters.RESTRICT_LIST.length > 0) {
      throw new FieldError(
        'RESTRICT_LIST',
        'With “Anyone”, it would not be kept to these businesses. Empty the list, or choose “We, and those named below”',
      );
    }
    const form = new FormData();
    form.append('parameters', JSON.stringify(parameters));
    form.append('object', file);
    await entries.attempts.once(
      async () =>
        (await dataOf(api.GET('/management/notarisations'))).items.filter(
          (one) => one.fileName === file.name && one.size === file.size && one.isPublic === isPublic,
        ),
      () => upload(isPublic ? 'public/' : 'private/', form, signal, setShare).finally(() => setShare(undefined)),
    );
    return `Notarised ${file.name}. Its proof comes with the next gazette.`;
  }
  const inDays = (days: number): string => asLocalField(Date.now() + days * 86_400_000).slice(0, 10);
  return (
    <FormAction primary label="Notarise a file" submit="Notarise" scope="notary:private" run={run}>
      <FileDrop name="object" label="File" hint="Drop it here, or choose it." required />
      <Field
        name="DURABILITY"
        type="date"
        label="Keep it until"
        hint="The node keeps it to the end of that day, and it cannot be removed sooner."
        min={inDays(32)}
        defaultValue={inDays(3653)}
        required
      />
      <Readers />
      <Progress label="Sending" share={share} />
    </FormAction>
  );
}
