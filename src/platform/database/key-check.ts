import { OperatorError } from '../config/environment.js';
import type { Secrets } from '../keys/secrets.js';
import type { Database } from './database.js';

const COUNTER = 'secrets key';

/**
 * Stops a replica that was given the database but not the keys. It could not read the stored secrets, and the other
 * replicas could not read its own. The first node to open a database leaves a digest of its key there.
 */
export async function checkKeysBelong(database: Database, secrets: Secrets): Promise<void> {
  const own = Buffer.from(secrets.mac('key check', ''), 'base64url').readUIntBE(0, 6) + 1;
  const stored = await database.write(async (tx) => (await tx.increment(COUNTER, 0)) || tx.increment(COUNTER, own));
  if (stored !== own) {
    throw new OperatorError(
      "WAYBILL_DATA_DIR holds other keys than this database was made with. Copy the first node's keys/ into it.",
    );
  }
}
