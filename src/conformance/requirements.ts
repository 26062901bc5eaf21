import type { Options } from './settings.js';

type Given = Pick<Options, 'dataset' | 'agreement' | 'network' | 'token' | 'notaryToken'>;

/** The options without which a suite cannot begin. */
const REQUIRED = {
  catalog: () => ({}),
  negotiations: ({ dataset }) => ({ dataset }),
  transfers: ({ agreement }) => ({ agreement }),
  'transfer-data': () => ({}),
  notary: ({ network, token, notaryToken }) => ({ network, token: notaryToken || token }),
} satisfies Record<string, (given: Given) => Record<string, string | undefined>>;

export type SuiteName = keyof typeof REQUIRED;

export const SUITE_NAMES = Object.keys(REQUIRED) as SuiteName[];

/** The flag of the first option that the suite lacks. */
export function lackOf(suite: SuiteName, given: Given): string | undefined {
  const [name] = Object.entries(REQUIRED[suite](given)).find(([, value]) => !value) ?? [];
  return name && `--${name}`;
}
