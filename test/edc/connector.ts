import { managementApi } from './management.js';
import { startRuntime, webContexts } from './runtime.js';

/** IdentityHub 0.15 knows no other alias. */
export const MEMBERSHIP_SCOPE = 'org.eclipse.edc.vc.type:MembershipCredential:read';

const STATE_MACHINES = ['transfer', 'negotiation.consumer', 'negotiation.provider', 'dataplane'];

async function start(name, id, settings, caFiles) {
  const { urls, settings: ports } = await webContexts({
    default: '/api',
    management: '/management',
    protocol: '/protocol',
    control: '/control',
    version: '/version',
  });
  const waits = STATE_MACHINES.map((machine) => [`edc.${machine}.state-machine.iteration-wait-millis`, 100]);
  const defaults = {
    ...ports,
    ...Object.fromEntries(waits),
    'edc.participant.id': id,
    'edc.participant.context.id': id,
    'edc.dsp.callback.address': urls.protocol,
    'edc.transfer.proxy.token.signer.privatekey.alias': 'pull-private',
    'edc.transfer.proxy.token.verifier.publickey.alias': 'pull-public',
    'rig.pull.url': `${urls.default}/pull`,
  };
  const runtime = await startRuntime(name, { ...defaults, ...settings }, caFiles);
  return { ...runtime, ...managementApi(urls), id, baseUrl: urls.protocol, dspUrl: `${urls.protocol}/2025-1` };
}

/** A connector that speaks DCP. `participant` is an account in a wallet, and `trustedIssuers` are DIDs. */
export function startConnector(participant, { trustedIssuers, scope = MEMBERSHIP_SCOPE, caFiles = [], settings = {} }) {
  const identity = {
    ...Object.fromEntries(trustedIssuers.map((did, index) => [`edc.iam.trusted-issuer.issuer${index}.id`, did])),
    'edc.iam.issuer.id': participant.did,
    'rig.scope': scope,
    'rig.sts.url': participant.tokenUrl,
    'rig.sts.id': participant.clientId,
    'rig.sts.secret': participant.clientSecret,
  };
  return start('connector', participant.did, { ...identity, ...settings }, caFiles);
}

/** A connector with `iam-mock`, which believes whoever sends a `mockAuthorization`. */
export const startMockConnector = (id, { caFiles = [], settings = {} } = {}) =>
  start('mock-connector', id, settings, caFiles);

/** The whole Authorization header by which `iam-mock` takes the caller for `id`. It has no scheme, and its spaces make `--token` send it as it is. */
export const mockAuthorization = (id) => `{"clientId": "${id}", "region": "eu"}`;
