import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { eventually } from '../support/scratch.js';

export const FAULTS = Number(process.env.FAULTS ?? process.env.KILLS ?? 8);
export const SEED = Number(process.env.FAULT_SEED ?? 8);
export const SETTLE_MS = 120_000;

/** As `eventually`, for a check that is too costly to repeat at once. */
export const patiently = (check) =>
  eventually(() => check().catch((error) => sleep(300).then(() => Promise.reject(error))), SETTLE_MS);

export function seeded(seed) {
  const numbers = fc.sample(fc.nat(999_999), { seed, numRuns: 100_000, unbiased: true });
  let index = 0;
  return () => numbers[index++ % numbers.length] / 1e6;
}

export async function everything(client, path) {
  const items = [];
  for (let cursor = ''; cursor !== undefined;) {
    const { body } = await client.get(`${path}?limit=500${cursor}`).expect(200);
    items.push(...body.items);
    cursor = body.next ? `&cursor=${body.next}` : undefined;
  }
  return items;
}
