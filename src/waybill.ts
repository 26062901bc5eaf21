import { catalog } from './catalog/index.js';
import { credentials } from './credentials/index.js';
import { dataPlane } from './data-plane/index.js';
import { datasets } from './datasets/index.js';
import { dataspace } from './dataspace/dataspace.module.js';
import { joining } from './joining/joining.module.js';
import { negotiations } from './negotiations/index.js';
import { notary } from './notary/index.js';
import { type NodeOptions, WaybillNode } from './platform/node.js';
import { receipts } from './receipts/receipts.module.js';
import { subscriptions } from './subscriptions/subscriptions.module.js';
import { transferData } from './transfer-data/index.js';
import { transfers } from './transfers/index.js';

export const FEATURES = [
  dataspace,
  credentials,
  catalog,
  negotiations,
  transfers,
  transferData,
  notary,
  datasets,
  dataPlane,
  receipts,
  subscriptions,
  joining,
];

export const openNode = (options: NodeOptions): Promise<WaybillNode> => WaybillNode.open(FEATURES, options);
