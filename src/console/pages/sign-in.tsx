import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Action } from '../parts/actions.js';
import { Field } from '../parts/fields.js';
import { InlineForm } from '../parts/form.js';
import { useLoad } from '../parts/loading.js';
import { tell } from '../parts/notices.js';
import { Card, Empty, Page } from '../parts/page.js';
import { link } from '../routes.js';
import { explain } from '../session/api.js';
import { beginSignIn, finishSignIn, signInIssuers } from '../session/oidc.js';
import { farewell, signIn, signOut } from '../session/token.js';

export function SignIn({ problem = farewell }: { problem?: string }): JSX.Element {
  const { data: issuers = [] } = useLoad(signInIssuers, [], Infinity);
  const [returning, setReturning] = useState(new URLSearchParams(location.search).has('state'));
  useEffect(() => {
    if (!returning) return;
    finishSignIn().then(signIn, (error: unknown) => {
      setReturning(false);
      signOut(explain(error));
    });
  }, []);
  if (returning) {
    return (
      <Page title="Signing in">
        <Empty>Waiting for the issuer. After ten seconds without an answer, you can try again.</Empty>
      </Page>
    );
  }
  return (
    <Page
      title="Sign in"
      lead={
        <>
          To check a file against its evidence, you need no sign-in: <a href={link('verify')}>verify it</a>.
        </>
      }
    >
      {problem && (
        <p class="failure" role="alert">
          {problem}
        </p>
      )}
      {issuers.length > 0 && (
        <Card title="With your organisation">
          <div class="actions">
            {issuers.map((issuer) => (
              <Action
                primary
                reading
                label={`Sign in at ${new URL(issuer.issuer).host}`}
                run={() => {
                  tell({ text: `Waiting for ${new URL(issuer.issuer).host}…`, lasting: true });
                  return beginSignIn(issuer);
                }}
              />
            ))}
          </div>
        </Card>
      )}
      <Card
        title="With a token"
        lead={
          <>
            On the node’s machine, <code>waybill console</code> prints a link that signs in. Open it, or paste it here.
          </>
        }
      >
        <InlineForm run={(entries) => signIn(entries.text('token'))}>
          <Field name="token" label="Link or token" type="password" required />
          <button class="primary">Sign in</button>
        </InlineForm>
      </Card>
    </Page>
  );
}
