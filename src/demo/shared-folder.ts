import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { verifyAll } from '../evidence/index.js';
import type { Schemas } from '../platform/contract/documents.js';
import { type Party, until } from './demo-nodes.js';
import { keysOf, say } from './steps.js';

type Subscription = Schemas['Subscription'];

const reportOf = (output: number): string => `line,output\nA,${output}\n`;

/** A folder of reports arrives by itself, and verifies as a whole. */
export async function shareFolder(plant: Party, partner: Party): Promise<void> {
  const [reports, inbox] = [join(plant.files, 'reports'), join(partner.files, 'inbox')];
  await mkdir(reports, { recursive: true });
  await writeFile(join(reports, 'monday.csv'), reportOf(412));
  await writeFile(join(reports, 'tuesday.csv'), reportOf(398));
  await plant.operator(201, 'POST', '/management/datasets', {
    id: 'reports',
    formats: ['HttpData-PULL'],
    source: { kind: 'folder', path: reports, settleSeconds: 0.2 },
    offers: [{ id: 'reports-for-use', consumers: 'partners' }],
  });
  say('plant', 'shares its folder of reports');

  const subscription = {
    id: 'reports',
    providerId: plant.id,
    datasetId: 'reports',
    into: { kind: 'folder', path: inbox },
  };
  await partner.operator(201, 'POST', '/management/subscriptions', subscription);
  const read = async (): Promise<Subscription> =>
    (await partner.operator<Subscription>(200, 'GET', '/management/subscriptions/reports')).json;
  const has = (count: number): Promise<Subscription> =>
    until(read, ({ state, landed }) => state === 'current' && landed === count);
  const names = async (): Promise<string[]> => (await readdir(inbox)).filter((name) => !name.startsWith('.')).sort();
  await has(2);
  say('partner', `subscribes, and gets ${(await names()).join(' and ')}`);
  await writeFile(join(reports, 'wednesday.csv'), reportOf(405));
  const { agreementId } = await has(3);
  say('plant', 'adds wednesday.csv, which arrives by itself');

  const evidence = (
    await partner.operator(200, 'GET', `/management/evidence?agreementId=${encodeURIComponent(agreementId!)}`)
  ).bytes;
  say('partner', 'saves the evidence for the whole folder in one file');
  const files = await Promise.all(
    (await names()).map(async (name) => ({ name, folder: '', content: await readFile(join(inbox, name)) })),
  );
  const verdict = await verifyAll({ ...(await keysOf(plant, partner)), evidence, files });
  if (verdict.outcome !== 'confirmed' || !verdict.holds) throw new Error(`the verdict is wrong:\n${verdict.summary}`);
  say('auditor', 'offline, checks the folder');
  say('', verdict.summary.replace(/(?<=\.) .*/, ''));
}
