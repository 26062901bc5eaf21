import { OPERATIONS, propertiesOf } from '../contract/documents.js';
import { canonical } from '../json/canonical.js';
import { mapStrings, nameOf, type Path, valueAt } from '../json/fields.js';
import { isMaskedUrl, MASK, masked } from '../json/masks.js';
import { invalid } from '../refusal.js';
import type { ConfiguredKind, Item } from './configured-kind.js';

const holdsUrl = (path: Path): boolean => /(url|uri|address|endpoint)$/i.test(String(path.at(-1)));

export const asExported = <Body extends Item>(kind: ConfiguredKind<Body>, body: Body): Body =>
  masked(body, kind.shown(body, true));

/** Of an item that is a read's reply: without the fields that only a read has, and with what the read hid. */
export function asWritten(kind: ConfiguredKind, item: object, stored: Item | undefined): object {
  const { reply } = OPERATIONS.find(
    ({ method, path }) => method === 'GET' && path === `/management/${kind.kind}/{id}`,
  )!;
  const [read, written] = [reply, { $ref: kind.schema }].map((schema) =>
    Object.keys(propertiesOf('management', schema)),
  );
  const fields = Object.entries(item).filter(([name]) => !read!.includes(name) || written!.includes(name));
  if (fields.length === Object.keys(item).length) return item;
  const shown = stored && kind.shown(stored, true);
  const changed = fields.filter(([name, value]) => canonical(value) !== canonical(valueAt(shown, [name])));
  return { ...(stored && asExported(kind, stored)), ...Object.fromEntries(changed) };
}

/** Puts the stored secrets in place of their masks. None goes to a host that it was not given for. */
export function withKeptSecrets(kind: ConfiguredKind, given: object, stored: Item | undefined): object {
  const [masks, hidden] = [stored && asExported(kind, stored), [] as Path[]];
  const whole = mapStrings(given, (text, path) => {
    if (!(text === MASK ? isSecret(kind, given, path) : holdsUrl(path) && isMaskedUrl(text))) return text;
    if (valueAt(masks, path) !== text) {
      throw invalid(`${nameOf(path)} has ${MASK} in place of a secret that the node does not hold; give its value`);
    }
    hidden.push(path);
    return valueAt(stored, path);
  });
  const known = hostsOf(stored);
  if (hidden[0] && hostsOf(whole).some((host) => !known.includes(host))) {
    throw invalid(`${nameOf(hidden[0])} has ${MASK}, and a secret is not kept for another host; give its value`);
  }
  return whole;
}

function isSecret(kind: ConfiguredKind, given: object, path: Path): boolean {
  try {
    return valueAt(kind.shown(given as Item, true), path) !== MASK;
  } catch {
    // It has not been validated yet, and a mask in place of a whole URL cannot be shown.
    return true;
  }
}

function hostsOf(body: unknown): string[] {
  const hosts: string[] = [];
  mapStrings(body, (text, path) => {
    if (holdsUrl(path) && URL.canParse(text)) hosts.push(`${new URL(text).protocol}${new URL(text).host}`);
  });
  return hosts;
}
