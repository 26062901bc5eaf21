import { readFileSync } from 'node:fs';
import { Waybill } from 'waybill-client';

// Your own node, which deals with the partner's for you.
const waybill = new Waybill({ url: process.env.NODE_URL!, token: process.env.TOKEN, ca: readFileSync('ca.crt') });
const connectorAddress = process.env.PARTNER_URL!;

for await (const dataset of waybill.readPartnerCatalog({ connectorAddress })) {
  console.log(dataset.id, dataset.offers[0]?.terms.join(' '));
}

// Agrees to the terms, downloads the file, saves its evidence beside it, and has that checked.
const file = await waybill.fetchDataset({ connectorAddress, datasetId: 'report', out: 'report.pdf' });
console.log(file.verdict.summary);
