import { sameId } from '../../evidence/party-id.js';
import { Environment, OperatorError } from '../../platform/config/environment.js';
import { DEFAULT_ID, NodeSettings } from '../../platform/config/node-settings.js';
import { CertificateAuthority } from '../../platform/keys/certificate-authority.js';
import type { DataFolder } from '../../platform/keys/data-folder.js';
import { IdentityKey, idOfKey } from '../../platform/keys/identity-key.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { messageOf } from '../../platform/refusal.js';
import { auditCommand } from '../command-audit.js';
import { giveUp, tell } from '../get/progress.js';
import { hasRun, localNode } from '../local-node.js';
import { changeSettings, SETTINGS_FILE, settingsIn } from '../settings-file.js';

export interface InitOptions {
  readonly id?: string;
  readonly url?: string;
}

export const isOnThisMachine = (url: string): boolean =>
  /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(url).hostname);

export async function initCommand({ id, url }: InitOptions): Promise<void> {
  const { env, settings, folder } = localNode();
  const named = id === undefined ? undefined : parsed('--id', 'WAYBILL_ID', id).id;
  const address = url === undefined ? {} : listeningAt(url);
  const kept = env.text('WAYBILL_ID') ?? (hasRun(folder) ? await idOnNotaryKey(folder) : undefined);
  if (named && hasRun(folder) && !sameId(named, kept!)) {
    throw giveUp(
      `This node has run with the id ${kept}. To change it for good, set WAYBILL_ID in ${folder.path(SETTINGS_FILE)} and run: waybill rotate id`,
    );
  }

  const before = settingsIn(folder.path(SETTINGS_FILE));
  const written = await initialise(folder, named ?? kept, address);
  const earlier = Object.fromEntries(Object.keys(written).map((name) => [name, before[name]]));
  await auditCommand(folder, 'init', 'settings', { before: earlier, after: written });
  const stored: Record<string, string | undefined> = { WAYBILL_PUBLIC_URL: env.text('WAYBILL_PUBLIC_URL'), ...written };
  console.log(`The node's id is ${stored.WAYBILL_ID}.`);
  if (stored.WAYBILL_PUBLIC_URL) {
    console.log(
      `Partners reach it at ${stored.WAYBILL_PUBLIC_URL}, and it listens on port ${stored.WAYBILL_PORT ?? settings.port}.`,
    );
  } else {
    console.log('It has no public address. To share with others, run this again with --url.');
  }
  if (new URL(stored.WAYBILL_PUBLIC_URL ?? 'https://localhost').pathname !== '/') {
    tell(
      'The address has a path, so it works only behind a proxy that takes the path off. Otherwise run this again without it.',
    );
  }
  console.log(`Its settings are in ${folder.path(SETTINGS_FILE)}, and its keys beside them. Back that folder up.`);
  console.log(`${hasRun(folder) ? 'Stop it if it is running, and start' : 'Start'} it with: waybill serve`);
  if (hasRun(folder) && before.WAYBILL_PUBLIC_URL && before.WAYBILL_PUBLIC_URL !== stored.WAYBILL_PUBLIC_URL) {
    tell(
      `Whoever has a code for ${before.WAYBILL_PUBLIC_URL} needs a new one. After the restart, make each with: waybill invite`,
    );
  }
  for (const [name, value] of Object.entries(written)) {
    const set = env.text(name);
    if (set !== undefined && set !== value && set !== before[name]) {
      tell(`${name} is also set in the environment, which outranks the file.`);
    }
  }
}

async function idOnNotaryKey(folder: DataFolder): Promise<string> {
  const { NotaryKey } = await import('../../notary/gazette/notary-key.js');
  return (await NotaryKey.open(folder, DEFAULT_ID)).names[0]!;
}

/** Makes the keys that are missing, and resolves to the settings that it wrote. */
export async function initialise(
  folder: DataFolder,
  id: string | undefined,
  others: Record<string, string>,
): Promise<Record<string, string>> {
  await CertificateAuthority.open(folder).catch((error: unknown) => {
    throw new OperatorError(`WAYBILL_DATA_DIR cannot be used: ${messageOf(error)}`);
  });
  await SigningKeys.open(folder);
  const identity = new IdentityKey(await Secrets.open(folder));
  const settings = { WAYBILL_ID: id ?? idOfKey(identity.publicKey), ...others };
  await changeSettings(folder, settings);
  return settings;
}

/** Holds a flag to the rules of its setting. */
function parsed(flag: string, name: string, value: string): NodeSettings {
  if (value.trim() === '' || /\p{C}/u.test(value.trim())) {
    throw giveUp(`${flag} must not be empty, or have a hidden character.`);
  }
  try {
    return new NodeSettings(new Environment({ [name]: value }));
  } catch (error) {
    throw giveUp(messageOf(error).replace(name, flag));
  }
}

function listeningAt(text: string): Record<string, string> {
  const { publicUrl } = parsed(
    '--url',
    'WAYBILL_PUBLIC_URL',
    text.includes('://') || !text.trim() ? text : `https://${text.trim()}`,
  );
  const { protocol, hostname, port } = new URL(publicUrl);
  if (protocol !== 'https:') throw giveUp('--url must begin with https://');
  const host = isOnThisMachine(publicUrl)
    ? hostname.replace('localhost', '127.0.0.1')
    : hostname.startsWith('[')
      ? '::'
      : '0.0.0.0';
  return {
    WAYBILL_PUBLIC_URL: publicUrl,
    WAYBILL_HOST: host.replace(/[[\]]/g, ''),
    WAYBILL_PORT: port || '443',
    WAYBILL_INBOUND: 'on',
  };
}
