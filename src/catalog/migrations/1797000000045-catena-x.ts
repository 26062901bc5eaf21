import type { QueryRunner } from 'typeorm';
import { bareTerm, CATENA_X_OPERANDS } from '../../evidence/policy-vocabulary.js';
import { TableMigration } from '../../platform/database/table-migration.js';
import { mapStrings } from '../../platform/json/fields.js';
import type { Negotiated } from '../../dataspace/agreements/agreement.table.js';
import { permissionAt } from '../../dataspace/domain/policy-evaluation.js';

/** The only terms of Catena-X that a release had understood, in the spellings that it knew. */
const UNDERSTOOD =
  /^(cx-policy:|https:\/\/w3id\.org\/catenax\/2025\/9\/policy\/)?(UsagePurpose|FrameworkAgreement|ContractReference)$/;

/** Datasets get properties. An agreement that waited for the operator goes on waiting, and one whose text names an end now ends then. */
export class CatenaX1797000000045 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { dataset: { properties: 'text?' } } as const;

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    const rows = (await runner.query("SELECT id, negotiated FROM agreement WHERE negotiated LIKE '%leftOperand%'")) as {
      id: string;
      negotiated: string;
    }[];
    for (const { id, negotiated: text } of rows) {
      const stored = JSON.parse(text) as Negotiated;
      const unevaluated = new Set<string>();
      mapStrings(stored.policy, (term, [rules]) => {
        if (bareTerm(String(rules)) === 'obligation') return;
        if (CATENA_X_OPERANDS.includes(bareTerm(term)) && !UNDERSTOOD.test(term)) unevaluated.add(bareTerm(term));
      });
      const negotiated = { ...stored, earlier: { unevaluated: [...unevaluated] } };
      await runner.query('UPDATE agreement SET negotiated = ? WHERE id = ?', [JSON.stringify(negotiated), id]);

      const { end } = permissionAt(negotiated, stored.agreedAt);
      if (end === null) continue;
      const shorten = 'SET validUntil = ? WHERE (validUntil IS NULL OR validUntil > ?)';
      await runner.query(`UPDATE agreement ${shorten} AND id = ?`, [end, end, id]);
      await runner.query(
        `UPDATE transfer ${shorten} AND agreementId = ? AND state NOT IN ('COMPLETED', 'TERMINATED')`,
        [end, end, id],
      );
    }
  }
}
