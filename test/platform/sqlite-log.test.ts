import { renameSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Environment } from '../../src/platform/config/environment.js';
import { NodeSettings } from '../../src/platform/config/node-settings.js';
import { CommitInDoubt } from '../../src/platform/database/database-errors.js';
import { CHECKPOINT_PAGES } from '../../src/platform/database/sqlite-checkpoints.js';
import { invalid } from '../../src/platform/refusal.js';
import { openDatabase } from '../../src/platform/node.js';
import { gate } from '../support/mock-server.js';
import { eventually, scratchFolder } from '../support/scratch.js';

/** An embedded database with nothing else at work on it, and a hold on the syncs of its log. */
async function embedded(folder = scratchFolder()) {
  const env = new Environment({ WAYBILL_DATA_DIR: folder });
  const warn = vi.fn();
  const database = await openDatabase([], env, new NodeSettings(env), { warn });
  onTestFinished(() => database.close());
  await database.migrate();
  const anyFile = await open(import.meta.filename);
  const datasync = vi.spyOn(Object.getPrototypeOf(anyFile), 'datasync');
  onTestFinished(() => datasync.mockRestore());
  await anyFile.close();
  const count = (options) => database.write((tx) => tx.increment('count', 1), options);
  return { database, datasync, count, warn, log: join(folder, 'waybill.sqlite-wal') };
}

test('a write is neither acknowledged nor shown to a reader until its log is synced', async () => {
  const { database, datasync, count, log } = await embedded();
  const [disk, finished] = [gate(), []];
  datasync.mockImplementationOnce(() => disk.passed);
  const write = count().finally(() => finished.push('write'));
  await eventually(() => expect(datasync).toHaveBeenCalledOnce());
  const read = database.counter('count').finally(() => finished.push('read'));
  expect((await datasync.mock.contexts[0].stat()).ino).toBe(statSync(log).ino);
  await nextTurn();
  expect(finished).toEqual([]);
  disk.open();
  expect([await write, await read]).toEqual([1, 1]);
});

