import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { eventually } from '../../support/scratch.js';
import { collection } from '../replies.js';

/** Partners with stored secrets, and a signing key that was rotated while its tokens are in use. */
export async function partners({ plant }) {
  const peer = await mockServer(({ path }) =>
    path === '/token' ? { body: { access_token: 'granted', token_type: 'Bearer', expires_in: 60 } } : 503,
  );
  const kinds = {
    header: { name: 'X-Key', value: 'fixed' },
    oauth2: { tokenUrl: `${peer.url}/token`, clientId: 'plant', clientSecret: 'hidden', scope: 'dsp' },
  };
  for (const [kind, fields] of Object.entries(kinds)) {
    await plant.operator(201, 'POST', '/management/partners', { id: kind, authentication: { kind, ...fields } });
  }

  return {
    async interrupt() {
      await plant.waybill('rotate', 'signing-key');
    },

    async reads() {
      await eventually(async () =>
        expect((await plant.anonymous(200, 'GET', '/.well-known/jwks.json')).json.keys).toHaveLength(2),
      );
      return [
        ...(await collection(plant.operator, 'partners')),
        [plant.anonymous, '/.well-known/jwks.json'],
        [plant.anonymous, '/.well-known/dspace-version'],
      ];
    },

    async resume() {
      for (const providerId of Object.keys(kinds)) {
        const body = { agreementId: 'any', format: 'HttpData-PULL', providerId, connectorAddress: peer.url };
        await plant.operator(201, 'POST', '/management/transfers', body);
      }
      await eventually(() => {
        const shown = peer.requests.map(({ headers }) => headers['x-key'] ?? headers.authorization);
        expect(shown).toEqual(expect.arrayContaining(['fixed', 'Bearer granted']));
      });
      expect(String(peer.requests.find(({ path }) => path === '/token').bytes)).toContain('client_secret=hidden');
    },
  };
}
