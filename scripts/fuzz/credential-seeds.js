import { randomUUID } from 'node:crypto';
import { DataFolder } from '../../dist/platform/keys/data-folder.js';
import { Secrets } from '../../dist/platform/keys/secrets.js';
import { SigningKeys } from '../../dist/platform/keys/signing-keys.js';
import { each, post } from './dataspace.js';

const TOKENS = 2000;
const CONTEXT = ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld'];

/** The node is its own issuer and verifier. A self-issued token works once, so each operation gets many. */
export async function credentials(node) {
  const folder = new DataFolder(node.dataDir);
  const [keys, secrets, until] = [await SigningKeys.open(folder), await Secrets.open(folder), Date.now() + 3_600_000];
  const claims = {
    iss: node.id,
    sub: node.id,
    aud: node.id,
    exp: Math.floor(until / 1000),
    token: secrets.seal({ grantee: node.id, until, scopes: [] }),
  };
  const tokens = () =>
    Promise.all(Array.from({ length: TOKENS }, () => keys.signClaims({ ...claims, jti: randomUUID() })));

  const issue = () => post(node, '/management/issued-credentials', { subject: node.id });
  const hold = async () => ({
    path: { id: (await post(node, '/management/credentials', { credential: (await issue()).credential })).id },
  });
  const { credential } = await issue();
  const { id: holderPid } = await post(node, '/management/credential-requests', {
    issuer: node.id,
    credentials: ['one'],
  });
  const message = async (whole) => ({
    body: { '@context': CONTEXT, holderPid },
    whole: { '@context': CONTEXT, ...whole },
    tokens: await tokens(),
  });
  return {
    ...each('issueCredential', { body: { subject: node.id } }),
    ...each('revokeCredential', { path: { id: (await issue()).id } }),
    ...each('importCredential', { body: { credential } }),
    ...each('getCredential', await hold()),
    ...each('removeCredential', await hold()),
    ...each('requestCredentials', { body: { issuer: node.id } }),
    ...each('getCredentialRequest', { path: { id: holderPid } }),
    ...each('queryPresentations', await message({ scope: ['org.eclipse.dspace.dcp.vc.type:MembershipCredential'] })),
    ...each(
      'deliverCredentials',
      await message({
        type: 'CredentialMessage',
        issuerPid: 'a',
        holderPid,
        status: 'ISSUED',
        credentials: [{ payload: credential }],
      }),
    ),
    ...each(
      'offerCredentials',
      await message({ type: 'CredentialOfferMessage', issuer: node.id, credentials: [{ id: 'one' }] }),
    ),
  };
}
