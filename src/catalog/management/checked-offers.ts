import type { DcpSettings } from '../../credentials/index.js';
import { isTimeOperand, rulesOf } from '../../evidence/policy-rules.js';
import { bareTerm } from '../../evidence/policy-vocabulary.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid, quote } from '../../platform/refusal.js';
import { credentialsNamedIn } from '../domain/named-credential.js';
import { offeredPolicy } from './offered-policy.js';

type Written = Schemas['WrittenOffer'];

/** A dataset's offers as they are stored. */
export function checkedOffers(datasetId: string, offers: Written[], dcp: DcpSettings): Schemas['Offer'][] {
  return offers.map((offer, index) => {
    const field = `offers[${index}]`;
    checkCredential(`${field}.credential`, offer, dcp);
    if (offers.findIndex(({ id }) => id === offer.id) < index) throw invalid(`${field}.id is that of an earlier offer`);
    const policy = offeredPolicy(`${field}.policy`, datasetId, offer.policy);
    checkWaivers(`${field}.waive`, offer, policy);
    const named = offer.consumers === 'members' ? credentialsNamedIn(policy) : [];
    const credential = offer.credential ?? named.find((type) => dcp.trusts(type));
    return { ...offer, policy, approval: offer.approval ?? 'auto', ...(credential && { credential }) };
  });
}

function checkCredential(field: string, { credential, consumers }: Written, dcp: DcpSettings): void {
  if (credential === undefined) return;
  if (consumers !== 'members') throw invalid(`${field} needs "members" as consumers, since only they show credentials`);
  if (!dcp.trusts(credential)) throw invalid(`${field} is a type for which WAYBILL_DCP_ISSUERS trusts no issuer`);
}

function checkWaivers(field: string, { waive = [] }: Written, policy: Schemas['Policy']): void {
  const rules = JSON.stringify(rulesOf(policy));
  const idle = waive.find((name) => isTimeOperand(bareTerm(name)) || !rules.includes(JSON.stringify(bareTerm(name))));
  if (idle !== undefined) {
    throw invalid(
      `${field} names ${quote(idle)}, which is not among the policy's conditions that the node cannot evaluate`,
    );
  }
}
