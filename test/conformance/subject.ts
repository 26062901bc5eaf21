import { beforeAll } from 'vitest';
import { bargain, BARGAINING, datasetsFor } from '../../scripts/bargaining.js';
import { createClient } from '../../src/client/index.js';
import { run } from '../../src/conformance/runner.js';
import { authority, NODE_ID, useNode } from '../support/node.js';
import { ALICE, BOB } from '../support/samples.js';
import { reservePort } from '../support/scratch.js';

export const serverCertificate = await authority.server('https://localhost');

/** A node with agreements and tokens. `settings` has, for each suite, all that its checks can ask for. */
export function useSubject({ pending = true } = {}) {
  const node = useNode();
  const settings = {};
  beforeAll(async () => {
    for (const start of ['auto', 'manual']) {
      const agreement = { id: start, start, consumerId: ALICE, formats: ['HttpData-PULL', 'HttpData-PUSH'] };
      await node.operator.post('/management/agreements', agreement).expect(201);
    }
    await node.operator.post('/management/partners', { id: ALICE }).expect(201);
    for (const dataset of datasetsFor(ALICE)) await node.operator.post('/management/datasets', dataset).expect(201);
    // Nothing listens at this destination, so measurements stay pending.
    const url = `http://127.0.0.1:${await reservePort()}`;
    if (pending) await node.operator.post('/management/destinations', { url }).expect(201);

    const base = {
      url: node.url,
      ca: authority.certificate,
      token: await node.token(ALICE, 'measurements', 'notary:public', 'notary:private'),
      otherToken: await node.token(BOB),
      timeout: 30,
      wait: 30,
    };
    settings.notary = { ...base, network: NODE_ID };
    settings['transfer-data'] = { ...base, improperCertificate: await authority.issueClient('expired', -0.5) };
    settings.transfers = {
      ...base,
      agreement: 'auto',
      idleAgreement: 'manual',
      format: 'HttpData-PULL',
      listen: { host: '127.0.0.1', port: 0 },
      callbackCertificate: serverCertificate,
    };
    settings.catalog = { ...base, token: await node.token(ALICE) };
    settings.negotiations = {
      ...settings.transfers,
      ...settings.catalog,
      dataset: 'offered',
      ...BARGAINING,
      providerId: ALICE,
      consumerId: NODE_ID,
    };
  });

  async function check(suite, changes = {}) {
    const results = [];
    const operator = createClient({ url: node.url, ca: authority.certificate, token: node.operator.token });
    const stopBargaining = bargain(operator);
    try {
      for await (const result of run(suite, { ...settings[suite], ...changes })) results.push(result);
    } finally {
      await stopBargaining().then(operator.close);
    }
    return results;
  }
  const checkOne = async (id, changes) => (await check(id.split('.')[0], { only: [id], ...changes }))[0];
  return { node, settings, check, checkOne };
}

/** What did not pass, by id. */
export const exceptions = (results) =>
  Object.fromEntries(
    results.filter(({ verdict }) => verdict !== 'pass').map(({ id, verdict, detail }) => [id, `${verdict}: ${detail}`]),
  );
