// The package's export `waybill/verify`.
export { Addresser, addressOf } from './addresser.js';
export { BrokenLink } from './broken-link.js';
export { linesOf } from './verdict-text.js';
export { type Evidence, type Verdict, verify } from './verdict.js';
export { type KeyTrust, type Verified, verifyProof } from './verify-proof.js';
export { type VerifiedReceipt, verifyReceipt } from './verify-receipt.js';
