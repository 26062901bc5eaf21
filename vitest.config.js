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
  'release',
  'console',
];
/** Tests that start many processes or move much data. They need nothing more, but would take `make test` past five minutes. */
const LONG = [
  'cli/commands',
  'cli/get',
  'cli/join',
  'cli/share',
  'cli/subscribe',
  'cli/upkeep',
  'conformance/checks',
  'conformance/command',
  'credentials/lapses',
  'data-plane/push',
  'datasets/file-faults',
  'datasets/files',
  'datasets/folders',
  'datasets/prefixes',
  'datasets/whole-bodies',
  'joining/held-messages',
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
  'notary/notarising',
  'notary/stamp-rules',
  'platform/bad-input',
  'platform/operating',
  'receipts/bundles',
  'receipts/confirming',
  'receipts/on-demand',
  'receipts/periods',
  'receipts/receipts',
  'receipts/restores',
  'receipts/verdicts',
  'receipts/years',
  'subscriptions/carrying-on',
  'subscriptions/measurements',
  'subscriptions/places',
  'transfer-data/arrowhead',
  'transfer-data/faulty-records',
  'transfer-data/forwarding',
  'transfer-data/open-cloud',
  'transfers/convergence',
  'transfers/meeting-again',
  'transfers/sending',
].map((name) => `test/${name}.test.ts`);

/** Long tests of commands, formats and peers, which ask nothing of a database that the others do not. They run on SQLite alone. */
const ON_ANY_DATABASE = [
  'cli/commands',
  'cli/get',
  'cli/join',
  'cli/share',
  'cli/subscribe',
  'conformance/checks',
  'conformance/command',
  'datasets/whole-bodies',
  'joining/trust',
  'notary/addresses',
  'notary/stamp-rules',
  'receipts/verdicts',
  'transfer-data/arrowhead',
  'transfer-data/open-cloud',
].map((name) => `test/${name}.test.ts`);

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
          exclude: [...APART.map((name) => `test/${name}/**`), ...LONG],
          globalSetup: SPARE_DATABASES,
        },
      },
      {
        extends: true,
        test: {
          name: 'long',
          include: LONG,
          exclude: env.TEST_DATABASE_URL ? ON_ANY_DATABASE : [],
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
