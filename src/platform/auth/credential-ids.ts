import { createHash, type X509Certificate } from 'node:crypto';

// Neither id covers a signature, since anyone can turn an ECDSA signature into a second one that is as good.

const digest = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest().toString('base64url', 0, 16);

export const tokenId = (token: string): string => digest(token.slice(0, token.lastIndexOf('.')));

export const certificateId = ({ publicKey }: X509Certificate): string =>
  digest(publicKey.export({ type: 'spki', format: 'der' }));
