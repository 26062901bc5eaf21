import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../../scripts/programs.js';
import { TOOLS } from '../../scripts/toolchains.js';
import { scratchFolder } from '../support/scratch.js';
import { RELEASES, TODAY } from './releases.js';

const OASDIFF = 'github.com/oasdiff/oasdiff@v1.39.0';

const generated = ({ root }, name) => join(root, 'generated', `${name}.json`);
const parse = (file) => JSON.parse(readFileSync(file, 'utf8'));

const ACCEPTED = resolve(import.meta.dirname, 'accepted-changes.txt');

/** Rejects with the breaking changes, if there are any but the accepted ones. */
const compare = (released, present) =>
  run(join(TOOLS, 'oasdiff'), ['breaking', released, present, '--fail-on', 'WARN', '--err-ignore', ACCEPTED]);

beforeAll(() => run('go', ['install', OASDIFF], { env: { GOBIN: TOOLS } }), 600_000);

describe.each(RELEASES)('oasdiff, against $name,', (release) => {
  test.each(parse(generated(release, 'index')))('finds no breaking change in %s', async (name) => {
    await expect(compare(generated(release, name), generated(TODAY, name))).resolves.toBeDefined();
  });

  test('finds one when a reply loses a field', async () => {
    const [broken, document] = [join(scratchFolder(), 'broken.json'), parse(generated(TODAY, 'management'))];
    const { Transfer } = document.components.schemas;
    delete Transfer.properties.state;
    Transfer.required = Transfer.required.filter((name) => name !== 'state');
    writeFileSync(broken, JSON.stringify(document));
    await expect(compare(generated(release, 'management'), broken)).rejects.toThrow(
      'response-required-property-removed',
    );
  });
});
