import type { Schemas } from '#generated/index.js';

export function describeGap({ cause, count, exact, from, to }: Schemas['Gap']): string {
  if (cause === 'restore') return 'the provider was restored from a backup, and has lost what it had accepted since';
  const period = from?.startsWith('0000') ? `by ${to}` : `from ${from} to ${to}`;
  return `retention removed ${exact ? '' : 'up to '}${count} of the measurements taken ${period}`;
}

export function describeInboxGap({ cause, count, from, to, pushedAgain }: Schemas['InboxGap']): string {
  const bodies = `${count} of the deliveries, which arrived from ${from} to ${to}`;
  return cause === 'lost'
    ? `this node was restored from a backup, and has lost ${bodies}${pushedAgain ? ', but the provider has pushed their measurements again' : ''}`
    : `this node no longer keeps ${bodies}`;
}
