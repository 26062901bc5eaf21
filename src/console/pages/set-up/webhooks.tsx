import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction, Removal } from '../../parts/actions.js';
import { Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Backlog, BacklogActions } from './backlog.js';

export function Webhooks(): JSX.Element {
  const [secret, setSecret] = useState<string | undefined>(undefined);
  const adding = (
    <FormAction
      primary
      label="Add a webhook"
      submit="Add"
      run={async (entries) =>
        setSecret((await dataOf(api.POST('/management/webhooks', { body: { url: entries.text('url') } }))).secret)
      }
    >
      <Field name="url" type="url" label="URL" required />
    </FormAction>
  );
  return (
    <Page title="Webhooks" lead="Each is told of every step of a negotiation or a transfer." actions={adding}>
      {secret && (
        <Card
          title="Copy its secret now"
          lead="The receiver checks each event’s signature with it. It is not shown again."
        >
          <code class="id">{secret}</code>
        </Card>
      )}
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/webhooks', { params: { query } }))}
          empty="There is none. Add a webhook to let your own software follow what happens here."
          columns={{
            Webhook: ({ url }) => <Name>{url}</Name>,
            Backlog: ({ id, backlog }) => <Backlog list="webhooks" id={id} backlog={backlog} />,
            Actions: ({ id, url, backlog }) => (
              <>
                <BacklogActions list="webhooks" id={id} backlog={backlog} />
                <FormAction
                  label="Change"
                  title="Change the webhook"
                  run={(entries) =>
                    dataOf(
                      api.PATCH('/management/webhooks/{id}', { ...withId(id), body: { url: entries.text('url') } }),
                    )
                  }
                >
                  <Field name="url" type="url" label="New URL" placeholder={url} required />
                </FormAction>
                <Removal
                  what="this webhook"
                  consequence="Events that still wait for it are not sent."
                  run={() => dataOf(api.DELETE('/management/webhooks/{id}', withId(id)))}
                />
              </>
            ),
          }}
        />
      </Card>
    </Page>
  );
}
