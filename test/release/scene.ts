import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FormData } from 'undici';
import { expect } from 'vitest';
import { trusting } from '../support/participant.js';
import { eventually, reservePort, scratchFolder } from '../support/scratch.js';
import { tcpRelay } from '../support/tcp-relay.js';
import { Site } from './site.js';
import { TODAY } from './releases.js';

/**
 * Two nodes that trust each other: as registered partners, or as `members` with the plant's credentials. The plant is the one to
 * upgrade, and `link` is its way to the partner.
 */
export async function startScene(release, { plantBuild = release, plantSettings = {}, members = false } = {}) {
  const WAYBILL_OUTBOUND_CA = join(scratchFolder(), 'authorities.pem');
  const [plantPort, partnerPort] = [await reservePort(), await reservePort()];
  const link = await tcpRelay(`https://localhost:${partnerPort}`);
  const [plantAddress, partnerAddress] = [`https://localhost:${plantPort}`, new URL(link.url).origin];
  async function create(build, name, port, address, settings?) {
    const site = await Site.create(build, {
      WAYBILL_ID: members ? didOf(address) : `urn:unregistered:example::${name}`,
      WAYBILL_PORT: port,
      WAYBILL_OUTBOUND_ALLOW: '127.0.0.1,localhost',
      WAYBILL_OUTBOUND_CA,
      WAYBILL_RETRY_MAX_DELAY_SECONDS: '1',
      ...(members && { WAYBILL_DCP_ISSUERS: trusting(didOf(plantAddress)), WAYBILL_DCP_CACHE_SECONDS: '1' }),
      ...settings,
    });
    return Object.assign(site, { address });
  }
  const [plant, partner] = await Promise.all([
    create(plantBuild, 'plant', plantPort, plantAddress, plantSettings),
    create(release, 'partner', partnerPort, partnerAddress, { WAYBILL_PUBLIC_URL: partnerAddress }),
  ]);
  writeFileSync(WAYBILL_OUTBOUND_CA, plant.ca + partner.ca);
  await Promise.all([plant.start(), partner.start()]);

  if (members) {
    for (const site of [plant, partner]) await hold(site, await issue(plant, { subject: site.id }));
  } else {
    await Promise.all([introduce(plant, partner), introduce(partner, plant)]);
  }
  const roles = [
    { role: 'provider', provider: plant, consumer: partner },
    { role: 'consumer', provider: partner, consumer: plant },
  ];
  return { plant, partner, link, roles, audience: members ? 'members' : 'partners' };
}

const didOf = (address) => `did:web:${encodeURIComponent(new URL(address).host)}`;

const introduce = (site, { id, address }) =>
  site.operator(201, 'POST', '/management/partners', { id, jwksUri: `${address}/.well-known/jwks.json` });

export const hold = (site, { credential }) => site.operator(201, 'POST', '/management/credentials', { credential });

export const issue = async (site, fields) =>
  (await site.operator(201, 'POST', '/management/issued-credentials', fields)).json;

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
    expect(json, `${path} is ${JSON.stringify(json)}`).toMatchObject(fields);
    return json;
  });
}
