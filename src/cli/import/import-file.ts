import { randomBytes } from 'node:crypto';
import { basename } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import { decodeJwt } from 'jose';
import { dataOf } from '../../client/index.js';
import { counted } from '../../evidence/counted.js';
import { previewNotes, undoingInWords, withOptionsAs } from '../../evidence/import-words.js';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid, Refusal } from '../../platform/refusal.js';
import type { CsvOptions } from '../../transfer-data/domain/csv/options.js';
import type { Understood } from '../../transfer-data/domain/csv/study.js';
import { Expansion, MAX_EXPANDED_BYTES } from '../../transfer-data/domain/expansion.js';
import { whyEmpty } from '../../transfer-data/input/csv.js';
import { localNode } from '../local-node.js';
import { tableOf } from '../looking/table.js';
import { withOperator } from '../node-client.js';
import { CsvFile } from './csv-file.js';
import { Repeats } from './repeats.js';
import { partsOf, sendParts } from './send-parts.js';

export interface ImportOptions extends CsvOptions {
  readonly system?: string;
  readonly lenient?: boolean;
  readonly dryRun?: boolean;
  readonly undo?: string;
  readonly charset?: string;
  readonly node?: string;
  readonly maxExpansion: number;
}

/** `dateOrder=dmy` becomes `--date-order dmy`. */
const asFlags = (message: string): string =>
  printable(withOptionsAs(message, (name, value) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} ${value}`));

/** Checks the whole file before it sends any of it. */
export async function importFile(path: string, options: ImportOptions): Promise<void> {
  // The bar goes to standard error, and only if that is a terminal.
  const bar = new SingleBar({ format: '{step} {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  try {
    const file = new CsvFile(path, options, (bytes) => bar.update(bytes));
    bar.start(file.size, 0, { step: 'Checking' });
    const understood = await file.study(() => {
      const expansion = new Expansion(
        Math.max(MAX_EXPANDED_BYTES, file.size * options.maxExpansion),
        'raise --max-expansion',
      );
      return { onReadings: (readings) => expansion.count(readings), onRefusal: () => undefined };
    });
    bar.stop();
    const { preview } = understood;
    const { readings, refused, causes } = preview;
    if (options.dryRun && readings > 0) console.log(previewText(preview));
    for (const cause of causes) console.error(asFlags(cause));
    if (readings === 0) {
      throw invalid(
        refused > 0 ? `${refused} refused, and it has no other reading, so nothing was sent.` : whyEmpty(preview),
      );
    }
    if (refused > 0 && !options.lenient) {
      throw invalid(`${refused} refused, so nothing was sent. With --lenient, the other ${readings} are sent.`);
    }
    if (options.dryRun) {
      return console.log(`Nothing was stored. The file has ${counted(readings, 'reading')}. Refused: ${refused}.`);
    }
    await store(file, understood, options, bar);
  } catch (error) {
    throw error instanceof Refusal ? new OperatorError(`${printable(path)}: ${asFlags(error.message)}`) : error;
  } finally {
    bar.stop();
  }
}

function previewText(preview: Schemas['FilePreview']): string {
  const rows = preview.series.map((one) => [
    one.sensorId,
    one.measurementType,
    one.unit,
    one.count,
    one.first,
    one.last,
    one.min,
    one.max,
  ]);
  return [
    tableOf([['SENSOR', 'TYPE', 'UNIT', 'COUNT', 'FIRST', 'LAST', 'MIN', 'MAX'], ...rows]),
    '',
    ...previewNotes(preview).map(printable),
  ].join('\n');
}

async function store(
  file: CsvFile,
  { table, preview, mayRepeat }: Understood,
  options: ImportOptions,
  bar: SingleBar,
): Promise<void> {
  const subject = localNode().env.read('WAYBILL_TOKEN', (token) => decodeJwt(token.replace(/^Bearer +/i, '')).sub);
  const system = options.system ?? subject ?? 'import';
  const fileName = [...printable(basename(file.path)).trim()].slice(0, 100).join('') || 'file';
  const query = { id: randomBytes(6).toString('hex'), system, fileName };
  const totals = { stored: 0, duplicates: 0, id: undefined as string | undefined };
  const howToUndo = `To take them back: waybill import --undo ${query.id}`;
  bar.start(file.size, 0, { step: 'Sending' });
  try {
    await withOperator(options.node, async (client) => {
      const repeats = mayRepeat ? await Repeats.among(file.readings(table), preview.readings) : new Repeats();
      for await (const { id, stored, duplicates } of sendParts(
        client,
        query,
        partsOf(file.readings(table)),
        repeats,
        system === subject,
      )) {
        Object.assign(totals, { id, stored: totals.stored + stored, duplicates: totals.duplicates + duplicates });
      }
    });
  } catch (error) {
    bar.stop();
    if (totals.id) {
      console.error(
        `At least ${counted(totals.stored, 'measurement')} arrived. Another run adds the rest. ${howToUndo}`,
      );
    }
    throw error;
  }
  bar.stop();
  console.log(
    `Stored ${counted(totals.stored, 'measurement')} as the system ${system}. Already there: ${totals.duplicates}. Refused: ${preview.refused}.`,
  );
  // Standard output stays one line, for programs that read it.
  if (totals.stored > 0) {
    console.error(
      totals.id ? howToUndo : 'They cannot be taken back, since the management API was not open to WAYBILL_TOKEN.',
    );
  }
}

export async function undoImport(id: string, node: string | undefined): Promise<void> {
  const { undone } = await withOperator(node, (client) =>
    dataOf(client.POST('/management/imports/{id}/undo', { params: { path: { id: id.trim() } } })),
  );
  console.log(undoingInWords(undone!));
}
