export { checked } from './body.js';
export { dataPlane, DataPlaneModule } from './data-plane.module.js';
export { DELIVERY_LISTENER } from './delivery-recorder.js';
export { NotarisedDocuments } from './notarised-documents.js';
export { fromProvider, NO_SUCH_ROUTE, providerBody } from './provider-answers.js';
export { Inbox } from './push/inbox.js';
export { Delivery, deliveryView } from './tables/delivery.table.js';
