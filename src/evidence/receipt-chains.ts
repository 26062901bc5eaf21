import type { Schemas } from '#generated/index.js';
import { BrokenLink } from './broken-link.js';
import type { ChainLink } from './chain-link.js';
import { differences } from './confirmation.js';

const PARTIES = ['providerId', 'consumerId'];

const transferOf = ({ receipt }: ChainLink): string => JSON.stringify([receipt.providerPid, receipt.consumerPid]);

/** Sorts links, which come by sequence, into their transfers. It throws unless each chain is whole, or is as the scope declares. */
export function chainsOf(links: readonly ChainLink[], scope: Schemas['BundleScope'] | undefined): ChainLink[][] {
  const byId = new Map(links.map((link) => [link.receiptId, link]));
  const omitted = new Set(scope?.omitted);
  const chains = new Map<string, ChainLink[]>();
  for (const link of links) {
    const field = differences(links[0]!.receipt, link.receipt).find(
      (name) => !scope?.period || PARTIES.includes(name) || (name === 'agreement.id' && !scope.earlierAgreements),
    );
    if (field) {
      const other = scope?.period ? 'agreement' : 'transfer';
      throw new BrokenLink('chain', `the receipt ${link.receiptId} is of another ${other}, by its ${field}`);
    }
    const transfer = transferOf(link);
    if (!chains.has(transfer)) chains.set(transfer, []);
    chains.get(transfer)!.push(link);
  }
  for (const link of links) {
    const { sequence, previous } = link.receipt;
    const before = previous === null ? undefined : byId.get(previous);
    if (previous !== null && !before && !omitted.has(previous)) {
      throw new BrokenLink('chain', `receipt ${sequence - 1} (${previous}) is missing`);
    }
    const follows = before
      ? sequence === before.receipt.sequence + 1 && transferOf(before) === transferOf(link)
      : previous === null
        ? sequence === 1
        : sequence > 1;
    if (!follows) {
      throw new BrokenLink('chain', `receipt ${sequence} (${link.receiptId}) does not follow the one that it names`);
    }
  }
  if (scope && scope.receipts !== links.length) {
    throw new BrokenLink('chain', `the bundle has ${links.length} receipts, and its scope says ${scope.receipts}`);
  }
  const agreements = new Set([scope?.agreementId, ...(scope?.earlierAgreements ?? [])]);
  if (scope && links.some(({ receipt }) => !agreements.has(receipt.agreement.id))) {
    throw new BrokenLink('scope', `it is of the agreement ${scope.agreementId}, and the receipts are not`);
  }
  return [...chains.values()];
}
