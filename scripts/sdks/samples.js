import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOCUMENTS, OPERATIONS } from '../../dist/platform/contract/documents.js';
import { samplesOf } from '../../dist/platform/contract/samples.js';

const IMPORT = /^import (.+) from ('.+');/m;

/** The site's samples as one file, which TypeScript and Java compile, and Python's checks run one by one. */
const FILES = {
  typescript: (samples) => [
    'samples.ts',
    `import type { Waybill } from 'waybill-client';
declare const waybill: Waybill;
${samples.map((sample) => `{\n${sample.replace(IMPORT, 'const $1 = await import($2);')}\n}`).join('\n')}`,
  ],
  python: (samples) => ['samples.json', JSON.stringify(samples)],
  java: (samples) => [
    'Samples.java',
    `import waybill.client.api.*;
import waybill.client.model.*;
class Samples {
  void all(waybill.client.ApiClient client) throws Exception {
${samples.map((sample) => `{ ${sample} }`).join('\n')}
  }
}`,
  ],
};

export function writeSamples(language, folder) {
  const samples = OPERATIONS.map((operation) => {
    const [tag] = DOCUMENTS.get(operation.document).paths[operation.path][operation.method.toLowerCase()].tags;
    return samplesOf(operation, tag).find(({ lang }) => lang.toLowerCase() === language).source;
  });
  const [name, text] = FILES[language](samples);
  writeFileSync(join(folder, name), text);
}
