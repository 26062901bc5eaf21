import { existsSync } from 'node:fs';
import type { WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { quote } from '../../platform/refusal.js';
import { isRemote } from '../local-node.js';
import { agreementsFor, isOfferedTo, stillGets } from '../share/agreements.js';

/** What a change does not do, although the file reads as if it did. */
export async function warningsOf(
  client: WaybillClient,
  wanted: Schemas['NodeConfiguration'],
  { resource, action, fields }: Schemas['ConfigurationChange'],
): Promise<string[]> {
  const [, kind, id] = /^(\w+)\/(.*)$/s.exec(resource) as unknown as [string, keyof typeof wanted, string];
  const item = wanted[kind]?.find((one) => one.id === id);
  if (kind === 'webhooks' && action === 'create' && !item!.secret) {
    return [`${resource} has no secret in the file, so its receiver cannot check its signatures.`];
  }
  if (kind !== 'datasets') return [];

  const dataset = item as Schemas['PublishedDataset'] | undefined;
  const hasNewSource = fields.some(({ name }) => /^source($|\.(kind|path|url|include|exclude))/.test(name));
  const warnings: string[] = [];
  if (hasNewSource && dataset?.source?.kind === 'folder' && !isRemote() && !existsSync(dataset.source.path)) {
    warnings.push(`${resource} shares ${quote(dataset.source.path)}, which does not exist.`);
  }
  for (const { id: agreement, consumerId } of await agreementsFor(client, id)) {
    if (!dataset || !isOfferedTo(dataset, consumerId)) {
      warnings.push(stillGets(consumerId, id));
    } else if (hasNewSource) {
      warnings.push(`The agreement ${agreement} with ${consumerId} stays in force, and shares what it did.`);
    }
  }
  return [...new Set(warnings)];
}
