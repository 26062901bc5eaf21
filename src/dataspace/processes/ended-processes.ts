import { above, type Match, under } from '../../platform/database/condition.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Run } from '../../platform/jobs/scheduler.js';
import { Message } from '../../platform/outbox/message.table.js';
import type { ProcessStore } from './process-store.js';
import { type DspProcess, HistoryRow } from './process.table.js';

const STEP = 200;

/** Dates and removes the processes of one kind that have ended. */
export class EndedProcesses<State extends string, Process extends DspProcess<State>> {
  constructor(private readonly store: ProcessStore<State, Process>) {}

  /** One that an earlier release ended gets the time of its last move. */
  async date(run: Run): Promise<void> {
    const { entity, machine } = this.store.kind;
    for await (const page of this.pages({ endedAt: null })) {
      const ended = page.filter(({ state }) => machine.isFinal(state));
      if (ended.length === 0) continue;
      await run.write(async (tx) => {
        for (const { id, createdAt } of ended) {
          const last = await tx.find(HistoryRow, { transferId: id }, { orderBy: 'serial', descending: true });
          await tx.update<DspProcess>(entity, { id }, { endedAt: last?.move.at ?? createdAt });
        }
      });
    }
  }

  /** Removes those that ended before a time, with their moves and unsent messages, if `release` lets each go. */
  async remove(
    run: Run,
    before: number,
    release: (tx: Transaction, process: Process) => Promise<boolean>,
  ): Promise<void> {
    for await (const page of this.pages({ endedAt: under(before) })) {
      for (const process of page) {
        const { id } = process;
        await run.write(async (tx) => {
          if (!(await this.store.lock(tx, id)) || !(await release(tx, process))) return;
          await this.store.messages.withdraw(tx, await this.store.messages.inLanes(tx, [id]));
          await tx.delete(Message, { ref: id });
          await tx.delete(HistoryRow, { transferId: id });
          await tx.delete<DspProcess>(this.store.kind.entity, { id });
        });
      }
    }
  }

  private async *pages(match: Match<DspProcess>): AsyncIterable<Process[]> {
    const { services, kind } = this.store;
    for (let after = 0; ;) {
      const later = { ...match, serial: above(after) } as Match<Process>;
      const page = await services.database.findAll(kind.entity, later, { orderBy: 'serial', limit: STEP });
      if (page.length === 0) return;
      yield page;
      after = page.at(-1)!.serial;
    }
  }
}
