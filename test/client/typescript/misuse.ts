// Compiled against the installed package. Were its types lost on the way, these mistakes would pass.
import { Waybill } from 'waybill-client';

const waybill = new Waybill({ url: 'https://localhost:8443' });

// @ts-expect-error There is no such operation.
await waybill.goNowhere();
// @ts-expect-error The body lacks required members.
await waybill.createAgreement({ id: 'first-agreement' });
// @ts-expect-error The path needs its parameter.
await waybill.readPublic();
// @ts-expect-error The query needs an address.
await waybill.readPartnerCatalog({});
// @ts-expect-error A gazette has no such member.
console.log((await waybill.publishGazette()).colour);
// @ts-expect-error Nor has a transfer.
for await (const transfer of waybill.listTransfers()) console.log(transfer.colour);
// @ts-expect-error There is no such order.
await waybill.submitCsv('', { dateOrder: 'ydm' });

console.log((await waybill.listTransfers({ state: 'STARTED', timeoutMs: 1000 })).items[0]?.id);
