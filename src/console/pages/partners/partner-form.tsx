import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Choice, Field, Lines } from '../../parts/fields.js';
import { api, dataOf, withId } from '../../session/api.js';

type Partner = Schemas['Partner'];

export const WAYS = { jwt: 'This node’s own token', header: 'A fixed token', oauth2: 'OAuth 2' };

const KEY_SET = '/.well-known/jwks.json';

/** Where a partner is. The key set of a Waybill node shows that too. */
export const addressOfPartner = ({ address, jwksUri }: Partner): string | undefined =>
  address ?? (jwksUri?.endsWith(KEY_SET) ? jwksUri.slice(0, -KEY_SET.length) : undefined);

function authenticationIn(entries: Entries, old?: Partner['authentication']): Schemas['Authentication'] {
  const text = (name: string): string => entries.text(`authentication.${name}`);
  const kept = old?.kind === text('kind') && old;
  if (text('kind') === 'jwt') return { kind: 'jwt' };
  if (text('kind') === 'header') return { ...kept, kind: 'header', value: text('value') };
  return {
    ...kept,
    kind: 'oauth2',
    tokenUrl: text('tokenUrl'),
    clientId: text('clientId'),
    clientSecret: text('clientSecret'),
  };
}

function add(entries: Entries): Promise<string> {
  const [id, given] = [entries.text('id'), entries.optional('address')?.replace(/\/+$/, '')];
  const isKeySet = given && /jwks|certs|keys/.test(new URL(given).pathname);
  const body = {
    id,
    address: isKeySet ? undefined : given,
    jwksUri: isKeySet ? given : given && given + KEY_SET,
    ca: entries.optional('ca'),
    authentication: authenticationIn(entries),
  };
  return entries.attempts.create(
    dataOf(api.POST('/management/partners', { body })),
    `Added ${id}. It must add this node too.`,
  );
}

async function change(entries: Entries, { id, authentication }: Partner): Promise<string> {
  const body = entries.changes<Schemas['PartnerChange']>({
    address: entries.optional('address'),
    jwksUri: entries.optional('jwksUri'),
    ca: entries.optional('ca'),
    authentication: authenticationIn(entries, authentication),
  });
  await dataOf(api.PATCH('/management/partners/{id}', { ...withId(id), body }));
  return `Changed ${id}.`;
}

function Proving({ old }: { old?: Partner }): JSX.Element {
  const [way, setWay] = useState<string>(old?.authentication.kind ?? 'jwt');
  const secret =
    way === old?.authentication.kind
      ? { hint: 'Leave it empty, unless you change how this node proves itself.' }
      : { required: true };
  return (
    <>
      <Choice
        name="authentication.kind"
        label="How this node proves itself there"
        options={WAYS}
        chosen={way}
        onChoice={setWay}
      />
      {way === 'header' && (
        <Field
          name="authentication.value"
          type="password"
          label={`The ${old?.authentication.name ?? 'Authorization'} header`}
          rule="must be in plain ASCII"
          {...secret}
        />
      )}
      {way === 'oauth2' && (
        <>
          <Field
            name="authentication.tokenUrl"
            type="url"
            label="Token endpoint"
            defaultValue={old?.authentication.tokenUrl}
            required
          />
          <Field
            name="authentication.clientId"
            label="Client id"
            defaultValue={old?.authentication.clientId}
            required
          />
          <Field name="authentication.clientSecret" type="password" label="Client secret" {...secret} />
        </>
      )}
      <details>
        <summary>Its certificate authority, if it has its own</summary>
        <Lines
          name="ca"
          label="Its certificate authority"
          hint={`In PEM. It is trusted in calls to this partner alone.${old?.authorities ? ' Left empty, the present one stays.' : ''}`}
        />
      </details>
    </>
  );
}

export const AddingPartner = (): JSX.Element => (
  <FormAction label="Add a partner" submit="Add" run={add}>
    <Field name="id" label="Its id" required />
    <Field
      name="address"
      also="jwksUri"
      type="url"
      label="Its address"
      hint="That of its Waybill node, or of its key set. Without one, its tokens must come from an issuer that you trust."
    />
    <Proving />
  </FormAction>
);

export const ChangingPartner = ({ old }: { old: Partner }): JSX.Element => (
  <FormAction label="Change" title={`Change ${old.id}`} run={(entries) => change(entries, old)}>
    <Field name="address" type="url" label="Its address" defaultValue={old.address} />
    <Field
      name="jwksUri"
      type="url"
      label="Its key set"
      hint="The node checks the partner’s tokens with it."
      defaultValue={old.jwksUri}
    />
    <Proving old={old} />
  </FormAction>
);
