import { isObject } from '../platform/json/fields.js';
import { BrokenLink } from './broken-link.js';
import { encodingOf } from './bytes.js';

/** So much of a file's start shows what it is. */
export const HEAD_BYTES = 2 ** 16;

/** The inputs of a verification: the link that each is, what it must be, and where it is given. */
const INPUTS = {
  evidence: ['bundle', 'an evidence bundle', 'the evidence (--evidence)'],
  key: ['key', 'an OpenPGP public key', "the provider's key (--key)"],
  consumerKey: ["consumer's key", 'a key set or DID document', "the consumer's key (--consumer-key)"],
  tsaCa: ["authority's certificate", 'a PEM certificate', 'the time authority (--tsa-ca)'],
  proof: ['proof', 'a CAR proof', 'the proof (--proof)'],
  receipt: ['receipt', 'a receipt', 'the receipt (--receipt), with its proof'],
  stamp: ['stamp', 'a time stamp', 'the stamp (--stamp), with its proof'],
} as const;

export type Input = keyof typeof INPUTS;

export interface Recognised {
  readonly what: string;
  /** Where it belongs, if anywhere. */
  readonly input?: Input;
  readonly advice: string;
}

export const linkOf = (input: Input): string => INPUTS[input][0];

const belonging = (input: Input, what: string = INPUTS[input][1]): Recognised => ({
  what,
  input,
  advice: `Give it as ${INPUTS[input][2]}`,
});
const failedDownload = (what: string): Recognised => ({ what, advice: 'Download it again' });
const PRIVATE_KEY = { what: 'a private key', advice: 'Keep it secret: verifying takes only public keys' };
export const FOLDER = { what: 'a folder', advice: 'Name a file. A folder of delivered files goes before the options' };

/** What a file is, by its first `HEAD_BYTES`, if it is something that people mix up. */
export function recognise(content: Uint8Array | string): Recognised | undefined {
  const head = typeof content === 'string' ? undefined : content.subarray(0, HEAD_BYTES);
  const raw = head ? String.fromCharCode(...head.subarray(0, 200)) : '';
  const text = (head ? new TextDecoder(encodingOf(head)).decode(head) : String(content).slice(0, HEAD_BYTES)).trim();
  if (text === '') return failedDownload('empty');
  if (/^.{1,4}roots/s.test(raw) && raw.includes('\xa2')) return belonging('proof');
  // In DER, a stamp begins with its status, which is a small number, and a certificate with a long sequence.
  if (/^0[\x81-\x83].{1,3}0/s.test(raw) && raw.slice(5, 9).includes('\x02\x01')) return belonging('stamp');
  if (/^0\x82..0\x82/s.test(raw)) {
    return { what: 'a certificate in DER', advice: 'Convert it with `openssl x509 -inform der`, for --tsa-ca' };
  }
  if (raw.startsWith('PK\x03\x04') || raw.startsWith('\x1f\x8b')) {
    return { what: 'a compressed archive', advice: 'Unpack it first' };
  }
  if (text.startsWith('{')) return recogniseJson(text);
  if (text.includes('-----BEGIN PGP PUBLIC KEY')) return belonging('key');
  if (text.includes('-----BEGIN PGP PRIVATE KEY')) return { ...PRIVATE_KEY, what: 'an OpenPGP private key' };
  if (/-----BEGIN (TRUSTED |X509 )?CERTIFICATE-/.test(text)) return belonging('tsaCa');
  if (/-----BEGIN [A-Z ]*PRIVATE KEY/.test(text)) return PRIVATE_KEY;
  if (/^HTTP\/[\d.]+ \d{3}/.test(text)) return failedDownload('an HTTP reply with its headers, as `curl -i` saves it');
  if (/^<(!doctype html|html|head|body)/i.test(text)) return failedDownload('an HTML page, such as an error page');
  return undefined;
}

function recogniseJson(text: string): Recognised | undefined {
  if (/^\{\s*("type"\s*:\s*"waybill-evidence\/|"parts"\s*:\s*\{)/.test(text)) return belonging('evidence');
  if (/"type"\s*:\s*"waybill-receipt\//.test(text)) return belonging('receipt');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isObject(value)) return undefined;
  const { id, keys, kty, status, title, detail } = value;
  if (Array.isArray(keys) || kty) return belonging('consumerKey', 'a key set');
  if (typeof id === 'string' && id.startsWith('did:')) return belonging('consumerKey', 'a DID document');
  if (typeof status !== 'number' || status < 400 || typeof (detail ?? title) !== 'string') return undefined;
  return failedDownload(`a server's error reply (${status}: ${String(detail ?? title).slice(0, 200)})`);
}

export const mixUp = (input: Input, { what, advice }: Recognised): BrokenLink =>
  new BrokenLink(linkOf(input), `it is ${what}, not ${INPUTS[input][1]}. ${advice}`);

/** Throws if an input is recognisably something else. */
export function refuseMixUp(input: Input, content: Uint8Array | string | undefined): void {
  const found = content === undefined ? undefined : recognise(content);
  if (found && found.input !== input) throw mixUp(input, found);
}
