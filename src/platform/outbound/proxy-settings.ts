import { isIP } from 'node:net';
import { Environment, OperatorError, parseUrl } from '../config/environment.js';
import { inRanges, parseRange, unbracket } from './address-policy.js';
import { HTTP } from './urls.js';

/** Which proxy, if any, an outbound call goes through. */
export class ProxySettings {
  private readonly proxies: Record<string, URL | undefined> = {};
  private readonly bypassed: ((url: URL) => boolean)[] = [];

  /** With `byDefault`, a proxy in the environment is used unless that is turned off. */
  constructor(env: Environment, byDefault = false) {
    const either = (name: string): string => (env.text(name.toLowerCase()) ? name.toLowerCase() : name);
    if (!env.flag('WAYBILL_OUTBOUND_PROXY', byDefault && env.text(either('HTTPS_PROXY')) !== undefined)) return;
    const proxyIn = (name: string): URL | undefined =>
      env.read(either(name), (text) => parseUrl(text.includes('://') ? text : `http://${text}`, ...HTTP));
    this.proxies = { 'https:': proxyIn('HTTPS_PROXY'), 'http:': proxyIn('HTTP_PROXY') };
    if (!Object.values(this.proxies).some(Boolean)) {
      throw new OperatorError('WAYBILL_OUTBOUND_PROXY needs HTTPS_PROXY or HTTP_PROXY');
    }
    this.bypassed = env.list(either('NO_PROXY'), parseBypass);
  }

  for(url: URL): URL | undefined {
    return this.bypassed.some((covers) => covers(url)) ? undefined : this.proxies[url.protocol];
  }
}

/** `*`, an address or a range, or a host with all below it, which may have a port. */
function parseBypass(text: string): (url: URL) => boolean {
  if (text === '*') return () => true;
  if (isIP(unbracket(text).split('/')[0]!)) {
    const range = parseRange(unbracket(text));
    return ({ hostname }) => inRanges(unbracket(hostname), [range]);
  }
  const [, name, port] = /^(?:\*?\.)?([\w.-]+?)\.?(?::(\d+))?$/.exec(text.toLowerCase()) ?? [];
  if (!name) throw new Error('must list hosts, addresses and CIDR ranges, or be *');
  return (url) =>
    `.${url.hostname.replace(/\.$/, '')}`.endsWith(`.${name}`) &&
    (!port || port === (url.port || (url.protocol === 'https:' ? '443' : '80')));
}
