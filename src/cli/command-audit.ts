import { hostname, userInfo } from 'node:os';
import { decodeJwt } from 'jose';
import { leaveNote } from '../platform/audit/command-notes.js';
import { tokenId } from '../platform/auth/credential-ids.js';
import type { DataFolder } from '../platform/keys/data-folder.js';
import { messageOf } from '../platform/refusal.js';
import { iso, LAST_INSTANT } from '../platform/time/instant.js';

/** Who runs this command. Behind sudo, that is not the account that it runs as. */
export function localUser(): string {
  return `${process.env.SUDO_USER || account()}@${hostname()}`.slice(0, 255);
}

/** A container's user often has no name. */
function account(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid-${process.getuid?.()}`;
  }
}

/** For what a command does without the API. A disk that is full or read-only must not keep the operator from a token. */
export async function auditCommand(
  folder: DataFolder,
  command: string,
  resource: string,
  change: { before?: object; after?: object } = {},
): Promise<void> {
  const note = { at: Date.now(), actor: localUser(), operation: `waybill ${command}`, resource, ...change };
  await leaveNote(folder, note).catch((error: unknown) => {
    console.error(`waybill: this could not be noted for the audit trail: ${messageOf(error)}`);
  });
}

/** A token can name any subject. This ties it, by the `credentialId` of its entries, to whoever made it. */
export function auditToken(folder: DataFolder, command: string, token: string): Promise<void> {
  const { sub: subject, aud: audience, scope, exp } = decodeJwt(token);
  const after = { subject, audience, scope, validUntil: iso(Math.min(exp! * 1000, LAST_INSTANT)) };
  return auditCommand(folder, command, `tokens/${tokenId(token)}`, { after });
}
