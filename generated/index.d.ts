// Generated from openapi/ by `make generate`. Do not edit.

import type * as catalog from './catalog.js';
import type * as credentials from './credentials.js';
import type * as dataPlane from './data-plane.js';
import type * as joining from './joining.js';
import type * as management from './management.js';
import type * as negotiations from './negotiations.js';
import type * as notary from './notary.js';
import type * as transferData from './transfer-data.js';
import type * as transfers from './transfers.js';

export type DocumentName = 'catalog' | 'credentials' | 'data-plane' | 'joining' | 'management' | 'negotiations' | 'notary' | 'transfer-data' | 'transfers';
export type Paths = catalog.paths & credentials.paths & dataPlane.paths & joining.paths & management.paths & negotiations.paths & notary.paths & transferData.paths & transfers.paths;
export type Operations = catalog.operations & credentials.operations & dataPlane.operations & joining.operations & management.operations & negotiations.operations & notary.operations & transferData.operations & transfers.operations;
export type Schemas = catalog.components['schemas'] & credentials.components['schemas'] & dataPlane.components['schemas'] & joining.components['schemas'] & management.components['schemas'] & negotiations.components['schemas'] & notary.components['schemas'] & transferData.components['schemas'] & transfers.components['schemas'];
