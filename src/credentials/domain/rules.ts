import { IdentityRefusal } from '../../platform/refusal.js';

/** Each way in which a caller can fail to prove who it is. A refusal's `code` is one of these. */
export type Rule =
  | 'did-unresolvable'
  | `token-${'malformed' | 'subject' | 'audience' | 'dates' | 'key' | 'signature' | 'replayed' | 'grant'}`
  | 'wallet-refused'
  | `presentation-${'malformed' | 'holder' | 'audience' | 'dates' | 'key' | 'signature'}`
  | `credential-${'malformed' | 'untrusted' | 'subject' | 'dates' | 'key' | 'signature' | 'schema'}`
  | `credential-${'revoked' | 'suspended' | 'missing'}`
  | 'status-list';

export const broken = (rule: Rule, message: string, cause?: unknown): IdentityRefusal =>
  new IdentityRefusal(401, message, { code: rule, cause });

/** For clocks that differ. */
export const LEEWAY_MS = 30_000;
