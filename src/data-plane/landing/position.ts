/** How far an owner has got. Its caller stores it as text. */
export interface Position {
  readonly shape?: 'files' | 'feed' | 'body';
  readonly cursor?: string;
  /** The transfer in which it was reached. */
  readonly transferId?: string;
  /** How many folders deep the place's file system was mounted. */
  readonly mountDepth?: number;

  /** Files: counts the passes through the provider's list, each from its beginning. */
  readonly pass?: number;
  readonly passAt?: number;
  /** Files: the most seconds for which the next list may wait. It is short while the provider is still looking. */
  readonly patience?: number;
  /** Files: some that could not land found no room on the list, so only another pass finds them. */
  readonly overflowed?: boolean;

  /** Feed: the provider knows `wait` and `all`. */
  readonly waits?: boolean;
  readonly finished?: boolean;
  /** Feed: the time in the name of the newest file. */
  readonly namedAt?: number;
  /** Feed: that file is not known to have landed, so the next takes its name. */
  readonly naming?: boolean;

  /** Body: the address of what landed last. */
  readonly docId?: string;
  /** Body: every pull in this transfer gives the same bytes. */
  readonly fixed?: boolean;
}

export const readPosition = (text: string | null): Position => (text ? (JSON.parse(text) as Position) : {});

/** A cursor comes from the provider, and is stored. */
export const isCursor = (text: string): boolean => /^[!-~]{1,1500}$/.test(text);
