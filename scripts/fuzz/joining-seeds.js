import { proofOf, readCode } from '../../dist/joining/code.js';
import { DataFolder } from '../../dist/platform/keys/data-folder.js';
import { IdentityKey } from '../../dist/platform/keys/identity-key.js';
import { Secrets } from '../../dist/platform/keys/secrets.js';
import { SigningKeys } from '../../dist/platform/keys/signing-keys.js';
import { cleanFolder } from '../programs.js';
import { each, post } from './dataspace.js';

/** A party with keys and no node, which has used an invitation. */
async function joiner(node, id, fields) {
  const folder = new DataFolder(cleanFolder());
  const [identity, keys] = [new IdentityKey(await Secrets.open(folder)), await SigningKeys.open(folder)];
  const invitation = await post(node, '/management/invitations', fields);
  const { secret } = readCode(invitation.code);
  const says = { id, at: Date.now(), keys: keys.publicKeys(), notaryKey: 'none', proof: proofOf(secret) };
  const body = { secret, card: await identity.sign('waybill-card', says) };
  await post(node, '/joins', body);
  return { path: { id: invitation.id }, body };
}

export async function joining(node, inviter) {
  const { code } = await post(inviter, '/management/invitations', { partnerId: node.id });
  const { body } = await joiner(node, 'joined', { partnerId: 'joined' });
  const { path } = await joiner(node, 'waiting', {});
  const { id } = await post(node, '/management/invitations', {});
  return {
    ...each('redeemInvitation', { body }),
    ...each('createJoin', { body: { code } }),
    ...each('createInvitation', { whole: {} }),
    ...each('getInvitation approveInvitation', { path }),
    ...each('withdrawInvitation', { path: { id } }),
    ...each('getPartnerKeys checkPartner', { path: { id: 'joined' } }),
  };
}
