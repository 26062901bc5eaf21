// Prints by how much the peak of this process's memory rises during a large download.
import { readFileSync, rmSync } from 'node:fs';
import { Waybill } from 'waybill-client';

const bytesOf = (field: string) =>
  Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))![1]) * 1024;

const waybill = new Waybill({ url: process.env.NODE_URL!, token: process.env.TOKEN, ca: readFileSync('ca.crt') });
await waybill.checkLiveness();
const before = bytesOf('VmRSS');
const { size, verified, path } = await waybill.fetchDataset({
  connectorAddress: process.env.PARTNER_URL!,
  datasetId: 'large',
  file: 'large.bin',
  out: 'large.bin',
});
console.log(JSON.stringify({ size, verified, growth: bytesOf('VmHWM') - before }));
rmSync(path);
