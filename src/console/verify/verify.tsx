import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isReference, type Verdict } from '../../evidence/verdict-shape.js';
import { fileListsOf } from '../../evidence/verdict-text.js';
import { failed } from '../../evidence/verdict.js';
import { FileDrop, Progress } from '../parts/file-drop.js';
import { Card, Facts, Page } from '../parts/page.js';
import { Terms } from '../parts/values.js';
import { checkForm } from './check-form.js';
import { inPageWords } from './page-words.js';

/** Checks files against their evidence in the browser. It needs no node. */
export function Verify(): JSX.Element {
  const [verdict, setVerdict] = useState<Verdict | undefined>(undefined);
  const [share, setShare] = useState<number | undefined>(undefined);
  const [step, setStep] = useState('Reading');
  function advance(name: string, done: number, total: number): void {
    setStep(name);
    setShare(done / (total || 1));
  }
  async function submit(form: HTMLFormElement): Promise<void> {
    if (share !== undefined) return;
    setVerdict(undefined);
    advance('Reading', 0, 1);
    try {
      setVerdict(await checkForm(new FormData(form), advance).catch(failed));
    } finally {
      setShare(undefined);
    }
  }
  return (
    <Page
      title="Verify"
      lead="Check files against their evidence. This happens in your browser, and nothing is sent anywhere."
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
            <FileDrop
              name="file"
              label="File"
              hint="The data, of any size. With a bundle, as many files as you like, or a folder."
              required
              multiple
              folders
            />
            <FileDrop
              name="evidence"
              label="Evidence"
              hint="The bundle of a transfer or a period. Or a proof, with its receipt and stamp if there are any."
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
            <Progress label={step} share={share} />
          </div>
        </form>
      </Card>
      <div role="status">{verdict && <Result {...verdict} />}</div>
    </Page>
  );
}

function Result(verdict: Verdict): JSX.Element {
  const { holds, outcome, coverage, summary, facts, unproven = [] } = verdict;
  const whole = (outcome ?? 'confirmed') === 'confirmed' && !coverage?.leftOut.length;
  const tone = !holds ? 'bad' : whole ? 'good' : 'waiting';
  const lists = [...fileListsOf(verdict), ['Not proven', unproven] as const];
  return (
    <section class={`card verdict ${tone}`} ref={(element) => element?.scrollIntoView({ block: 'start' })}>
      <h2>{inPageWords(summary)}</h2>
      {facts.length === 0 && (
        <p>Check that the file, the evidence and the keys belong together, or ask the sender for them again.</p>
      )}
      <FactList heading="What the evidence says" facts={facts.filter((fact) => !isReference(fact))} />
      {lists
        .filter(([, lines]) => lines.length > 0)
        .map(([heading, lines]) => (
          <>
            <h3>{heading}</h3>
            <Terms of={lines.map(inPageWords)} />
          </>
        ))}
      <FactList heading="References" facts={facts.filter(isReference)} />
    </section>
  );
}

const FactList = ({ heading, facts }: { heading: string; facts: Verdict['facts'] }): JSX.Element | null =>
  facts.length === 0 ? null : (
    <>
      <h3>{heading}</h3>
      <Facts of={facts.map((fact) => [fact.heading, inPageWords(fact.text)])} />
    </>
  );
