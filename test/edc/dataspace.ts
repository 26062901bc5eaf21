import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { trusting } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { authority, TestNode } from '../support/test-node.js';
import { watchForBusyEdc } from './busy.js';
import { trust } from './call.js';
import { MEMBERSHIP_SCOPE, startConnector } from './connector.js';
import { startIdentityHub } from './identity-hub.js';

/** Starts a Waybill node that issues the credentials, an IdentityHub and an EDC, for all the tests of a file. */
export function useDataspace({ overTls = false } = {}) {
  const space = {};
  const [running, nodes] = [[], []];

  /** EDC resolves either all DIDs over plain HTTP or none. */
  async function startWaybill(env) {
    const node = await TestNode.create({ env: { WAYBILL_TLS: overTls ? 'on' : 'off' } });
    running.push(() => node.dispose());
    nodes.push(node);
    node.id = env.WAYBILL_ID ?? `did:web:localhost%3A${node.port}`;
    return Object.assign(await node.start({ WAYBILL_ID: node.id, WAYBILL_DID_HTTP: overTls ? 'off' : 'on', ...env }), {
      dspUrl: node.url,
    });
  }

  const issue = async (subject) =>
    (await space.issuer.operator.post('/management/issued-credentials', { subject }).expect(201)).body;

  async function openAccount(options) {
    const account = await space.hub.createParticipant(randomUUID(), options);
    const { id, credential } = await issue(account.did);
    await space.hub.storeCredential(account.did, credential);
    return { ...account, credentialId: id };
  }

  space.revoke = ({ credentialId }) =>
    space.issuer.operator.post(`/management/issued-credentials/${credentialId}/revocation`).expect(200);

  /** A member that is a Waybill node, with `wallet` as its wallet. */
  space.join = async (wallet, env = {}) => {
    const settings = { WAYBILL_DCP_ISSUERS: trusting(space.issuer.id), WAYBILL_DCP_SCOPES: MEMBERSHIP_SCOPE, ...env };
    if (wallet === 'IdentityHub') {
      const { did, tokenUrl, clientId, clientSecret, credentialId } = await openAccount({ algorithm: 'EdDSA' });
      const sts = {
        WAYBILL_STS_URL: tokenUrl,
        WAYBILL_STS_CLIENT_ID: clientId,
        WAYBILL_STS_CLIENT_SECRET: clientSecret,
      };
      return Object.assign(await startWaybill({ ...settings, ...sts, WAYBILL_ID: did }), { credentialId });
    }
    const node = await startWaybill(settings);
    await node.operator.post('/management/credentials', { credential: (await issue(node.id)).credential }).expect(201);
    return node;
  };

  beforeAll(async () => {
    space.issuer = await startWaybill({});
    const secure = overTls ? { tls: await authority.server('https://localhost'), caFiles: [space.issuer.caFile] } : {};
    trust(authority.certificate);
    space.hub = await startIdentityHub(secure);
    running.push(space.hub.stop);
    space.account = await openAccount();
    const settings = { 'edc.iam.credential.revocation.cache.validity': 500 };
    space.edc = await startConnector(space.account, { trustedIssuers: [space.issuer.id], settings, ...secure });
    running.push(space.edc.stop);
  }, 900_000);

  beforeEach(({ onTestFailed }) => {
    const from = space.edc.log().length;
    onTestFailed(() => console.error(`EDC's log:\n${space.edc.log().slice(from).slice(-20_000)}`));
  });

  watchForBusyEdc(nodes);

  afterAll(() => Promise.all(running.map((stop) => stop())));
  return space;
}

/** One transfer as both sides hold it. Either can make a move, after which both must come to the same state. */
export function bothSides(edc, edcId, side) {
  const reach = async (state) => {
    await edc.transferReaches(edcId, state);
    await side.reaches(state);
  };
  const MOVES = {
    suspend: ['suspension', 'SUSPENDED'],
    resume: ['start', 'STARTED'],
    complete: ['completion', 'COMPLETED'],
    terminate: ['termination', 'TERMINATED'],
  };
  const starts = async () => (await side.until(() => {})).history.filter(({ state }) => state === 'STARTED').length;

  /**
   * EDC may send a suspension twice, and the reply to the second then overwrites its operator's resumption. Only if the node
   * has heard of no start does that operator ask again.
   */
  async function resumeInEdc() {
    const before = await starts();
    await edc.resume(edcId);
    const state = await eventually(async () => {
      const { state } = await edc.transfer(edcId);
      expect(state).not.toMatch(/RESUM|STARTING/);
      return state;
    });
    if (state === 'SUSPENDED' && (await starts()) === before) await edc.resume(edcId);
  }

  async function move(who, name) {
    const [command, state] = MOVES[name];
    if (who !== 'EDC') await side.command(command).expect(200);
    else await (name === 'resume' ? resumeInEdc() : edc[name](edcId));
    await reach(state);
  }
  return { edcId, side, reach, move };
}
