export { listOf } from './domain/notarisation-terms.js';
export { Downloads, missing } from './downloads.js';
export { Proofs } from './gazette/proofs.js';
export { NotarisationSearch } from './notarisation-search.js';
export { NotarisationWriter } from './notarisation-writer.js';
export { notary, NotaryModule } from './notary.module.js';
export { StoredObjects } from './stored-objects.js';
export { StoredObject } from './tables/stored-object.table.js';
