import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Notary1797000000003 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    notary_object: {
      columns: { docId: 'code', size: 'integer', storeKey: 'code' },
      primary: ['docId'],
      indexes: [['storeKey']],
    },
    notarisation: {
      columns: {
        id: 'integer',
        docId: 'code',
        size: 'integer',
        submitter: 'name',
        submittedAt: 'integer',
        acCode: 'code',
        network: 'name',
        durability: 'integer',
        restrictList: 'text',
        fileName: 'name?',
        mediaType: 'name',
        byNotary: 'flag',
        detail: 'code?',
      },
      primary: ['id'],
      indexes: [['docId'], ['durability']],
    },
    notary_listing: {
      columns: { reader: 'label', submittedAt: 'integer', notarisationId: 'integer', docId: 'code' },
      primary: ['reader', 'submittedAt', 'notarisationId'],
      indexes: [['docId', 'reader', 'submittedAt']],
    },
    gazette: {
      columns: { number: 'integer', id: 'code', proofId: 'code', signedAt: 'integer', lastId: 'integer' },
      primary: ['number'],
      unique: [['id']],
    },
    gazette_block: {
      columns: { cid: 'code', gazette: 'integer', isPublic: 'flag', parent: 'code?', bytes: 'bytes' },
      primary: ['cid'],
      indexes: [['gazette', 'isPublic', 'cid']],
    },
    gazette_stamp: {
      columns: { gazette: 'integer', calendar: 'name', confirmed: 'flag', timestamp: 'bytes' },
      primary: ['gazette', 'calendar'],
    },
  };
}
