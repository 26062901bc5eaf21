import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { operatorOf } from './browsing.js';

describeWith(['chromium'], "a destination's backlog", () => {
  test('names what has failed, and lets the operator discard one or all', async () => {
    const node = await startNode();
    const { submit, reaches, addDestination } = await plant(node);
    const { backlog } = await addDestination({ url: (await mockServer(() => 400)).url });
    const ids = [await submit(), await submit(), await submit()];
    for (const id of ids) await reaches(id, 'failed');

    const user = await operatorOf(node);
    await user.open('Destinations');
    await user.sees(`Given up on measurement ${ids[0]}`);
    await user.submit('Discard', {}, 'Discard');
    expect(await backlog()).toMatchObject({ failed: 2 });
    await user.submit('Discard all failed', {}, 'Discard');
    await user.sees('up to date');
  });
});
