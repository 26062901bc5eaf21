// Generated from openapi/ by `make generate`. Do not edit.

import type * as dataPlane from './data-plane.js';
import type * as management from './management.js';
import type * as notary from './notary.js';
import type * as transferData from './transfer-data.js';
import type * as transfers from './transfers.js';

export type DocumentName = 'data-plane' | 'management' | 'notary' | 'transfer-data' | 'transfers';
export type Paths = dataPlane.paths & management.paths & notary.paths & transferData.paths & transfers.paths;
export type Operations = dataPlane.operations & management.operations & notary.operations & transferData.operations & transfers.operations;
export type Schemas = dataPlane.components['schemas'] & management.components['schemas'] & notary.components['schemas'] & transferData.components['schemas'] & transfers.components['schemas'];
