export { type Content, type SourceBody, SourceFailure } from './dataset-kind.js';
export { DatasetKinds } from './dataset-kinds.js';
export { datasets, DatasetsModule } from './datasets.module.js';
export { SMALL_FILE_BYTES } from './files/file-store.js';
export { gone, type Listing, mediaTypeOf, type Reading, SharedFiles, type SmallFile } from './files/shared-files.js';
export { PRESENT_SOURCES } from './files/source-users.js';
export { type FileVersion, keyOf } from './files/source.table.js';
export { answerBody, labelsIn } from './http/answer-body.js';
export { isClosed, narrow, type Selection, selectionOf, understood } from './measurements/selection.js';
