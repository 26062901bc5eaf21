import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Copy, FormAction, Removal } from '../../parts/actions.js';
import { useTitles } from '../../parts/dataset-name.js';
import type { Entries } from '../../parts/entries.js';
import { Field, Lines, Ticks } from '../../parts/fields.js';
import { useLoad } from '../../parts/loading.js';
import { Card, Facts } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Badge, localTime, Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { ALL, api, dataOf, withId } from '../../session/api.js';

type Invitation = Schemas['Invitation'];

async function invite(entries: Entries): Promise<JSX.Element> {
  const body = {
    partnerId: entries.optional('partnerId'),
    datasets: entries.lines('datasets'),
    ttlSeconds: entries.number('ttlSeconds')! * 86_400,
  };
  const { code, expiresAt } = await dataOf(api.POST('/management/invitations', { body }));
  return (
    <>
      <p>
        Give this code to the partner alone. It serves one party until <Time at={expiresAt} />, and is not shown again.
      </p>
      <Copy label="Copy the code" text={code} />
      <p>
        The partner chooses “Join with a code” in its console, or runs <code>waybill join</code> with it.
      </p>
      {entries.attempts.inDoubt && (
        <p class="warning">
          The attempt that got no reply may have left an open invitation. Nobody has its code, and you can withdraw it.
        </p>
      )}
    </>
  );
}

function InvitationFields({ datasetId }: { datasetId?: string }): JSX.Element {
  const { data } = useLoad(() => dataOf(api.GET('/management/datasets', ALL)), [], Infinity);
  const options =
    data?.items.map(({ id, title = id }): [string, string] => [id, title]) ??
    (datasetId ? [[datasetId, datasetId] as [string, string]] : []);
  return (
    <>
      <p>Whoever uses the code becomes a partner, and sees all that you offer to all partners.</p>
      {options.length > 0 && (
        <Ticks name="datasets" label="Also offer it these" options={options} ticked={datasetId ? [datasetId] : []} />
      )}
      <div class="pairs">
        <Field
          name="ttlSeconds"
          type="number"
          min={1}
          max={366}
          label="Days for which the code works"
          defaultValue="7"
          required
        />
        <Field name="partnerId" label="Its id, if you know it" rule="must have no spaces" />
      </div>
    </>
  );
}

export const Inviting = ({ datasetId }: { datasetId?: string }): JSX.Element => (
  <FormAction primary linkable label="Invite a partner" submit="Make a code" run={invite}>
    <InvitationFields datasetId={datasetId} />
  </FormAction>
);

async function join(entries: Entries): Promise<JSX.Element> {
  const body = { code: entries.text('code') };
  const { state, partnerId, address, fingerprint } = await dataOf(api.POST('/management/joins', { body }));
  return (
    <>
      <p>
        {state === 'joined'
          ? 'You are partners now. The other console shows the same fingerprint.'
          : 'The other operator must first approve this node’s id. Read the fingerprint out to them.'}
      </p>
      <Facts
        of={[
          ['Partner', <Name>{partnerId}</Name>],
          ['Fingerprint', <code>{fingerprint}</code>],
        ]}
      />
      {state === 'joined' && <a href={link('catalog', address, partnerId)}>See what it offers</a>}
    </>
  );
}

export const Joining = (): JSX.Element => (
  <FormAction linkable label="Join with a code" submit="Join" about="code" run={join}>
    <Lines
      name="code"
      label="Code"
      hint="From the partner who invited you. Each node becomes the other’s partner."
      required
    />
  </FormAction>
);

export function InvitationActions({
  id,
  state,
  usedBy,
  partnerId,
  fingerprint,
  createdAt,
}: Invitation): JSX.Element | null {
  if (state !== 'open' && state !== 'waiting') return null;
  const whom = usedBy ?? partnerId;
  return (
    <>
      <Removal
        label="Withdraw"
        what={`the invitation ${whom ? `for ${whom}` : `of ${localTime(createdAt)}`}`}
        consequence="Its code stops working, and a party that waits is turned down."
        run={() => dataOf(api.DELETE('/management/invitations/{id}', withId(id)))}
      />
      {state === 'waiting' && (
        <FormAction
          primary
          label="Approve…"
          title={`Accept this party as ${usedBy}?`}
          submit="Approve"
          run={() =>
            dataOf(api.POST('/management/invitations/{id}/approval', withId(id))).then(
              () => `${usedBy} is a partner now.`,
            )
          }
        >
          <p>
            It becomes a partner, and gets all that is meant for that id. First ask its operator for the fingerprint,
            which must be:
          </p>
          <code class="preview">{fingerprint}</code>
        </FormAction>
      )}
    </>
  );
}

export function Invitations(): JSX.Element {
  const titleOf = useTitles();
  return (
    <Card title="Invitations">
      <PagedTable
        name="invitations"
        read={(query) => dataOf(api.GET('/management/invitations', { params: { query } }))}
        empty="There is none. Invite a partner, and one code introduces the two nodes to each other."
        columns={{
          For: ({ usedBy, partnerId, datasets }) => (
            <>
              <Name>{usedBy ?? partnerId ?? 'Whoever has the code'}</Name>
              <Aside>{datasets.map((datasetId) => titleOf({ datasetId, role: 'provider' })).join(', ')}</Aside>
            </>
          ),
          State: ({ state, expiresAt }) => (
            <>
              {state === 'waiting' ? <Badge tone="waiting">waits for you</Badge> : <Badge>{state}</Badge>}
              <Aside>
                {state === 'open' && (
                  <>
                    until <Time at={expiresAt} />
                  </>
                )}
              </Aside>
            </>
          ),
          Made: ({ createdAt }) => <Time at={createdAt} />,
          Actions: (invitation) => <InvitationActions {...invitation} />,
        }}
      />
    </Card>
  );
}
