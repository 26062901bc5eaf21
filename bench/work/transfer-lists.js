import { unopened } from '../../dist/dataspace/domain/synchroniser.js';
import { Database } from '../../dist/platform/database/database.js';
import { Transfer } from '../../dist/transfers/transfer.table.js';
import { openNode } from '../../dist/waybill.js';
import { timed } from '../measure.js';
import { report } from '../report.js';
import { newFolder, startWaybill } from '../rig.js';
import { compare } from '../turns.js';

const ROWS = 100_000;

/** The worst for a filter is to match nothing, while each of its parts matches much. */
const FILTERS = [
  'role=consumer',
  'state=TERMINATED&role=consumer',
  'state=TERMINATED&agreementId=a',
  'agreementId=a&role=consumer',
  'agreementId=a&state=COMPLETED&role=consumer',
  'consumerPid=x&state=COMPLETED&role=provider',
  'agreementId=a&state=COMPLETED&role=provider',
];

export async function transferLists() {
  const WAYBILL_DATA_DIR = newFolder();
  const opened = await openNode({ variables: { WAYBILL_DATA_DIR, WAYBILL_LOG_LEVEL: 'silent' } });
  const rows = Array.from({ length: ROWS }, (_, index) => ({
    ...unopened('provider', index % 2 ? 'COMPLETED' : 'TERMINATED'),
    id: `p${index}`,
    providerPid: `p${index}`,
    consumerPid: `c${index}`,
    counterpartyId: 'partner',
    agreementId: index % 2 ? 'a' : 'b',
    format: 'HttpData-PULL',
    peerAddress: '',
    createdAt: 0,
  }));
  await opened.get(Database).write((tx) => tx.insert(Transfer, rows));
  await opened.close();

  const node = await startWaybill({ WAYBILL_DATA_DIR });
  const listTime = (filter) => () => timed(() => node.call(`/management/transfers?${filter}`));
  const { '': plain, ...filtered } = await compare(
    Object.fromEntries(['', ...FILTERS].map((filter) => [filter, listTime(filter)])),
    { warmUps: 30 },
  );
  await node.stop();
  report('the slowest filter of 100,000 transfers', {
    ours: Math.max(...Object.values(filtered)),
    unit: 'ms',
    reference: 'the plain list',
    theirs: plain,
  });
}
