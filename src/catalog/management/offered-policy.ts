import { checkPolicySize, PLAIN_USE } from '../../dataspace/domain/policy-form.js';
import { forPeers } from '../../dataspace/domain/policy-spelling.js';
import type { Policy } from '../../evidence/policy-rules.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { publishable } from '../domain/published-policy.js';
import { inStoredForm } from '../domain/written-policy.js';

const checkShape = checkNamed('management', 'Policy');

/** What the operator has written, as it is to be offered. */
export function offeredPolicy(field: string, datasetId: string, written: Policy = PLAIN_USE): Schemas['Policy'] {
  const policy = inStoredForm(field, checkPolicySize(field, written), datasetId);
  const stored = publishable(field, checkShape(policy, field, field));
  checkPolicySize(`${field}, with its terms written out,`, forPeers(stored));
  return stored;
}
