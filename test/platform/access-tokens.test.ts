import { expect, test } from 'vitest';
import { AccessTokens } from '../../src/platform/outbound/access-tokens.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';

test.each(['began', 'joined'])(
  'a caller who %s a fetch of a token and gives up ends only its own wait',
  async (role) => {
    const [tokens, answer, leaving] = [(await startNode()).get(AccessTokens), gate(), new AbortController()];
    const issuer = await mockServer(() => answer.passed.then(() => ({ body: { access_token: 'granted' } })));
    const client = { tokenUrl: issuer.url, clientId: 'node', clientSecret: 'secret' };
    const first = role === 'joined' && tokens.get(client);
    const [left, stayed] = [
      tokens.get(client, leaving.signal),
      first || tokens.get(client, new AbortController().signal),
    ];
    await eventually(() => expect(issuer.requests).toHaveLength(1));

    leaving.abort();
    await expect(left).rejects.toThrow('cut off');
    answer.open();
    expect([await stayed, await tokens.get(client), issuer.requests.length]).toEqual(['granted', 'granted', 1]);
  },
);
