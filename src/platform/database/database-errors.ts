import { QueryFailedError, QueryRunnerAlreadyReleasedError } from 'typeorm';
import { codeOf, messageOf } from '../refusal.js';

/** The connection failed during COMMIT, so the write may or may not be there. */
export class CommitInDoubt extends Error {}

/** Marks a failure of the database's own connection, as against one of any other socket. */
export class DatabaseAway extends Error {}

export class DatabaseSilent extends DatabaseAway {}

/** SQLite's log holds a commit that may not be on disk. */
export class SyncFailed extends DatabaseAway {}

const PASSING =
  /^(SQLITE_(BUSY|LOCKED|IOERR|CANTOPEN)|PROTOCOL_|E(CONN|PIPE|TIMEDOUT)|ER_(LOCK_|SERVER_SHUTDOWN|QUERY_INTERRUPTED|CON_COUNT|CONNECTION_KILLED|CLIENT_INTERACTION_TIMEOUT|OPTION_PREVENTS|READ_ONLY))/;

/** Whether trying again later can help. */
export function isPassingTrouble(error: unknown): boolean {
  if ([CommitInDoubt, DatabaseAway, QueryRunnerAlreadyReleasedError].some((kind) => error instanceof kind)) return true;
  if (refusesWork(error) || failsToStore(error)) return true;
  if (messageOf(error) === 'Queue limit reached.') return true;
  // mysql2 calls an error fatal when it ends the connection.
  const { fatal, sqlState, errno } = (error ?? {}) as { fatal?: boolean; sqlState?: string; errno?: number };
  const fromDatabase = error instanceof QueryFailedError || sqlState !== undefined || /^SQLITE/.test(codeOf(error));
  // 1927 is MariaDB's "connection was killed", for which mysql2 has another name.
  return fatal === true || (fromDatabase && (PASSING.test(codeOf(error)) || errno === 1927));
}

/** Whether another transaction won a race. Running this one again will see what that one wrote. */
export function lostRace(error: unknown): boolean {
  return ['ER_LOCK_DEADLOCK', 'ER_DUP_ENTRY'].includes(codeOf(error));
}

/** The server is read-only (1290, 1792, 1836), or is a Galera node outside its cluster (1047). */
export const refusesWork = (error: unknown): boolean =>
  [1047, 1290, 1792, 1836].includes((error as { errno?: number } | undefined)?.errno ?? 0);

/** Whether a COMMIT is known to have failed before it took effect. Galera finds a conflict only then. */
export const rulesOutCommit = (error: unknown): boolean =>
  lostRace(error) || refusesWork(error) || isDiskFull(error) || codeOf(error) === 'ER_LOCK_WAIT_TIMEOUT';

/** Whether a new connection could do better than the one that failed so. */
export function isWrongServer(error: unknown): boolean {
  return refusesWork(error) || (error instanceof CommitInDoubt ? error.cause : error) instanceof DatabaseSilent;
}

const isDiskFull = (error: unknown): boolean =>
  ['SQLITE_FULL', 'ER_DISK_FULL', 'ER_DISK_FULL_NOWAIT', 'ER_RECORD_FILE_FULL'].includes(codeOf(error));

/** SQLite reports a quota, a limit on a file's size and a file system that has turned read-only alike, as a failed write. */
const failsToWrite = (error: unknown): boolean =>
  isDiskFull(error) ||
  /^(SQLITE_(IOERR_WRITE|READONLY)|ER_(ERROR_ON_WRITE|GET_ERRNO|OPEN_AS_READONLY))/.test(codeOf(error));

export const failsToSync = (error: unknown): boolean =>
  error instanceof SyncFailed || /^SQLITE_IOERR_(DIR_)?FSYNC$/.test(codeOf(error));

/** Whether the database's disk failed, as against its connection or a statement. */
export function failsToStore(error: unknown): boolean {
  const cause = error instanceof CommitInDoubt ? error.cause : error;
  return failsToWrite(cause) || failsToSync(cause);
}

/** Passing trouble, as a caller is told of it. */
export const troubleWith = (error: unknown): string =>
  isDiskFull(error)
    ? "the database's disk is full"
    : refusesWork(error) || failsToStore(error)
      ? 'the database takes no writes'
      : 'the database is away or busy';
