import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FormData } from 'undici';
import { expect } from 'vitest';
import { eventually, scratchFolder } from '../support/scratch.js';
import { tcpRelay } from '../support/tcp-relay.js';
import { Site } from './site.js';
import { TODAY } from './releases.js';

/** Two nodes of a release that know each other. The plant is the one to upgrade, and `link` is its way to the partner. */
export async function startScene(release, plantSettings) {
  const WAYBILL_OUTBOUND_CA = join(scratchFolder(), 'authorities.pem');
  const create = (name, settings?) =>
    Site.create(release, {
      WAYBILL_ID: `urn:unregistered:example::${name}`,
      WAYBILL_OUTBOUND_ALLOW: '127.0.0.1,localhost',
      WAYBILL_OUTBOUND_CA,
      WAYBILL_RETRY_MAX_DELAY_SECONDS: '1',
      ...settings,
    });
  const [plant, partner] = [await create('plant', plantSettings), await create('partner')];
  writeFileSync(WAYBILL_OUTBOUND_CA, plant.ca + partner.ca);
  const link = await tcpRelay(partner.url);
  plant.address = plant.url;
  partner.address = partner.env.WAYBILL_PUBLIC_URL = new URL(link.url).origin;
  await Promise.all([plant.start(), partner.start()]);

  const introduce = (site, { id, address }) =>
    site.operator(201, 'POST', '/management/partners', { id, jwksUri: `${address}/.well-known/jwks.json` });
  await Promise.all([introduce(plant, partner), introduce(partner, plant)]);
  return { plant, partner, link };
}

/** Resolves to the object's address. */
export async function notarise(site, client, content, terms = {}) {
  const parameters = {
    DURABILITY: '2090-01-01T00:00:00Z',
    NETWORK: site.id,
    AC_CODE: '0',
    RESTRICT_LIST: [],
    ...terms,
  };
  const form = new FormData();
  form.set('parameters', JSON.stringify(parameters));
  form.set('object', new Blob([content], { type: 'application/pdf' }), 'Prüfung 7.pdf');
  return (await client(200, 'POST', parameters.AC_CODE === '0' ? '/public/' : '/private/', form)).json.DOC_ID;
}

/** Today's `waybill verify` must accept the file, and refuse it with one more byte. `evidence` is each option's content. */
export async function expectVerified(file, evidence) {
  const folder = scratchFolder();
  const save = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
  const options = Object.entries(evidence).flatMap(([name, content]) => [`--${name}`, save(name, content)]);
  await Promise.all([
    TODAY.waybill(['verify', save('genuine', file), ...options]),
    expect(TODAY.waybill(['verify', save('forged', Buffer.concat([file, Buffer.of(0)])), ...options])).rejects.toThrow(
      'ended with 1',
    ),
  ]);
}

/** Waits until the reply to a GET has these fields, and returns it. */
export function shows(client, path, fields) {
  return eventually(async () => {
    const { json } = await client(200, 'GET', path);
    expect(json, path).toMatchObject(fields);
    return json;
  });
}
