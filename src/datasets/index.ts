export { type Content, type SourceBody, SourceFailure } from './dataset-kind.js';
export { DatasetKinds } from './dataset-kinds.js';
export { DatasetsModule } from './datasets.module.js';
export { answerBody, labelsIn } from './http/answer-body.js';
export { isClosed, narrow, type Selection, selectionOf, understood } from './measurements/selection.js';
