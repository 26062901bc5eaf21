import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { attempt, BrokenLink } from '../../evidence/broken-link.js';
import type { Verdict } from '../../evidence/facts.js';
import { printable } from '../../evidence/verdict-text.js';
import { failed, verify } from '../../evidence/verdict.js';
import { FileDrop, Progress } from '../parts/file-drop.js';
import { Card, Facts, Page } from '../parts/page.js';
import { Terms } from '../parts/values.js';

const SLICE = 2 ** 22;
const MAX_EVIDENCE_BYTES = 512 * 2 ** 20;

/** Checks a file against its evidence in the browser. It needs no node. */
export function Verify(): JSX.Element {
  const [verdict, setVerdict] = useState<Verdict | undefined>(undefined);
  const [share, setShare] = useState<number | undefined>(undefined);
  async function submit(form: HTMLFormElement): Promise<void> {
    if (share !== undefined) return;
    setVerdict(undefined);
    setShare(0);
    try {
      setVerdict(await check(new FormData(form), setShare).catch(failed));
    } finally {
      setShare(undefined);
    }
  }
  return (
    <Page
      title="Verify"
      lead="Check a file against its evidence. This happens in your browser, and nothing is sent anywhere."
    >
      <Card>
        <form
          onChange={() => setVerdict(undefined)}
          onSubmit={(event) => {
            event.preventDefault();
            void submit(event.currentTarget);
          }}
        >
          <fieldset class="drops" disabled={share !== undefined}>
            <legend>What you were given</legend>
            <FileDrop name="file" label="File" hint="The data, of any size." required />
            <FileDrop
              name="evidence"
              label="Evidence"
              hint="A transfer’s bundle. Or a proof, with its receipt and stamp if there are any."
              required
              multiple
            />
          </fieldset>
          <fieldset class="drops" disabled={share !== undefined}>
            <legend>What you trust. Get each from its owner.</legend>
            <FileDrop name="key" label="Provider’s key" hint="Its notary’s .asc file." required />
            <FileDrop
              name="consumerKey"
              label="Consumer’s keys"
              hint="Optional. Its key set or DID document."
              multiple
            />
            <FileDrop name="tsaCa" label="Time authority" hint="Optional. Its root certificate or chain file." />
          </fieldset>
          <div class="actions">
            <button class="primary" aria-busy={share !== undefined}>
              Verify
            </button>
            <Progress label="Reading" share={share} />
          </div>
        </form>
      </Card>
      <div role="status">{verdict && <Result {...verdict} />}</div>
    </Page>
  );
}

function Result({ holds, outcome, summary, facts, unproven = [] }: Verdict): JSX.Element {
  const tone = !holds ? 'bad' : (outcome ?? 'confirmed') === 'confirmed' ? 'good' : 'waiting';
  return (
    <section class={`card verdict ${tone}`} ref={(element) => element?.scrollIntoView({ block: 'start' })}>
      <h2>{printable(summary)}</h2>
      {facts.length === 0 && (
        <p>Check that the file, the evidence and the keys belong together, or ask the sender for them again.</p>
      )}
      {unproven.length > 0 && (
        <>
          <h3>Not proven</h3>
          <Terms of={unproven} />
        </>
      )}
      {facts.length > 0 && (
        <>
          <h3>What the evidence says</h3>
          <Facts of={facts.map(({ heading, text }) => [heading, printable(text)])} />
        </>
      )}
    </section>
  );
}

async function check(form: FormData, onProgress: (share: number) => void): Promise<Verdict> {
  const read = (name: string, link: string): Promise<Uint8Array[]> =>
    attempt(link, () =>
      Promise.all(
        (form.getAll(name) as File[])
          .filter((file) => file.name)
          .map(async (file) => {
            if (file.size > MAX_EVIDENCE_BYTES) throw new Error('it is larger than 512 MiB');
            return new Uint8Array(await file.arrayBuffer());
          }),
      ),
    );
  const [[key], [tsaCa], consumerKey, given] = await Promise.all([
    read('key', 'key'),
    read('tsaCa', 'stamp'),
    read('consumerKey', "consumer's key"),
    read('evidence', 'evidence'),
  ]);
  const question = { key: key!, tsaCa, file: slices(form.get('file') as File, onProgress) };
  // By their content, since a name says little once a file has been mailed about.
  const proof = given.find((bytes) => /roots/.test(String.fromCharCode(...bytes.subarray(0, 9))));
  const stamp = given.find((bytes) => bytes !== proof && bytes[0] === 0x30);
  const [json, another] = given.filter((bytes) => bytes !== proof && bytes !== stamp);
  // Each file that was given must count, or the verdict would seem to cover one that was never read.
  if (another ?? (!proof && (stamp ?? !json))) {
    throw new BrokenLink('evidence', 'give one bundle, or one proof with at most one receipt and one stamp');
  }
  if (proof && consumerKey.length > 0) {
    throw new BrokenLink(
      "consumer's key",
      'a proof holds nothing that the consumer has signed. Give a bundle, or no such key',
    );
  }
  return verify(proof ? { ...question, proof, stamp, receipt: json } : { ...question, evidence: json!, consumerKey });
}

async function* slices(file: File, onProgress: (share: number) => void): AsyncIterable<Uint8Array> {
  for (let start = 0; start < file.size; start += SLICE) {
    onProgress(start / file.size);
    yield new Uint8Array(await file.slice(start, start + SLICE).arrayBuffer());
  }
  onProgress(1);
}
