import type { JSX } from 'preact';
import { FormAction, Removal } from '../../parts/actions.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Badge, Name } from '../../parts/values.js';
import { api, dataOf, sentence, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { Invitations, Inviting, Joining } from './inviting.js';
import { AddingPartner, addressOfPartner, ChangingPartner, WAYS } from './partner-form.js';

async function check(id: string, signal: AbortSignal): Promise<JSX.Element> {
  const { findings } = await dataOf(api.POST('/management/partners/{id}/check', { ...withId(id), signal }));
  return (
    <Facts
      of={findings.map(({ about, outcome, detail }) => [
        about[0]!.toUpperCase() + about.slice(1),
        <>
          <Badge>{outcome}</Badge> <Name>{sentence(detail)}</Name>
        </>,
      ])}
    />
  );
}

export function Partners(): JSX.Element {
  const node = useNode();
  const actions = (
    <>
      <AddingPartner />
      <Joining />
      <Inviting />
    </>
  );
  return (
    <Page title="Partners" lead="The organisations that this node knows." actions={actions}>
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/partners', { params: { query } }))}
          empty="There is none yet. Invite a partner, or join with the code that one has sent you."
          columns={{
            Partner: (partner) => (
              <>
                <Name>{partner.id}</Name>
                <Aside>{addressOfPartner(partner) ?? partner.jwksUri}</Aside>
              </>
            ),
            'Known by': ({ fingerprint, jwksUri }) => (
              <>
                {fingerprint ? 'A code' : jwksUri ? 'Its key set' : 'An issuer’s tokens'}
                <Aside>{fingerprint && `Fingerprint ${fingerprint}`}</Aside>
              </>
            ),
            'We show it': ({ authentication }) => WAYS[authentication.kind],
            Actions: (partner) => (
              <>
                <FormAction label="Check" title={`Check ${partner.id}`} run={(_, signal) => check(partner.id, signal)}>
                  <p>The node calls the partner, and names what is wrong. It changes nothing.</p>
                </FormAction>
                <ChangingPartner old={partner} />
                <Removal
                  what={`the partner ${partner.id}`}
                  consequence="Its transfers and negotiations end, and its own tokens stop working. Its agreements serve no transfer until you add it again."
                  run={() => dataOf(api.DELETE('/management/partners/{id}', withId(partner.id)))}
                />
              </>
            ),
          }}
        />
      </Card>
      <Invitations />
      <Card title="What a partner needs to add us by hand">
        <Facts
          of={[
            ['Id', <code>{node.id}</code>],
            ['Address', <code>{node.url}</code>],
          ]}
        />
      </Card>
    </Page>
  );
}
