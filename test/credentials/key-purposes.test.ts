import { test } from 'vitest';
import { participant } from '../support/participant.js';
import { expectVerdicts, verifying } from '../support/verifying.js';

const listing = (party, purposes) =>
  Object.assign(party.document, Object.fromEntries(purposes.map((name) => [name, [party.kid]])));

test('a key signs tokens and presentations only if its document gives it that purpose, or lists no purposes', async () => {
  const { member } = await verifying();
  const stranger = await participant();
  const only =
    (...purposes) =>
    (party) =>
      listing(party, purposes);
  await expectVerdicts(
    {
      'no purposes': [only(), 200],
      'empty lists': [({ document }) => Object.assign(document, { authentication: [], keyAgreement: [] }), 200],
      'both purposes': [only('capabilityInvocation', 'authentication'), 200],
      authentication: [only('authentication'), 'token-key'],
      assertions: [only('assertionMethod'), 'token-key'],
      'key agreement': [only('keyAgreement'), 'token-key'],
      delegation: [only('capabilityDelegation'), 'token-key'],
      invocation: [only('capabilityInvocation'), 'presentation-key'],
      encryption: [({ document }) => (document.verificationMethod[0].publicKeyJwk.use = 'enc'), 'token-key'],
      'the id of a listed key': [
        ({ document, kid }) => {
          const [own] = document.verificationMethod;
          document.verificationMethod = [{ ...stranger.document.verificationMethod[0], id: kid }];
          Object.assign(document, { capabilityInvocation: [kid], authentication: [own] });
        },
        'token-key',
      ],
    },
    async (change) => {
      const party = await member();
      change(party);
      return party.catalog();
    },
  );
});

test("credentials and status lists need a key under their issuer's assertionMethod", async () => {
  await expectVerdicts(
    {
      both: [{ credential: 'assertionMethod', list: 'assertionMethod' }, 200],
      neither: [{ credential: 'authentication', list: 'authentication' }, 'credential-key'],
      'the credential alone': [{ credential: 'assertionMethod', list: 'authentication' }, 'status-list'],
    },
    async ({ credential, list }) => {
      const { issuer, member } = await verifying();
      const party = await member();
      party.credentials = [issuer.issue(party.did, { credentialStatus: issuer.statusList([0])(0) })];
      issuer.document[credential] = [issuer.kid];
      issuer.newKey();
      issuer.document[list] = [...(issuer.document[list] ?? []), issuer.kid];
      return party.catalog();
    },
  );
});
