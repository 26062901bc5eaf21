import { setTimeout as sleep } from 'node:timers/promises';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';

/** On standard error. Much of it is a partner's text, which must not steer the terminal. */
export const tell = (line: string): void => console.error(printable(line));

export const say = (line: string): void => console.log(printable(line));

export function show(heading: string, terms: string[]): void {
  for (const line of [heading, ...terms.map((term) => `  ${term}`)]) tell(line);
}

export const giveUp = (why: string): OperatorError => new OperatorError(printable(why));

type Process = Schemas['Negotiation'] | Schemas['Transfer'];

/** Waits until a negotiation or transfer is where it should be, and says what holds it up. */
export async function awaitState<P extends Process>(
  noun: string,
  read: () => Promise<P>,
  arrived: (process: P) => boolean,
  seconds: number,
): Promise<P> {
  const began = performance.now();
  for (let told = ''; ; await sleep(Math.min(500, 10 + (performance.now() - began) / 10))) {
    const process = await read();
    if (arrived(process)) return process;
    const last = process.history.findLast(({ state }) => state === 'TERMINATED');
    if (process.state === 'TERMINATED') {
      const reason = last?.reason?.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('; ');
      throw giveUp(`The ${last?.by} ended the ${noun}: ${reason ?? last?.code ?? 'it gave no reason'}`);
    }
    const error = process.history.at(-1)?.undelivered?.lastError;
    const holdUp = error ? `it cannot be reached: ${error}` : `the ${noun} is ${process.state}`;
    const waited = (performance.now() - began) / 1000;
    if (waited > seconds) {
      throw giveUp(`The partner has not answered in ${seconds} seconds, and ${holdUp}. Its id is ${process.id}.`);
    }
    if (waited > 2 && holdUp !== told) tell(`Waiting for the partner: ${(told = holdUp)}.`);
  }
}
