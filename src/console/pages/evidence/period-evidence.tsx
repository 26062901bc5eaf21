import type { Operations } from '#generated/index.js';
import type { JSX } from 'preact';
import type { Outcome } from '../../../client/replies.js';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { FieldError } from '../../parts/faults.js';
import { Field } from '../../parts/fields.js';
import { saveReply } from '../../parts/saving.js';
import { startOfDay } from '../../parts/values.js';
import { api } from '../../session/api.js';
import { inPlainWords } from '../../session/plain-words.js';

export async function saveEvidence(call: Promise<Outcome<Blob | undefined>>, name: string): Promise<string> {
  const saved = await saveReply(call, name);
  const shortfall = (await call).response.headers.get('waybill-incomplete');
  return shortfall ? `${saved} It is not up to date: ${inPlainWords(shortfall)}.` : saved;
}

interface Props {
  readonly title: string;
  readonly of: Operations['downloadPeriodEvidence']['parameters']['query'];
  readonly primary?: boolean;
}

export function PeriodEvidence({ title, of, primary }: Props): JSX.Element {
  function run(entries: Entries, signal: AbortSignal): Promise<string> {
    const [from, to] = [startOfDay(entries.text('from')), startOfDay(entries.text('to'), 1)];
    if (from && to && to <= from) throw new FieldError('to', '“Last day” must not be before “First day”');
    const query = { ...of, from: from?.toISOString(), to: to?.toISOString() };
    const name = ['evidence', title.slice(0, 60), entries.text('from'), entries.text('to')].filter(Boolean).join(' ');
    return saveEvidence(
      api.GET('/management/evidence', { params: { query }, parseAs: 'blob', signal }),
      `${name}.json`,
    ).catch((error: unknown) => {
      if (error instanceof Error) {
        error.message = error.message.replace(/the (dataset|agreement) ".*"(?= has )/, () => `“${title}”`);
      }
      throw error;
    });
  }
  return (
    <FormAction
      reading
      primary={primary}
      label="Evidence…"
      title={`Evidence for “${title}”`}
      submit="Save the evidence"
      run={run}
    >
      <p>
        One file with the receipts of all that was delivered in these days. An auditor checks the data against it on the
        Verify page.
      </p>
      <div class="pairs">
        <Field name="from" type="date" label="First day" hint="If empty, from the beginning." />
        <Field name="to" type="date" label="Last day" hint="If empty, until now." />
      </div>
      <small>
        Days are those of {Intl.DateTimeFormat().resolvedOptions().timeZone}. The newest receipt can take 15 seconds.
      </small>
    </FormAction>
  );
}
