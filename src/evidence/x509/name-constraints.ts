import type { OctetString } from 'asn1js';
import type { Certificate, GeneralSubtree, RelativeDistinguishedNames } from 'pkijs';
import { id_NameConstraints, NameConstraints } from 'pkijs';
import { altNamesOf, extensionOf, subjectOf } from './certificates.js';

/** The kinds of a `GeneralName`. */
export const NAME = { email: 1, dns: 2, directory: 4, uri: 6, ip: 7 } as const;

export interface Name {
  readonly type: number;
  readonly value: unknown;
}

const [EMAIL_ADDRESS, COMMON_NAME] = ['1.2.840.113549.1.9.1', '2.5.4.3'];

/** RFC 5280, 4.2.1.10. A constraint on a kind of name that cannot be compared refuses every name of that kind. */
export function nameConstraintFault(issuer: Certificate, below: readonly Certificate[]): string | undefined {
  const { permittedSubtrees = [], excludedSubtrees = [] } =
    extensionOf(issuer, id_NameConstraints, NameConstraints) ?? {};
  const isAllowed = (name: Name): boolean => {
    const matches = (subtrees: GeneralSubtree[]): (boolean | undefined)[] =>
      subtrees.filter(({ base }) => base.type === name.type).map(({ base }) => isWithin(name, base.value));
    const permitted = matches(permittedSubtrees);
    return (
      (permitted.length === 0 || permitted.includes(true)) &&
      matches(excludedSubtrees).every((match) => match === false)
    );
  };
  const outside = below.find((certificate, index) => !namesOf(certificate, index === 0).every(isAllowed));
  return outside && `the name constraints of ${subjectOf(issuer)} do not allow ${subjectOf(outside)}`;
}

function namesOf(certificate: Certificate, isSigner: boolean): Name[] {
  const [{ subject }, altNames] = [certificate, altNamesOf(certificate)];
  const texts = (id: string): string[] =>
    subject.typesAndValues.filter(({ type }) => type === id).map(({ value }) => value.getValue());
  // As for OpenSSL, a common name that looks like a host's stands in for a missing DNS name.
  const hosts = isSigner && !altNames.some(({ type }) => type === NAME.dns) ? texts(COMMON_NAME) : [];
  return [
    ...(subject.typesAndValues.length > 0 ? [{ type: NAME.directory, value: subject }] : []),
    ...texts(EMAIL_ADDRESS).map((value) => ({ type: NAME.email, value })),
    ...hosts.filter((text) => /^[\w-]+(\.[\w-]+)+$/.test(text)).map((value) => ({ type: NAME.dns, value })),
    ...altNames,
  ];
}

function isWithin({ type, value }: Name, base: unknown): boolean | undefined {
  if (type === NAME.directory) {
    const [own, prefix] = [value, base].map((name) => (name as RelativeDistinguishedNames).typesAndValues);
    return prefix!.every((part, index) => index < own!.length && part.isEqual(own![index]!));
  }
  if (type === NAME.ip) {
    const [address, range] = [value, base].map((name) => (name as OctetString).valueBlock.valueHexView);
    const { length } = address!;
    return range!.length === 2 * length && address!.every((byte, at) => !((byte ^ range![at]!) & range![length + at]!));
  }
  if (typeof value !== 'string' || typeof base !== 'string') return undefined;
  const [name, limit] = [value.toLowerCase(), base.toLowerCase()];
  const isHost = (host: string): boolean => (limit.startsWith('.') ? host.endsWith(limit) : host === limit);
  if (type === NAME.dns) return limit === '' || isHost(name) || name.endsWith(`.${limit}`);
  if (type === NAME.email) return limit.includes('@') ? name === limit : isHost(name.split('@').at(-1)!);
  return type === NAME.uri && URL.canParse(name) ? isHost(new URL(name).hostname) : undefined;
}
