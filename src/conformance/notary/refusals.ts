import type { Check } from '../check.js';
import type { Call } from '../client.js';
import { expectRefusal, isSuccess, jsonOf } from '../reply.js';
import { ensure, Skip } from '../verdicts.js';
import { type Business, daysAhead, form, freshObject, type Resource } from './business.js';
import { stranger } from './identity.js';
import { anySample } from './notarising.js';

/** Invalid requests by what is wrong with them, made from parameters that are valid. */
type Faults = (valid: object) => Record<string, Call>;

/**
 * The codes are left to a Swagger document that the specification does not include, so any 4xx will do. A refusal
 * shows something only where a valid request is accepted, hence the sample.
 */
const refused = (id: string, rule: string, faults: Faults, only?: Resource): Check<Business> => ({
  id,
  rule,
  async run(business) {
    const { resource } = await (only ? business.sample(only) : anySample(business));
    for (const [what, call] of Object.entries(faults(business.parameters(resource)))) {
      expectRefusal(await business.post(resource, call), what);
    }
  },
});

const upload = (parameters: object | string): Call => ({ body: form(freshObject(), parameters) });

const withValues =
  (name: string, values: () => unknown[]): Faults =>
  (valid) =>
    Object.fromEntries(
      values().map((value) => [`${name} ${JSON.stringify(value) ?? 'left out'}`, upload({ ...valid, [name]: value })]),
    );

export const refusals: Check<Business>[] = [
  ...(['public', 'private'] as const).map((resource) =>
    refused(
      `notary.post-${resource}-token`,
      `A post to /${resource}/ without a valid token is refused`,
      (valid) => ({
        'no token': { ...upload(valid), token: null },
        'a bad token': { ...upload(valid), token: 'not-a-token' },
      }),
      resource,
    ),
  ),
  refused('notary.multipart', 'A URL-encoded form is refused', (valid) => ({
    'a URL-encoded form': {
      body: new URLSearchParams({ object: 'conformance run', parameters: JSON.stringify(valid) }).toString(),
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    },
  })),
  refused('notary.parts', 'A post needs an object, and parameters in JSON', (valid) => ({
    'a post without an object': { body: form(undefined, valid) },
    'a post without parameters': { body: form(freshObject(), undefined) },
    'parameters that are not JSON': upload('{"DURABILITY":'),
  })),
  refused('notary.headers', 'An HTTP header cannot stand in for a parameter', (valid) => ({
    'DURABILITY in a header only': {
      ...upload({ ...valid, DURABILITY: undefined }),
      headers: { durability: daysAhead(35), 'x-durability': daysAhead(35) },
    },
  })),
  refused(
    'notary.durability',
    'DURABILITY is required, in ISO 8601',
    withValues('DURABILITY', () => [undefined, 'next year']),
  ),
  refused(
    'notary.durability-month',
    'DURABILITY is at least a month ahead',
    withValues('DURABILITY', () => [daysAhead(-1), daysAhead(26)]),
  ),
  // On /public/ these would be refused for not being the notary's own, valid or not.
  refused(
    'notary.network',
    'NETWORK is required, as a business URN',
    withValues('NETWORK', () => [undefined, 'not a business']),
    'private',
  ),
  refused(
    'notary.ac-code',
    'AC_CODE is required',
    withValues('AC_CODE', () => [undefined]),
  ),
  refused(
    'notary.restrict-list',
    'RESTRICT_LIST is required, as a list of business URNs',
    withValues('RESTRICT_LIST', () => [undefined, stranger(), ['not a business']]),
  ),
  refused(
    'notary.public-network',
    '/public/ refuses another NETWORK',
    withValues('NETWORK', () => [stranger()]),
    'public',
  ),
  refused(
    'notary.public-code',
    '/public/ refuses every AC_CODE but 0',
    withValues('AC_CODE', () => ['1', '2', '3', '4']),
    'public',
  ),
  {
    id: 'notary.error-body',
    rule: 'An error has no DOC_ID',
    async run(business) {
      const { resource } = await anySample(business);
      const errors = [
        await business.post(resource, upload(business.parameters(resource, { DURABILITY: daysAhead(-1) }))),
        await business.post(resource, { ...upload(business.parameters(resource)), token: null }),
      ].filter((reply) => !isSuccess(reply));
      if (errors.length === 0) throw new Skip('the notary refused nothing');
      for (const error of errors) {
        ensure(!Object.hasOwn(jsonOf(error) ?? {}, 'DOC_ID'), `the error has a DOC_ID: ${error.summary}`);
      }
    },
  },
];
