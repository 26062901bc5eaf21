import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Action, FormAction, Retry } from '../../parts/actions.js';
import { Field, Tick } from '../../parts/fields.js';
import { isStuck } from '../../parts/timeline.js';
import { api, dataOf, withId } from '../../session/api.js';

export function Moves({ transfer, title }: { transfer: Schemas['Transfer']; title: string }): JSX.Element {
  const { id, role, pending, hold, counterpartyId } = transfer;
  const state = pending.at(-1) ?? transfer.state;
  const move = (
    step: 'start' | 'suspension' | 'completion' | 'termination',
    body: Schemas['Move'] = {},
  ): Promise<unknown> => dataOf(api.POST(`/management/transfers/{id}/${step}`, { ...withId(id), body }));
  const reason = <Field name="reason" label="Reason" hint="The partner sees it, and the receipt holds it." />;
  const which = `the transfer of “${title}” ${role === 'provider' ? 'to' : 'from'} ${counterpartyId}`;
  return (
    <>
      {isStuck(transfer) && <Retry run={() => dataOf(api.POST('/management/transfers/{id}/retry', withId(id)))} />}
      {state !== 'COMPLETED' && state !== 'TERMINATED' && (
        <FormAction
          label="Terminate"
          title={`End ${which} for good?`}
          run={(entries) => move('termination', { reason: entries.optional('reason') })}
        >
          <p>Its data stops at once. The agreement stays, so the consumer can begin another transfer.</p>
          {reason}
        </FormAction>
      )}
      {state === 'STARTED' && (
        <>
          <FormAction
            label="Suspend"
            title={`Suspend ${which}?`}
            run={(entries) => move('suspension', { reason: entries.optional('reason'), hold: entries.ticked('hold') })}
          >
            <p>Its data stops at once.</p>
            {reason}
            <Tick
              name="hold"
              label="Hold it, so that the partner cannot resume it"
              hint="Without the hold, the partner can resume it at any time."
              defaultChecked
            />
          </FormAction>
          <FormAction label="Complete" title={`Complete ${which}?`} run={() => move('completion')}>
            <p>No more data moves, and the provider writes its final receipt.</p>
          </FormAction>
        </>
      )}
      {state === 'SUSPENDED' && !hold && <Action label="Hold" run={() => move('suspension', { hold: true })} />}
      {(state === 'SUSPENDED' || (state === 'REQUESTED' && role === 'provider')) && (
        <Action primary label={state === 'SUSPENDED' ? 'Resume' : 'Start'} run={() => move('start')} />
      )}
    </>
  );
}
