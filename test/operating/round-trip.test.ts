import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useIf, when } from '../support/negotiating.js';
import { startNode, waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';
import { SUBSCRIBING } from '../support/subscribing.js';

const SECRET = 'whsec_U0VDUkVUU0VDUkVUU0VDUkVUU0VDUkVU';
const AWKWARD = [
  'no',
  '007',
  '1e3',
  'null',
  '~',
  '<<',
  '${HOME}',
  '$${x',
  '***',
  '- a: #b',
  ' x ',
  'a\r\nb\n',
  '2026-12-01',
];
const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 20 }));
const id = fc.oneof(fc.constantFrom('no', '007', '1e3', 'a-b', 'a_b'), fc.stringMatching(/^[a-z][\w.:~-]{0,12}$/));
const url = fc.constantFrom(
  'https://127.0.0.1:1/a',
  `https://u:${SECRET}@127.0.0.1:1/`,
  `https://127.0.0.1:1/?key=${SECRET}`,
);
const some = (fields, ...requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const listOf = (item) => fc.uniqueArray(item, { selector: (one) => one.id, maxLength: 4 });
const headers = fc.constant({ 'X-Key': SECRET });
const path = fc.constantFrom('a', 'b c', '${x}').map((name) => join(SUBSCRIBING.WAYBILL_FOLDERS, 'round-trip', name));
const bucket = fc.constant({
  kind: 's3',
  url: 's3://bucket/a',
  endpoint: 'https://127.0.0.1:1',
  accessKeyId: SECRET,
  secretAccessKey: SECRET,
});
const policy = fc.constantFrom(
  useIf(when('purpose', 'eq', 'repairs')),
  useIf(when('dateTime', 'lt', '2090-01-01T00:00:00Z')),
);

const offer = some(
  {
    consumers: fc.oneof(fc.constant('partners'), fc.array(text, { maxLength: 2 })),
    policy,
    approval: fc.constant('manual'),
  },
  'consumers',
);
const source = fc.oneof(
  some({ kind: fc.constant('measurements'), sensorId: text }, 'kind'),
  some({ kind: fc.constant('http'), url, headers }, 'kind', 'url'),
  some({ kind: fc.constant('folder'), path, include: fc.constant(['*.csv']) }, 'kind', 'path'),
  bucket,
);
const authentication = fc.constantFrom(
  { kind: 'jwt' },
  { kind: 'header', name: 'X-Key', value: SECRET },
  { kind: 'oauth2', tokenUrl: 'https://127.0.0.1:1/token', clientId: 'c', clientSecret: SECRET, basic: true },
);
const into = fc.oneof(
  fc.constant({ kind: 'measurements' }),
  some({ kind: fc.constant('folder'), path }, 'kind', 'path'),
  bucket,
);

const CONFIGURATION = fc.record({
  partners: listOf(
    some({ id: text, jwksUri: url, address: fc.constant('https://127.0.0.1:1/'), authentication }, 'id'),
  ),
  datasets: listOf(
    some({ id, title: text, description: text, source, offers: fc.array(offer, { maxLength: 2 }) }, 'id', 'offers').map(
      (one) => ({
        ...one,
        formats: ['HttpData-PULL'],
        offers: one.offers.map((fields, index) => ({ ...fields, id: `${one.id}-${index}` })),
      }),
    ),
  ),
  destinations: listOf(
    some(
      { id, url, sensorId: text, format: fc.constant('senml'), batchSize: fc.integer({ min: 1, max: 1000 }), headers },
      'id',
      'url',
    ),
  ),
  feeds: listOf(
    some(
      {
        id,
        url: fc.constantFrom('mqtt://127.0.0.1:1', `mqtts://u:${SECRET}@127.0.0.1:1`),
        topic: fc.constant('plant/#'),
        system: text,
        sensorId: fc.constant('{topic[1]}'),
        units: fc.constant({ '*.level': '%' }),
      },
      'id',
      'url',
      'topic',
    ),
  ),
  webhooks: listOf(some({ id, url, secret: fc.constant(SECRET), events: fc.constant(['transfer']) }, 'id', 'url')),
  subscriptions: listOf(
    some(
      { id, providerId: text, connectorAddress: url, into, policy, once: fc.boolean() },
      'id',
      'providerId',
      'connectorAddress',
      'into',
    ).map((one) => ({ ...one, datasetId: one.id })),
  ),
});

/** What an operator would set for each reference of an export. */
function variablesFor(file) {
  const valueOf = (mask) => mask.replace('***@', `u:${SECRET}@`).replace('***', SECRET);
  // A plain text of three stars gets a reference too, and needs no variable.
  const references = [...file.matchAll(/\$\{(\w+):-([^}]*)\}/g)].filter(([, name]) =>
    /_(SECRET|KEY|KEY_ID|VALUE|URL|URI|ADDRESS)(_\d+)?$/.test(name),
  );
  return Object.fromEntries(references.map(([, name, mask]) => [name, valueOf(mask)]));
}

test('export, apply on a new node and export again give the same file', { timeout: 300_000 }, async () => {
  let runs = 0;
  const property = fc.asyncProperty(CONFIGURATION, async (configuration) => {
    const [first, second] = [await startNode({ env: SUBSCRIBING }), await startNode({ env: SUBSCRIBING })];
    for (const [kind, items] of Object.entries(configuration)) {
      for (const item of items) {
        expect((await first.operator.post(`/management/${kind}`, item)).body.detail).toBeUndefined();
      }
    }
    const [flags, file] = [runs++ % 3 === 2 ? ['--json'] : [], join(scratchFolder(), 'waybill.yaml')];
    const { stdout } = await waybill(['export', ...flags], first.env);
    expect(stdout).not.toContain(SECRET);
    writeFileSync(file, stdout);
    const env = { ...second.env, ...variablesFor(stdout) };
    const applied = await waybill(['apply', file], env);
    expect(applied.stdout, applied.stderr).toMatch(
      new RegExp(`Made ${Object.values(configuration).flat().length} change`),
    );
    expect((await waybill(['export', ...flags], second.env)).stdout).toBe(stdout);
    // So the secrets are the same too.
    expect((await waybill(['apply', file, '--prune'], { ...env, ...first.env })).stdout).toMatch(/^No changes/);
    await Promise.all([first.stop(), second.stop()]);
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 31),
    numRuns: Number(process.env.FUZZ_RUNS ?? 6),
    endOnFailure: true,
    unbiased: true,
  });
});
