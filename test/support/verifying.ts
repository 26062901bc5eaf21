import { expect } from 'vitest';
import { CATALOG_REQUEST } from './negotiating.js';
import { didNode, participant, trusting } from './participant.js';

/** A node that admits the members of a scripted issuer, and remembers no verdict. */
export async function verifying(env = {}, { types = ['MembershipCredential', 'AuditCredential'], ...options } = {}) {
  const issuer = await participant();
  const settings = {
    WAYBILL_DCP_ISSUERS: trusting(issuer.did, types),
    WAYBILL_DID_HTTP: 'on',
    WAYBILL_DCP_CACHE_SECONDS: '0',
  };
  const node = await didNode({ ...settings, ...env }, options);

  const catalogWith = (token, at = node) => at.client({ token }).post('/catalog/request', CATALOG_REQUEST);

  async function member(options) {
    const party = await participant(options);
    party.credentials = [issuer.issue(party.did)];
    return Object.assign(party, {
      client: () => node.client({ token: party.token(node.id) }),
      catalog: (claims, header) => catalogWith(party.token(node.id, claims, header)),
    });
  }
  return { node, issuer, member, catalogWith };
}

/** The rule that a catalog request broke, or its status if it broke none. */
export const verdictOf = ({ status, body }) => (status === 401 ? body.code : status);

/** Each case is an input and the verdict that it must get. All are tried, so that one run shows every wrong one. */
export async function expectVerdicts(cases, attempt) {
  const verdicts = {};
  for (const [name, [input]] of Object.entries(cases)) verdicts[name] = verdictOf(await attempt(input));
  expect(verdicts).toEqual(Object.fromEntries(Object.entries(cases).map(([name, [, verdict]]) => [name, verdict])));
}
