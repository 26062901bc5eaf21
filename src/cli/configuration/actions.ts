import { stringify } from 'yaml';
import { dataOf } from '../../client/index.js';
import { counted } from '../../evidence/counted.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { canonical } from '../../platform/json/canonical.js';
import { say, tell } from '../get/progress.js';
import { withOperator } from '../node-client.js';
import { ConfigurationFile } from './configuration-file.js';
import { withReferences } from './references.js';
import { warningsOf } from './warnings.js';

export interface ApplyOptions {
  readonly dryRun?: boolean;
  readonly prune?: boolean;
  readonly node?: string;
}

export interface ExportOptions {
  readonly json?: boolean;
  readonly node?: string;
}

const MARKS = { create: '+', change: '~', remove: '-' };

export async function applyFile(path: string, { dryRun, prune, node }: ApplyOptions): Promise<void> {
  const file = await ConfigurationFile.read(path);
  const init = { body: file.content(), params: { query: { dryRun, prune } } };
  const warnings: string[] = [];
  const { changes, unchanged, unlisted } = await withOperator(node, async (client) => {
    const outcome = await client.POST('/management/configuration', init);
    if (outcome.error?.status === 400) throw file.refusal(outcome.error.errors ?? [outcome.error.detail]);
    const result = await dataOf(Promise.resolve(outcome));
    for (const change of result.changes) warnings.push(...(await warningsOf(client, init.body, change)));
    return result;
  });

  for (const { action, resource, fields } of changes) {
    say(`${MARKS[action]} ${resource}`);
    for (const field of fields) say(`    ${field.name}: ${action === 'create' ? shown(field.after) : changeOf(field)}`);
  }
  const outcome =
    changes.length === 0 ? 'No changes' : `${dryRun ? 'Would make' : 'Made'} ${counted(changes.length, 'change')}`;
  say(`${outcome}. ${counted(unchanged, 'item')} matched already.`);
  if (unlisted.length > 0) tell(`Not in the file, and removed only by --prune: ${unlisted.join(', ')}`);
  for (const warning of warnings) tell(warning);
}

export async function printExport({ json, node }: ExportOptions): Promise<void> {
  const stored = await withOperator(node, (client) => dataOf(client.GET('/management/configuration')));
  const content = withReferences(inOneOrder(stored));
  process.stdout.write(
    json ? `${JSON.stringify(content, null, 2)}\n` : stringify(content, { lineWidth: 0, merge: true }),
  );
}

/** However a body was written, its fields come in one order, so that two exports differ only where the nodes do. */
function inOneOrder(configuration: Schemas['NodeConfiguration']): object {
  const sorted = ({ id, ...rest }: Record<string, unknown>): object => ({
    id,
    ...(JSON.parse(canonical(rest)) as object),
  });
  return Object.fromEntries(Object.entries(configuration).map(([kind, items]) => [kind, items.map(sorted)]));
}

const shown = (value: unknown): string => (value === undefined ? '(none)' : JSON.stringify(value));

function changeOf({ before, after }: Schemas['FieldChange']): string {
  return shown(before) === shown(after) ? 'another secret' : `${shown(before)} -> ${shown(after)}`;
}
