import { managementApi } from './management.js';
import { startRuntime, webContexts } from './runtime.js';

/** IdentityHub 0.15 knows no other alias. */
export const MEMBERSHIP_SCOPE = 'org.eclipse.edc.vc.type:MembershipCredential:read';

const STATE_MACHINES = ['transfer', 'negotiation.consumer', 'negotiation.provider', 'dataplane'];

async function start(name, id, settings, { stateMachines = { 'iteration-wait-millis': 100 }, ...options }) {
  const { urls, settings: ports } = await webContexts(
    {
      default: '/api',
      management: '/management',
      protocol: '/protocol',
      control: '/control',
      version: '/version',
    },
    options,
  );
  const pace = STATE_MACHINES.flatMap((machine) =>
    Object.entries(stateMachines).map(([setting, value]) => [`edc.${machine}.state-machine.${setting}`, value]),
  );
  const defaults = {
    ...ports,
    ...Object.fromEntries(pace),
    'edc.participant.id': id,
    'edc.participant.context.id': id,
    'edc.dsp.callback.address': urls.protocol,
    'edc.transfer.proxy.token.signer.privatekey.alias': 'pull-private',
    'edc.transfer.proxy.token.verifier.publickey.alias': 'pull-public',
    'rig.pull.url': `${urls.default}/pull`,
  };
  const runtime = await startRuntime(name, { ...defaults, ...settings }, options);
  return { ...runtime, ...managementApi(urls), id, baseUrl: urls.protocol, dspUrl: `${urls.protocol}/2025-1` };
}

/** A connector that speaks DCP. `participant` is an account in a wallet, and `trustedIssuers` are DIDs. */
export function startConnector(participant, { trustedIssuers, scope = MEMBERSHIP_SCOPE, settings = {}, ...options }) {
  const identity = {
    ...Object.fromEntries(trustedIssuers.map((did, index) => [`edc.iam.trusted-issuer.issuer${index}.id`, did])),
    'edc.iam.issuer.id': participant.did,
    'rig.scope': scope,
    'rig.sts.url': participant.tokenUrl,
    'rig.sts.id': participant.clientId,
    'rig.sts.secret': participant.clientSecret,
  };
  return start('connector', participant.did, { ...identity, ...settings }, options);
}

/** A connector with `iam-mock`, which believes whoever sends a `mockAuthorization`. */
export const startMockConnector = (id, { settings = {}, ...options } = {}) =>
  start('mock-connector', id, settings, options);

/** The whole Authorization header by which `iam-mock` takes the caller for `id`. It has no scheme, and its spaces make `--token` send it as it is. */
export const mockAuthorization = (id) => `{"clientId": "${id}", "region": "eu"}`;
