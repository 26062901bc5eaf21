import type { Schemas } from '#generated/index.js';
import { propertiesOf } from '../../dataspace/domain/address-properties.js';
import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';

type DataAddress = Schemas['DataAddress'];

const AUTH_NAMESPACE = 'https://w3id.org/tractusx/auth/';
/** A Waybill provider says so to a consumer that it knows by other means than a DID. */
const AS_PARTNER = 'urn:waybill:refreshAsPartner';

/** What a pull address says about renewing its token, in Catena-X's terms. */
export interface Refresh {
  readonly refreshToken: string;
  readonly refreshEndpoint: string;
  readonly refreshAudience: string | undefined;
  readonly expiresIn: number | undefined;
  /** The consumer signs in as it does for the protocol's messages. */
  readonly asPartner: boolean;
}

export interface Tokens extends Pick<Refresh, 'expiresIn'> {
  readonly accessToken: string;
  readonly refreshToken: string | undefined;
}

export function refreshProperties({ asPartner, ...refresh }: Refresh): (readonly [string, string])[] {
  return [
    ['expiresIn', String(refresh.expiresIn)],
    ...Object.entries(refresh).map(([name, value]) => [AUTH_NAMESPACE + name, String(value)] as const),
    ...(asPartner ? [[AS_PARTNER, 'true'] as const] : []),
  ];
}

const spellingsOf = (name: string): string[] => [AUTH_NAMESPACE + name, `tx-auth:${name}`, EDC_NAMESPACE + name, name];

export function refreshOf(address: DataAddress): Refresh | undefined {
  const property = propertiesOf(address);
  const read = (name: string): string | undefined => spellingsOf(name).map(property).find(Boolean);
  const [refreshToken, endpoint] = [read('refreshToken'), read('refreshEndpoint')];
  if (!refreshToken || !endpoint) return undefined;
  return {
    refreshToken,
    refreshEndpoint: endpoint.replace(/(\/token)?\/*(?=\?|$)/, '/token'),
    refreshAudience: read('refreshAudience'),
    expiresIn: secondsIn(read('expiresIn')),
    asPartner: property(AS_PARTNER) === 'true',
  };
}

/** Undefined unless the reply has a token that a header can carry. */
export function tokensIn(reply: Record<string, unknown>): Tokens | undefined {
  const [accessToken, refreshToken] = [reply.access_token, reply.refresh_token].map((value) =>
    typeof value === 'string' && /^[ -~]{1,16384}$/.test(value) ? value : undefined,
  );
  return accessToken
    ? { accessToken, refreshToken, expiresIn: secondsIn(reply.expires_in ?? reply.expires) }
    : undefined;
}

/** What the reply leaves out stays as it was. */
export function withTokens(address: DataAddress, { accessToken, refreshToken, expiresIn }: Tokens): DataAddress {
  const values = Object.entries({ authorization: accessToken, refreshToken, expiresIn });
  const endpointProperties = address.endpointProperties?.map((property) => {
    const [, value] = values.find(([name]) => spellingsOf(name).includes(property.name)) ?? [];
    return value === undefined ? property : { ...property, value: String(value) };
  });
  return { ...address, endpointProperties };
}

const secondsIn = (value: unknown): number | undefined => (Number(value) > 0 ? Number(value) : undefined);
