import { env } from 'node:process';
import { defineConfig } from 'vitest/config';

/** Checks that need more than `make test` may ask for. Each has a make target of its own. */
const APART = [
  'tck',
  'dcp-tck',
  'edc',
  'databases',
  'faults',
  'kubo',
  'nginx',
  'readme',
  'clocks',
  'deploy',
  'release',
  'console',
];
/** Long tests that lean on the database's queries, locks or limits, and so also run on a database server. */
const LONG_ON_A_SERVER = [
  'datasets/file-faults',
  'datasets/files',
  'joining/held-messages',
  'notary/notarising',
  'platform/bad-input',
  'receipts/periods',
  'receipts/years',
  'subscriptions/carrying-on',
  'transfer-data/forwarding',
];

/** Tests that start many processes or move much data. They need nothing more, but would take `make test` past five minutes. */
const LONG = [
  ...LONG_ON_A_SERVER,
  'browser/swagger-ui',
  'cli/commands',
  'cli/get',
  'cli/join',
  'cli/share',
  'cli/subscribe',
  'cli/upkeep',
  'client/fetch-dataset',
  'conformance/checks',
  'conformance/command',
  'conformance/latitude',
  'credentials/lapses',
  'data-plane/bucket-push',
  'data-plane/push',
  'datasets/folders',
  'datasets/prefixes',
  'datasets/whole-bodies',
  'joining/invitations',
  'joining/trust',
  'landing/answers',
  'landing/bodies',
  'landing/files',
  'landing/killed',
  'landing/places',
  'negotiations/convergence',
  'negotiations/rechecks',
  'notary/addresses',
  'notary/authority-stamps',
  'notary/s3-settings',
  'notary/stamp-rules',
  'notary/stores',
  'notary/verify',
  'notary/witness',
  'operating/audit-walk',
  'operating/commands',
  'operating/round-trip',
  'platform/operating',
  'receipts/bundles',
  'receipts/confirming',
  'receipts/on-demand',
  'receipts/receipts',
  'receipts/restores',
  'receipts/verdicts',
  'subscriptions/measurements',
  'subscriptions/places',
  'transfer-data/arrowhead',
  'transfer-data/csv',
  'transfer-data/device-input',
  'transfer-data/faulty-records',
  'transfer-data/open-cloud',
  'transfers/convergence',
  'transfers/meeting-again',
  'transfers/sending',
];

const filesOf = (names) => names.map((name) => `test/${name}.test.ts`);

const SETUP = { release: 'test/release/releases.ts' };
const SPARE_DATABASES = 'test/support/spare-databases.ts';

export default defineConfig({
  test: {
    // Nodes share nothing, so files can share a process, and Nest is loaded once for each.
    isolate: false,
    maxWorkers: 2,
    // These only end a test that hangs. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'suite',
          include: ['test/**/*.test.ts'],
          exclude: [...APART.map((name) => `test/${name}/**`), ...filesOf(LONG)],
          globalSetup: SPARE_DATABASES,
        },
      },
      {
        extends: true,
        test: {
          name: 'long',
          include: filesOf(env.TEST_DATABASE_URL && !env.TEST_ALL ? LONG_ON_A_SERVER : LONG),
          globalSetup: SPARE_DATABASES,
        },
      },
      ...APART.map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/*.test.ts`], globalSetup: SETUP[name] },
      })),
    ],
  },
});
