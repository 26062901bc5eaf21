import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { sameTerms } from '../../../evidence/policy-terms.js';
import { exactTerm } from '../../../evidence/policy-vocabulary.js';
import { termsInWords } from '../../../evidence/policy-words.js';
import { Entries } from '../../parts/entries.js';
import { Choice, Field, Lines, Tick, Ticks } from '../../parts/fields.js';
import { useLoad } from '../../parts/loading.js';
import { Name, Terms } from '../../parts/values.js';
import { ALL, api, dataOf } from '../../session/api.js';

type Offer = Schemas['Offer'];

/** The terms that the form can say. */
interface Simple {
  readonly purpose?: string;
  readonly days?: number;
  readonly confidential?: boolean;
}

const AUDIENCES = {
  partners: 'All registered partners',
  members: 'All members of the dataspace',
  named: 'Only those that I name or invite',
};

function policyOf({ purpose, days, confidential }: Simple): Schemas['Policy'] {
  const constraint: Schemas['PolicyConstraint'][] = [];
  if (purpose) constraint.push({ leftOperand: 'purpose', operator: 'eq', rightOperand: purpose });
  if (days) constraint.push({ leftOperand: 'inForceDate', operator: 'lt', rightOperand: `contractAgreement+${days}d` });
  return {
    permission: [{ action: 'use', ...(constraint.length > 0 && { constraint }) }],
    ...(confidential && { prohibition: [{ action: 'distribute' }] }),
  };
}

/** Undefined if the policy says more than that. */
function simpleOf(policy = policyOf({})): Simple | undefined {
  const operand = (name: string): string | undefined => {
    const value = policy.permission[0]?.constraint?.find(
      ({ leftOperand }) => exactTerm(leftOperand ?? '') === name,
    )?.rightOperand;
    return typeof value === 'string' ? value : undefined;
  };
  const days = Number(/\+(\d+)d$/.exec(operand('inForceDate') ?? '')?.[1]) || undefined;
  const simple = { purpose: operand('purpose'), days, confidential: Boolean(policy.prohibition) };
  return sameTerms(policyOf(simple), policy) ? simple : undefined;
}

const policyIn = (entries: Entries, at: string): Schemas['Policy'] =>
  policyOf({
    purpose: entries.optional(`${at}.policy.purpose`),
    days: entries.number(`${at}.policy.days`),
    confidential: entries.ticked(`${at}.policy.confidential`),
  });

export function offerIn(entries: Entries, index: number, id: string, old?: Offer): Offer {
  const at = `offers[${index}]`;
  const audience = entries.text(`${at}.consumers.kind`) as keyof typeof AUDIENCES;
  const named = [...(entries.lines(`${at}.consumers.ticked`) ?? []), ...(entries.lines(`${at}.consumers`) ?? [])];
  const offer = entries.over(old, at, {
    id,
    consumers: audience === 'named' ? [...new Set(named)] : audience,
    policy: policyIn(entries, at),
    approval: entries.ticked(`${at}.approval`) ? 'manual' : 'auto',
  });
  return audience === 'members' ? offer : { ...offer, credential: undefined };
}

function Named({ at, named }: { at: string; named: string[] }): JSX.Element {
  const { data } = useLoad(() => dataOf(api.GET('/management/partners', ALL)), [], Infinity);
  const ids = [...new Set([...named, ...(data?.items.map(({ id }) => id) ?? [])])];
  return (
    <>
      {ids.length > 0 && (
        <Ticks name={`${at}.consumers.ticked`} label="Partners" options={ids.map((id) => [id, id])} ticked={named} />
      )}
      <Lines
        name={`${at}.consumers`}
        label="Other ids"
        hint="One on each line. With nobody named, it is for those whom you invite to it."
      />
    </>
  );
}

export function OfferFields({ index, legend, old }: { index: number; legend: string; old?: Offer }): JSX.Element {
  const [at, simple, consumers = 'partners'] = [`offers[${index}]`, simpleOf(old?.policy), old?.consumers];
  const [audience, setAudience] = useState<string>(Array.isArray(consumers) ? 'named' : consumers);
  const [policy, setPolicy] = useState(old?.policy ?? policyOf({}));
  return (
    <fieldset onInput={({ currentTarget }) => simple && setPolicy(policyIn(new Entries(currentTarget.form!), at))}>
      <legend>{legend}</legend>
      <Choice
        name={`${at}.consumers.kind`}
        label="For whom"
        options={AUDIENCES}
        chosen={audience}
        onChoice={setAudience}
      />
      {audience === 'named' && <Named at={at} named={Array.isArray(consumers) ? consumers : []} />}
      {simple && (
        <>
          <div class="pairs">
            <Field
              name={`${at}.policy.purpose`}
              also={`${at}.policy`}
              label="Only for the purpose"
              placeholder="Any"
              defaultValue={simple.purpose}
            />
            <Field
              name={`${at}.policy.days`}
              type="number"
              min={1}
              max={36500}
              label="For so many days"
              placeholder="No end"
              defaultValue={simple.days?.toString()}
            />
          </div>
          <Tick
            name={`${at}.policy.confidential`}
            label="They must not pass it on"
            defaultChecked={simple.confidential}
          />
        </>
      )}
      <Tick name={`${at}.approval`} label="I approve each request myself" defaultChecked={old?.approval === 'manual'} />
      <p class="preview">
        The partner will read: <output>{termsInWords(policy).join(' ')}</output>
      </p>
      <small>
        {simple
          ? 'The node enforces the days. The rest is the partner’s promise.'
          : 'These terms say more than this form can, so they stay as they are.'}
      </small>
    </fieldset>
  );
}

export function OfferInWords({ consumers, credential, policy = policyOf({}), approval }: Offer): JSX.Element {
  const who = Array.isArray(consumers) ? consumers.join(', ') || 'those who are invited' : `all ${consumers}`;
  return (
    <div class="offer">
      <p>
        For <Name>{credential ? `${who} with ${credential}` : who}</Name>
        {approval === 'manual' && ', if you approve'}:
      </p>
      <Terms of={termsInWords(policy)} />
    </div>
  );
}
