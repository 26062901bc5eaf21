import type { JSX } from 'preact';
import { textOf } from '../../../evidence/bytes.js';
import { FormAction, Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Field } from '../../parts/fields.js';
import { FileDrop } from '../../parts/file-drop.js';
import { Card, Empty, Page } from '../../parts/page.js';
import { save } from '../../parts/saving.js';
import { PagedTable } from '../../parts/table.js';
import { Badge, Name, Time } from '../../parts/values.js';
import { ALL, api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';

async function importCredential(entries: Entries): Promise<string> {
  const credential = textOf(new Uint8Array(await entries.file('credential').arrayBuffer()));
  return entries.attempts.create(
    dataOf(api.POST('/management/credentials', { body: { credential } })),
    'The node holds it now.',
  );
}

async function request(entries: Entries): Promise<string> {
  const body = { issuer: entries.text('issuer'), credentials: entries.list('credentials') };
  await entries.attempts.once(
    async () =>
      (await dataOf(api.GET('/management/credential-requests', ALL))).items.filter(
        ({ issuer }) => issuer === body.issuer,
      ),
    () => dataOf(api.POST('/management/credential-requests', { body })),
  );
  return 'Requested.';
}

async function issue(entries: Entries): Promise<string> {
  const body = { subject: entries.text('subject'), type: entries.text('type'), days: Number(entries.text('days')) };
  const { credential } = await dataOf(api.POST('/management/issued-credentials', { body }));
  return `${save(new Blob([credential!]), 'credential.jwt')} Give it to its holder.${entries.attempts.inDoubt ? ' The attempt that got no reply may be in the list too. Nobody has that one.' : ''}`;
}

export function Credentials(): JSX.Element {
  if (!useNode().id.startsWith('did:web:')) {
    return (
      <Page
        title="Credentials"
        lead="Members of a dataspace show each other credentials, and need not register each other."
      >
        <Card>
          <Empty>
            This node’s id is no DID. To hold or issue credentials, set <code>WAYBILL_ID</code> to a{' '}
            <code>did:web</code>.
          </Empty>
        </Card>
      </Page>
    );
  }
  return (
    <Page title="Credentials" lead="Members of a dataspace show each other these, and need not register each other.">
      <Held />
      <Requests />
      <Issued />
    </Page>
  );
}

function Held(): JSX.Element {
  const importing = (
    <FormAction primary label="Import a credential" submit="Import" about="credential" run={importCredential}>
      <FileDrop name="credential" label="Credential" hint="The JWT that its issuer gave you." required />
    </FormAction>
  );
  return (
    <Card title="Held" actions={importing}>
      <PagedTable
        everyMs={30_000}
        read={(query) => dataOf(api.GET('/management/credentials', { params: { query } }))}
        empty="The node holds none. Import one, or request one from an issuer."
        columns={{
          Credential: ({ types, issuer }) => (
            <>
              <Name>{types.join(', ')}</Name>
              <p class="lead">
                from <Name>{issuer}</Name>
              </p>
            </>
          ),
          State: ({ status, problem }) => (
            <>
              <Badge tone={status.startsWith('credential-') ? 'bad' : undefined}>
                {status.replace('credential-', '')}
              </Badge>
              {problem && (
                <p class="problem">
                  <Name>{problem}</Name>
                </p>
              )}
            </>
          ),
          Ends: ({ validUntil }) => (validUntil ? <Time at={validUntil} /> : 'Never'),
          Actions: ({ id, types, issuer }) => (
            <Removal
              what={`the ${types.join(', ')} from ${issuer}`}
              consequence="The node no longer shows it to anyone."
              run={() => dataOf(api.DELETE('/management/credentials/{id}', withId(id)))}
            />
          ),
        }}
      />
    </Card>
  );
}

function Requests(): JSX.Element {
  const requesting = (
    <FormAction label="Request a credential" submit="Request" run={request}>
      <Field name="issuer" label="The issuer’s DID" rule="must begin with did:web:" required />
      <Field
        name="credentials"
        label="Which"
        hint="As the issuer names it."
        defaultValue="MembershipCredential"
        required
      />
    </FormAction>
  );
  return (
    <Card title="Requested" actions={requesting}>
      <PagedTable
        read={(query) => dataOf(api.GET('/management/credential-requests', { params: { query } }))}
        empty="None. If your dataspace has an issuer service, request a credential from it."
        columns={{
          Credential: ({ credentials, issuer }) => (
            <>
              <Name>{credentials.join(', ')}</Name>
              <p class="lead">
                from <Name>{issuer}</Name>
              </p>
            </>
          ),
          State: ({ state, detail }) => (
            <>
              <Badge>{state}</Badge>
              {detail && (
                <p class="lead">
                  <Name>{detail}</Name>
                </p>
              )}
            </>
          ),
          Requested: ({ createdAt }) => <Time at={createdAt} />,
        }}
      />
    </Card>
  );
}

function Issued(): JSX.Element {
  const issuing = (
    <FormAction label="Issue a credential" submit="Issue" run={issue}>
      <Field name="subject" label="The holder’s DID" rule="must begin with did:web:" required />
      <div class="pairs">
        <Field
          name="type"
          label="Type"
          rule="must be one word of letters and digits"
          defaultValue="MembershipCredential"
          required
        />
        <Field name="days" type="number" min={1} label="Days" defaultValue="365" required />
      </div>
    </FormAction>
  );
  return (
    <Card title="Issued" actions={issuing}>
      <PagedTable
        read={(query) => dataOf(api.GET('/management/issued-credentials', { params: { query } }))}
        empty="None. To run a small dataspace of your own, issue a credential to each member."
        columns={{
          Credential: ({ type, subject }) => (
            <>
              <Name>{type}</Name>
              <p class="lead">
                to <Name>{subject}</Name>
              </p>
            </>
          ),
          Ends: ({ validUntil, revokedAt }) =>
            revokedAt ? <Badge tone="bad">revoked</Badge> : <Time at={validUntil} />,
          Actions: ({ id, type, subject, revokedAt }) =>
            !revokedAt && (
              <FormAction
                label="Revoke"
                title={`Revoke the ${type} of ${subject}?`}
                run={() => dataOf(api.POST('/management/issued-credentials/{id}/revocation', withId(id)))}
              >
                <p>Members will refuse it once they look again. This cannot be undone.</p>
              </FormAction>
            ),
        }}
      />
    </Card>
  );
}
