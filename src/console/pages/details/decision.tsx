import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Action, FormAction } from '../../parts/actions.js';
import { useTitles } from '../../parts/dataset-name.js';
import { Field } from '../../parts/fields.js';
import { Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { TermsCompared } from './terms-compared.js';

type Negotiation = Schemas['Negotiation'];

/** The step that says yes, in each state that can wait for the operator. */
const YES = {
  REQUESTED: 'agreement',
  ACCEPTED: 'agreement',
  VERIFIED: 'finalization',
  OFFERED: 'acceptance',
  AGREED: 'verification',
} as const;

export const ProposedTerms = ({ role, terms = [], ownTerms }: Negotiation): JSX.Element => (
  <TermsCompared
    before={ownTerms}
    now={terms}
    headings={role === 'provider' ? ['We offer', 'They ask for'] : ['We asked for', 'They offer']}
  />
);

export function Decision({ on: negotiation }: { on: Negotiation }): JSX.Element | null {
  const [{ id, state, waiting, pending, counterpartyId, ownTerms }, title] = [negotiation, useTitles()(negotiation)];
  if (state === 'FINALIZED' || state === 'TERMINATED' || pending.includes('TERMINATED')) return null;
  const step = YES[state];
  const approve = (): Promise<string> =>
    dataOf(
      api.POST(`/management/negotiations/{id}/${step}`, {
        ...withId(id),
        body: { finalize: step === 'agreement' || undefined },
      }),
    ).then(() =>
      step === 'agreement' ? 'Approved. It comes into force once the partner has checked the agreement.' : 'Approved.',
    );
  // After its own terms have been approved, they differ from the offer by the operator's own choice.
  const differs = ownTerms && state !== 'VERIFIED';
  return (
    <>
      <FormAction
        label={waiting ? 'Refuse' : 'Withdraw'}
        title={`End the negotiation with ${counterpartyId} on “${title}”?`}
        run={(entries) =>
          dataOf(
            api.POST('/management/negotiations/{id}/termination', {
              ...withId(id),
              body: { reason: entries.optional('reason') },
            }),
          )
        }
      >
        <Field name="reason" label="Reason" hint="The partner sees it." />
      </FormAction>
      {differs && state === 'REQUESTED' && (
        <Action
          label="Offer our terms"
          run={() =>
            dataOf(api.POST('/management/negotiations/{id}/offer', withId(id))).then(
              () => 'Offered. It is the partner’s turn.',
            )
          }
        />
      )}
      {differs && (
        <FormAction
          label="Accept their terms…"
          title={`Agree to other terms for “${title}”?`}
          submit="Accept their terms"
          run={approve}
        >
          <p>
            The agreement with <Name>{counterpartyId}</Name> will have their terms, and not ours.
          </p>
          <ProposedTerms {...negotiation} />
        </FormAction>
      )}
      {waiting && !differs && <Action primary label={state === 'VERIFIED' ? 'Finalise' : 'Approve'} run={approve} />}
    </>
  );
}