test('the writes that arrive during one sync share the next', async () => {
  const { datasync, count } = await embedded();
  const disk = gate();
  datasync.mockImplementationOnce(() => disk.passed);
  const writes = [count()];
  await eventually(() => expect(datasync).toHaveBeenCalledOnce());
  for (let index = 0; index < 5; index++) await nextTurn(writes.push(count()));
  disk.open();
  expect(await Promise.all(writes)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(datasync).toHaveBeenCalledTimes(2);
});

test('an expendable write has no sync of its own, and takes none from a write that shares its commit', async () => {
  const { datasync, count } = await embedded();
  expect(await count({ expendable: true })).toBe(1);
  expect(datasync).not.toHaveBeenCalled();
  await Promise.all([count({ expendable: true }), count(), count({ expendable: true })]);
  expect(datasync).toHaveBeenCalledOnce();
});

test('after a failed sync, even an expendable write waits for the disk', async () => {
  const { datasync, count } = await embedded();
  datasync.mockRejectedValueOnce(new Error('EIO'));
  await expect(count()).rejects.toThrow(CommitInDoubt);
  await count({ expendable: true });
  expect(datasync).toHaveBeenCalledTimes(2);
});

test('a failed sync leaves its write in doubt, and no later write rests on that log', async () => {
  const { datasync, count, log } = await embedded();
  datasync.mockRejectedValueOnce(new Error('EIO'));
  await expect(count()).rejects.toThrow(CommitInDoubt);
  expect(statSync(log).size).toBeGreaterThan(0);
  expect(await count()).toBe(2);
  expect(statSync(log).size).toBe(0);
  expect(await count()).toBe(3);
});

test('the log that is synced is the one beside the database, when that is behind a symbolic link', async () => {
  const [real, linked] = [scratchFolder(), scratchFolder()];
  await (await open(join(real, 'waybill.sqlite'), 'w')).close();
  symlinkSync(join(real, 'waybill.sqlite'), join(linked, 'waybill.sqlite'));
  const { datasync, count } = await embedded(linked);
  await count();
  expect((await datasync.mock.contexts[0].stat()).ino).toBe(statSync(join(real, 'waybill.sqlite-wal')).ino);
});

test('nobody is shown a write whose sync has failed, until the log is mended, which a read sets off', async () => {
  const { database, datasync, count } = await embedded();
  const disk = gate();
  datasync.mockImplementation(() => disk.passed.then(() => Promise.reject(new Error('EIO'))));
  const write = expect(count()).rejects.toThrow(CommitInDoubt);
  await eventually(() => expect(datasync).toHaveBeenCalledOnce());
  const refused = (reading) => expect(reading).rejects.toThrow('the log cannot be synced: EIO');
  const waiting = refused(database.counter('count'));
  disk.open();
  await Promise.all([write, waiting]);
  await refused(database.write(() => Promise.reject(invalid('the count is 1 already'))));
  await refused(database.counter('count'));
  await refused(database.probe());
  datasync.mockReset();
  expect(await eventually(() => database.counter('count'))).toBe(1);
});

/** Commits a fifth of a checkpoint's pages. */
const fill = (database, name) =>
  database.write((tx) => tx.columns('INSERT INTO ballast VALUES (?, zeroblob(?)) RETURNING name', [name, FILL_BYTES]));
const FILL_BYTES = (CHECKPOINT_PAGES * 4096) / 5;

async function withBallast() {
  const opened = await embedded();
  await opened.database.engine.exclusively((runner) => runner.query('CREATE TABLE ballast (name, bytes)'));
  const { engine } = opened.database;
  return { ...opened, engine, pages: () => engine.writing.connection.pragma('wal_checkpoint(NOOP)')[0] };
}

test('commits go on while the log is copied, and then it is begun anew', async () => {
  const { database, engine, count, pages } = await withBallast();
  const disk = gate();
  const checkpoint = engine.checkpoints.checkpoint.bind(engine.checkpoints);
  const passes = vi.spyOn(engine.checkpoints, 'checkpoint');
  passes.mockImplementationOnce(() => disk.passed.then(checkpoint));
  for (let name = 0; name < 6; name++) await fill(database, name);
  expect([await count(), await count()]).toEqual([1, 2]);
  expect(passes).toHaveBeenCalledOnce();
  expect(pages()).toMatchObject({ checkpointed: 0 });

  disk.open();
  await eventually(async () => {
    await count();
    expect(pages().log).toBeLessThan(100);
  });
  expect(await database.columns('SELECT SUM(LENGTH(bytes)) AS bytes FROM ballast', [])).toEqual([
    { bytes: 6 * FILL_BYTES },
  ]);
});

test("after a checkpoint's failed sync, no later write rests on that log", async () => {
  const { database, engine, count, warn, log } = await withBallast();
  await engine.checkpoints.checkpoint();
  const { worker } = engine.checkpoints;
  const failure = { code: 'SQLITE_IOERR_FSYNC', message: 'disk I/O error' };
  vi.spyOn(worker, 'postMessage').mockImplementationOnce(() => setImmediate(() => worker.emit('message', failure)));
  for (let name = 0; name < 5; name++) await fill(database, name);
  await eventually(() => expect(warn).toHaveBeenCalled());
  await engine.checkpoints.copying;
  await count();
  expect(statSync(log).size).toBe(0);
});

test('a checkpoint thread that dies fails its checkpoint, and the next has a new one', async () => {
  const { engine, pages } = await withBallast();
  const file = engine.writing.connection.name;
  renameSync(file, `${file}.away`);
  await expect(engine.checkpoints.checkpoint()).rejects.toMatchObject({ code: 'SQLITE_CANTOPEN' });
  renameSync(`${file}.away`, file);
  await engine.checkpoints.checkpoint();
  expect(pages().checkpointed).toBe(pages().log);
});

test('checkpoints that fail are logged once and cost no write, and the log stays bounded', async () => {
  const { database, engine, warn, log } = await withBallast();
  vi.spyOn(engine.checkpoints, 'checkpoint').mockRejectedValue(new Error('no thread'));
  for (let name = 0; name < 24; name++) await fill(database, name);
  expect(warn.mock.calls).toEqual([[{ err: new Error('no thread') }, expect.stringMatching('a checkpoint failed')]]);
  expect(statSync(log).size).toBeLessThan(22 * FILL_BYTES);
  expect(await database.columns('SELECT COUNT(*) AS count FROM ballast', [])).toEqual([{ count: 24 }]);
});
