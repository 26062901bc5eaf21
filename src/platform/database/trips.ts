interface Queued<Statement> {
  readonly statement: Statement;
  readonly resolve?: (result: unknown) => void;
  readonly reject?: (error: unknown) => void;
}

/**
 * Takes one transaction's statements to a database that is elsewhere, in their order and in few trips. A statement whose
 * answer nobody needs waits for one whose answer somebody does. After a failure nothing more is sent.
 */
export class Trips<Statement> {
  /** Whether the database has heard of the transaction. */
  begun = false;
  private queued: Queued<Statement>[] = [];
  private isDue = false;
  private last: Promise<void> = Promise.resolve();
  private failure: { error: unknown } | undefined;

  /** `send` resolves to one result for each statement, and stops at the first that fails. */
  constructor(private readonly send: (statements: Statement[]) => Promise<unknown[]>) {}

  tell(statement: Statement): void {
    this.queued.push({ statement });
  }

  ask<Result>(statement: Statement): Promise<Result> {
    if (!this.isDue) this.last = this.last.then(() => this.travel());
    this.isDue = true;
    return new Promise((resolve, reject) => {
      this.queued.push({ statement, resolve: resolve as Queued<Statement>['resolve'], reject });
    });
  }

  /** Sends nothing more, and resolves once no trip is under way. */
  abandon(error: unknown): Promise<void> {
    this.failure ??= { error };
    return this.last;
  }

  private async travel(): Promise<void> {
    const { queued } = this;
    [this.queued, this.isDue] = [[], false];
    try {
      if (this.failure) throw this.failure.error;
      this.begun = true;
      const results = await this.send(queued.map(({ statement }) => statement));
      queued.forEach(({ resolve }, index) => resolve?.(results[index]));
    } catch (error) {
      this.failure ??= { error };
      for (const { reject } of queued) reject?.(error);
    }
  }
}
