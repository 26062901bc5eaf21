import { overHttps, type Suite } from '../check.js';
import { CannotRun, Skip } from '../verdicts.js';
import { Business, daysAhead, Declined } from './business.js';
import { anySample, notarising } from './notarising.js';
import { reading } from './reading.js';
import { refusals } from './refusals.js';
import { searching } from './searching.js';

export const notary: Suite<Business> = {
  checks: [overHttps('notary.https'), ...notarising, ...refusals, ...reading, ...searching],
  probe: `/public/?submitted_after=${daysAhead(0)}`,
  async open(client, settings) {
    const business = new Business(client, settings);
    await anySample(business).catch((error: unknown) => {
      if (error instanceof Declined) throw new CannotRun(`--token may post to neither resource: ${error.message}`);
      if (!(error instanceof Skip)) throw error;
    });
    return business;
  },
};
