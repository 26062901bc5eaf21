import type { JSX } from 'preact';
import { Copy, FormAction, Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Backlog, BacklogActions } from './backlog.js';

/** The secret is made here, so that it is not lost with a reply. */
async function add(entries: Entries): Promise<JSX.Element> {
  const { attempts } = entries;
  const body = { id: attempts.id, url: entries.text('url'), secret: `whsec_${attempts.secret}` };
  await attempts.create(dataOf(api.POST('/management/webhooks', { body })), '');
  const { url = body.url } =
    (attempts.inDoubt && (await api.GET('/management/webhooks/{id}', withId(body.id))).data) || {};
  return (
    <>
      <p>
        Added. Copy the secret of <Name>{url}</Name> now, since it is not shown again. The receiver checks each event’s
        signature with it.
      </p>
      <Copy label="Copy the secret" text={body.secret} />
    </>
  );
}

export function Webhooks(): JSX.Element {
  const adding = (
    <FormAction primary label="Add a webhook" submit="Add" run={add}>
      <Field name="url" type="url" label="URL" required />
    </FormAction>
  );
  return (
    <Page
      title="Webhooks"
      lead="Your own software, which is told how negotiations, transfers and subscriptions go."
      actions={adding}
    >
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/webhooks', { params: { query } }))}
          empty="There is none. Add a webhook to let your own software follow what happens here."
          columns={{
            Webhook: ({ url }) => <Name>{url}</Name>,
            Backlog: (webhook) => <Backlog list="webhooks" {...webhook} />,
            Actions: ({ id, url, backlog }) => (
              <>
                <BacklogActions list="webhooks" id={id} url={url} backlog={backlog} />
                <FormAction
                  label="Change"
                  title={`Change ${url}`}
                  run={(entries) =>
                    dataOf(
                      api.PATCH('/management/webhooks/{id}', {
                        ...withId(id),
                        body: entries.changes({ url: entries.text('url') }),
                      }),
                    )
                  }
                >
                  <Field name="url" type="url" label="URL" defaultValue={url} required />
                </FormAction>
                <Removal
                  what={`the webhook ${url}`}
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
