import { gunzipSync } from 'node:zlib';
import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { eventually } from '../../support/scratch.js';
import { collection, pagesOf } from '../replies.js';
import { hold, issue } from '../scene.js';

const PROFILES = ['vc11-sl2021/jwt', 'vc20-bssl/jwt'];

function contentOf(jwt) {
  const claims = decodeJwt(jwt);
  return claims.vc ?? claims;
}

const placeOf = ({ credential }) => [contentOf(credential).credentialStatus].flat()[0];

/** Credentials of each profile that the plant has issued, holds and has revoked, and the status lists that say which. */
export async function credentials({ plant, partner }) {
  const issued = [];
  async function revoke(credential) {
    await plant.operator(200, 'POST', `/management/issued-credentials/${credential.id}/revocation`);
    credential.revoked = true;
  }
  async function issueEach() {
    for (const profile of PROFILES) {
      for (const subject of [plant.id, partner.id]) {
        const fields = { subject, profile, type: 'AuditCredential', claims: { site: 'Köln' } };
        const pair = [await issue(plant, fields), await issue(plant, fields)];
        if (subject === plant.id) for (const credential of pair) await hold(plant, credential);
        await revoke(pair[1]);
        issued.push(...pair);
      }
    }
  }

  /** Reads each credential's bit as a verifier does: from the list that the credential names, signed and plain. */
  async function expectListed() {
    for (const credential of issued) {
      const { statusListCredential: url, statusListIndex: index } = placeOf(credential);
      const signed = await plant.anonymous(200, 'GET', url, undefined, { accept: 'application/vc+jwt' });
      for (const list of [contentOf(String(signed.bytes)), (await plant.anonymous(200, 'GET', url)).json]) {
        const bits = gunzipSync(Buffer.from(list.credentialSubject.encodedList.replace(/^u/, ''), 'base64'));
        expect(Boolean(bits[index >> 3] & (0x80 >> (index % 8))), `${url}#${index}`).toBe(Boolean(credential.revoked));
      }
    }
  }

  await issueEach();
  await expectListed();

  return {
    async reads() {
      // A node knows of a revocation once its copy of the list has run out.
      await eventually(async () => {
        const { items } = (await plant.operator(200, 'GET', '/management/credentials')).json;
        expect(items.filter(({ status }) => status === 'credential-revoked')).toHaveLength(PROFILES.length);
      });
      return [
        ...(await collection(plant.operator, 'credentials')),
        ...(await pagesOf(plant.operator, '/management/issued-credentials')),
        [plant.anonymous, '/.well-known/did.json'],
      ];
    },

    async resume() {
      await expectListed();
      await revoke(issued[0]);
      await issueEach();
      await expectListed();
      const places = issued.map(placeOf).map((place) => `${place.statusListCredential}#${place.statusListIndex}`);
      expect(new Set(places).size).toBe(issued.length);

      const query = new URLSearchParams({ providerId: plant.id, connectorAddress: plant.address });
      await partner.operator(200, 'GET', `/management/catalog?${query}`);
      await plant.waybill('credential', 'revoke', partner.id);
      await eventually(async () => {
        const { json } = await partner.operator(502, 'GET', `/management/catalog?${query}`);
        expect(json.detail).toMatch(/HTTP 401.*revoked/);
      });
    },
  };
}
