import { dataOf, type WaybillClient } from '../../client/index.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { DAY } from '../../platform/time/instant.js';
import { say } from '../get/progress.js';
import { withOperator } from '../node-client.js';
import type { LookOptions } from './collections.js';

/** As monitors in the manner of Nagios read them. */
const EXIT_CODES = { ok: 0, troubled: 1, down: 2 };
/** The node renews its own certificate at 30 days, and ACME clients do at a third of its life. */
const CERTIFICATE_WARNING_MS = 10 * DAY;
const PATIENCE_MS = 20_000;

interface Status extends Partial<Pick<Schemas['NodeDescription'], 'id' | 'url' | 'version' | 'certificateValidUntil'>> {
  readonly status: keyof typeof EXIT_CODES;
  /** Each in a sentence. */
  readonly problems: string[];
  readonly troubles?: Schemas['Trouble'][];
}

export async function printStatus({ json, node }: LookOptions): Promise<void> {
  const found = await withOperator(node, statusOf).catch((error: unknown): Status => {
    if (error instanceof OperatorError) return { status: 'down', problems: [error.message] };
    if ((error as Error).name !== 'TimeoutError') throw error;
    return { status: 'down', problems: [`The node has not answered in ${PATIENCE_MS / 1000} seconds.`] };
  });
  const { status, id, url, version, problems } = found;
  process.exitCode = EXIT_CODES[status];
  if (json) return console.log(JSON.stringify(found, null, 2));
  say(`${status.toUpperCase()}: ${id ? `${id} at ${url}, version ${version}` : problems.shift()}`);
  for (const problem of problems) say(`  ${problem}`);
}

async function statusOf(client: WaybillClient): Promise<Status> {
  const init = { signal: AbortSignal.timeout(PATIENCE_MS) };
  const { id, url, version, certificateValidUntil } = await dataOf(client.GET('/management/node', init));
  const node = { id, url, version, certificateValidUntil };
  // A proxy may keep this route to itself, so only its 503 counts.
  const ready = await client.GET('/health/ready', init);
  if (ready.response.status === 503) {
    return { status: 'down', ...node, problems: [`It is not ready: ${ready.error?.detail}`] };
  }

  const [{ items: troubles }, { doubt }, forks] = await Promise.all([
    dataOf(client.GET('/management/troubles', init)),
    dataOf(client.GET('/management/clock', init)),
    dataOf(client.GET('/management/forks', init)),
  ]);
  const left = Date.parse(certificateValidUntil) - Date.now();
  const recent = forks.items.filter(({ noticedAt }) => Date.parse(noticedAt) > Date.now() - 7 * DAY);
  const problems = [
    ...troubles.map(inWords),
    ...(doubt ? [`The clock is in doubt: ${doubt}`] : []),
    ...(left < CERTIFICATE_WARNING_MS ? [`The TLS certificate is valid only until ${certificateValidUntil}`] : []),
    ...recent.map(({ notaryId, reason }) => `The gazettes of ${notaryId} have forked: ${reason}`),
  ];
  return { status: problems.length > 0 ? 'troubled' : 'ok', ...node, problems, troubles };
}

function inWords({ kind, lane, failed, since, lastError }: Schemas['Trouble']): string {
  const what = kind === 'measurement' ? 'destination' : kind;
  return `${what} ${lane}, since ${since}${failed ? ', given up' : ''}: ${lastError ?? 'it is not getting through'}`;
}
