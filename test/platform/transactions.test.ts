import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { Revocation } from '../../src/platform/auth/revocation.table.js';
import { CredentialSet } from '../../src/receipts/tables/credential-set.table.js';
import { EvidenceCopy } from '../../src/receipts/tables/evidence-copy.table.js';
import { useNode } from '../support/node.js';

describe('a transaction', () => {
  const node = useNode();
  const write = (work) => node.get(Database).write(work);
  const row = (id, note = null) => ({ id, note, revokedAt: 1 });
  const stored = (...id) => node.get(Database).count(Revocation, { id });

  test('sees its own rows, as they were given, and nobody else does', async () => {
    const copy = { transferId: "t'; --?", docId: 'd', source: 's', copiedAt: 2 ** 52, awaits: null, gazette: null };
    const bytes = { proof: Buffer.from([0, 39, 59, 255]), stamp: null };
    await write(async (tx) => {
      await tx.insert(EvidenceCopy, [{ ...copy, ...bytes }]);
      expect(await tx.find(EvidenceCopy, { transferId: copy.transferId })).toStrictEqual({
        serial: 1,
        ...copy,
        ...bytes,
      });
      expect(await node.get(Database).count(EvidenceCopy)).toBe(0);
    });
    expect(await node.get(Database).count(EvidenceCopy)).toBe(1);
  });

  test('stores nothing if its last insert fails, and the next write is none the worse', async () => {
    const failing = write(async (tx) => {
      await tx.insert(Revocation, [row('first')]);
      await tx.insert(Revocation, [row(null)]);
    });
    await expect(failing).rejects.toMatchObject({ code: expect.stringMatching(/NULL/) });
    await write((tx) => tx.insert(Revocation, [row('next')]));
    expect([await stored('first'), await stored('next')]).toEqual([0, 1]);
  });

  test('learns at an insert that it has failed', async () => {
    const after = vi.fn();
    await expect(write((tx) => tx.insert(Revocation, [row(null)]).then(after))).rejects.toThrow(/null/i);
    expect(after).not.toHaveBeenCalled();
  });

  test('takes more than fits in one packet, and its statements keep their order and their answers', async () => {
    const rows = Array.from({ length: 200 }, (_, index) => ({ docId: `large ${index}`, content: "'".repeat(100_000) }));
    const answers = await write(async (tx) => [
      await tx.increment('order', 2),
      await tx.insert(CredentialSet, rows),
      await tx.delete(CredentialSet, {}),
      await tx.increment('order', 3),
    ]);
    expect(answers).toEqual([2, undefined, 200, 5]);
  });

  test('stores each row as it was given, whichever columns the rows share', async () => {
    const values = fc.record({
      note: fc.constantFrom(null, '', '1', "it's"),
      revokedAt: fc.constantFrom(0, -1, 2 ** 52),
    });
    const cases = fc.tuple(fc.array(values, { minLength: 1, maxLength: 3 }), fc.integer({ min: 1, max: 150 }));
    for (const [index, [kinds, length]] of fc.sample(cases, { seed: 20, numRuns: 25 }).entries()) {
      const rows = Array.from({ length }, (_, at) => ({ id: `${index} ${1000 + at}`, ...kinds[at % kinds.length] }));
      await write((tx) => tx.insert(Revocation, rows));
      expect(await node.get(Database).findAll(Revocation, { id: rows.map(({ id }) => id) }, { orderBy: 'id' })).toEqual(
        rows,
      );
    }
  });
});
