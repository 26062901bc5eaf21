import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { CannotRun } from './verdicts.js';

export interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

interface Values {
  readonly url: string;
  readonly token?: string;
  readonly otherToken?: string;
  /** For a run of all suites, where one token seldom has every role. */
  readonly notaryToken?: string;
  readonly transferDataToken?: string;
  readonly only?: readonly string[];
  readonly failOnSkip?: boolean;
  /** In seconds, for one request and its whole reply. */
  readonly timeout: number;
  readonly network?: string;
  readonly identity?: string;
  readonly dataset?: string;
  readonly counterDataset?: string;
  readonly asProvider?: boolean;
  readonly wantedDataset?: string;
  readonly providerId?: string;
  readonly consumerId?: string;
  readonly agreement?: string;
  readonly idleAgreement?: string;
  readonly format: string;
  readonly listen: { readonly host: string; readonly port: number };
  readonly callbackUrl?: string;
  /** In seconds, for a provider to start a transfer or to show a new state. */
  readonly wait: number;
}

type FileOption =
  'ca' | 'cert' | 'key' | 'improperCert' | 'improperKey' | 'callbackCert' | 'callbackKey' | 'dataAddress' | 'junit';

/** The command line. */
export type Options = Values & Partial<Record<FileOption, string>>;

/** The command line with its files read. */
export interface Settings extends Values {
  readonly ca?: string;
  readonly certificate?: KeyPair;
  readonly improperCertificate?: KeyPair;
  readonly callbackCertificate?: KeyPair;
  readonly dataAddress?: unknown;
}

export async function settingsOf(options: Options): Promise<Settings> {
  return {
    ...options,
    ca: await read('--ca', options.ca, pem),
    certificate: await keyPair('--', options.cert, options.key),
    improperCertificate: await keyPair('--improper-', options.improperCert, options.improperKey),
    callbackCertificate: await keyPair('--callback-', options.callbackCert, options.callbackKey),
    dataAddress: await read<unknown>('--data-address', options.dataAddress, JSON.parse),
  };
}

function pem(text: string): string {
  if (!text.includes('-----BEGIN ')) throw new Error('it is not in PEM form');
  return text;
}

async function read<T>(option: string, path: string | undefined, parse: (text: string) => T): Promise<T | undefined> {
  if (path === undefined) return undefined;
  try {
    return parse(await readFile(path, 'utf8'));
  } catch (error) {
    throw new CannotRun(`${option} cannot be read: ${(error as Error).message}`);
  }
}

async function keyPair(prefix: string, certPath?: string, keyPath?: string): Promise<KeyPair | undefined> {
  const [cert, key] = [await read(`${prefix}cert`, certPath, pem), await read(`${prefix}key`, keyPath, pem)];
  if (!cert && !key) return undefined;
  if (!cert || !key) throw new CannotRun(`${prefix}cert and ${prefix}key must be given together`);
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw new CannotRun(`${prefix}cert and ${prefix}key cannot be used: ${(error as Error).message}`);
  }
  return { cert, key };
}
