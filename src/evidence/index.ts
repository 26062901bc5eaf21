// The package's export `waybill/verify`.
export { Addresser, addressOf } from './addresser.js';
export { BrokenLink } from './broken-link.js';
export { linesOf } from './verdict-text.js';
export { verify, type BundledEvidence, type Evidence, type Verdict } from './verdict.js';
export { verifyProof, type KeyTrust, type Verified } from './verify-proof.js';
export { verifyReceipt, type VerifiedReceipt } from './verify-receipt.js';
export { verifyAll, type BundledFiles, type GivenFile } from './verify-all.js';
export type { ByteSource, OnProgress } from './byte-source.js';
export type { Coverage, FileFinding, FilesVerdict, LeftOut, MissingDelivery } from './verdict-shape.js';
