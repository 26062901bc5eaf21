import { Worker } from 'node:worker_threads';
import { packageFile } from '../../../platform/package.js';
import type { DISK_CALLS } from './disk-calls.js';

type Calls = typeof DISK_CALLS;
type Result = { value?: unknown; error?: { message: string } };

interface Waiting {
  readonly call: unknown[];
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
}

const SCRIPT = packageFile('dist/data-plane/landing/places/disk.worker.js');
const IDLE_MS = 30_000;

/**
 * Runs `DISK_CALLS` on a thread, and sends those of one turn of the event loop together. Through Node's own pool, the eight
 * calls for a small file cost several times what the file system does.
 */
export class DiskThread {
  private static readonly byDevice = new Map<number, DiskThread>();
  private running: { worker: Worker; idle: NodeJS.Timeout } | undefined;
  private gathered: Waiting[] = [];
  private readonly sent = new Map<number, Waiting[]>();
  private count = 0;

  /** Each file system has its own, so that a share which hangs holds up no other. */
  static of(device: number): DiskThread {
    if (!this.byDevice.has(device)) this.byDevice.set(device, new DiskThread());
    return this.byDevice.get(device)!;
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.gathered.push({ call: [name, ...args], resolve, reject }) === 1) setImmediate(() => this.send());
    });
  }

  private send(): void {
    const [{ worker }, batch] = [(this.running ??= this.start()), this.gathered];
    this.gathered = [];
    this.sent.set(++this.count, batch);
    worker.ref();
    worker.postMessage([this.count, batch.map(({ call }) => call)]);
  }

  private start(): NonNullable<DiskThread['running']> {
    const worker = new Worker(SCRIPT, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } });
    const idle = setTimeout(() => {
      if (this.sent.size > 0) return;
      this.running = undefined;
      void worker.terminate();
    }, IDLE_MS).unref();

    worker.on('message', ([id, results]: [number, Result[]]) => {
      for (const [index, { resolve, reject }] of this.sent.get(id)!.entries()) {
        const { value, error } = results[index]!;
        if (error) reject(Object.assign(new Error(error.message), error));
        else resolve(value as never);
      }
      this.sent.delete(id);
      idle.refresh();
      if (this.sent.size === 0) worker.unref();
    });
    worker.on('error', (error: Error) => {
      clearTimeout(idle);
      this.running = undefined;
      for (const { reject } of [...this.sent.values()].flat()) reject(error);
      this.sent.clear();
    });
    return { worker, idle };
  }
}
