import { createHmac } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { negotiationWith } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { didNode, participant } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { operatorOf } from './browsing.js';
import { itemAt, listAt, tryForm } from './trying.js';

describeWith(['chromium'], 'an operator who sets a node up', () => {
  test("gets a webhook's secret although the reply was lost, and changes and removes the webhook", async () => {
    const [node, receiver] = [await startNode(), await mockServer(() => 503)];
    const [user, at] = [await operatorOf(node), 'webhooks'];
    const shown = await tryForm(user, node, {
      ...{ at, opener: 'Add a webhook', button: 'Add', values: { URL: receiver.url }, stays: true },
      wrong: [['URL', '', '“URL” must be filled in.']],
      shows: async () => expect(await listAt(node, at)).toHaveLength(1),
    });
    expect(shown).toContain(`secret of ${receiver.url}`);
    await tryForm(user, node, {
      ...{ at, opener: 'Change', names: receiver.url, values: { URL: `${receiver.url}/events` } },
      wrong: [['URL', 'mailto:a', '“URL” must be a URL']],
      shows: async () => expect(await listAt(node, at)).toMatchObject([{ url: `${receiver.url}/events` }]),
    });
    await negotiationWith(node, 'provider');
    await eventually(() => expect(receiver.requests).not.toEqual([]));
    const [{ headers, bytes }] = receiver.requests;
    const signing = createHmac('sha256', Buffer.from(/whsec_(\S+)/.exec(shown)[1], 'base64'));
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${bytes}`;
    expect(headers['webhook-signature']).toBe(`v1,${signing.update(signed).digest('base64')}`);
    await tryForm(user, node, {
      ...{ at, opener: 'Remove', names: `${receiver.url}/events`, gone: true },
      shows: async () =>
        expect((await node.operator.get('/metrics')).text).not.toMatch(/outbox_pending\{kind="webhook".*\} [1-9]/),
    });
  });

  test('confirms a clock that has jumped', async () => {
    const [node, { now }] = [await startNode(), Date];
    const later = vi.spyOn(Date, 'now').mockImplementation(() => now() + 366 * 86_400_000);
    onTestFinished(() => later.mockRestore());
    const present = { operator: await node.as('operator', 'management') };
    await tryForm(await operatorOf(node), present, {
      ...{ at: '', opener: 'Confirm the clock', gone: true },
      shows: async () => expect(await itemAt(present, 'clock')).not.toHaveProperty('doubt'),
    });
  });

  test('issues, imports, requests, revokes and removes credentials', async () => {
    const issuer = await participant();
    const node = await didNode({
      WAYBILL_DCP_CACHE_SECONDS: '0',
      WAYBILL_DCP_ISSUERS: JSON.stringify([{ id: issuer.did, types: ['MembershipCredential'] }]),
    });
    const [user, at] = [await operatorOf(node), 'credentials'];
    const download = user.page.waitForEvent('download', { timeout: 0 });
    await tryForm(user, node, {
      ...{ at, opener: 'Issue a credential', button: 'Issue', values: { 'The holder’s DID': node.id, Days: '30' } },
      wrong: [
        ['The holder’s DID', 'acme', '“The holder’s DID”'],
        ['Days', '1.5', 'must be a whole number'],
      ],
      shows: async ({ again }) => expect(await listAt(node, 'issued-credentials')).toHaveLength(again ? 2 : 1),
    });
    await user.sees('may be in the list too');
    await tryForm(user, node, {
      ...{
        at,
        opener: 'Import a credential',
        button: 'Import',
        values: { Credential: [await (await download).path()] },
      },
      wrong: [['Credential', [saved({ text: 'no JWT' }).text], 'not a signed JWT']],
      shows: async () => expect(await listAt(node, at)).toMatchObject([{ status: 'valid' }]),
    });
    await tryForm(user, node, {
      ...{ at, opener: 'Request a credential', button: 'Request', values: { 'The issuer’s DID': issuer.did } },
      wrong: [['The issuer’s DID', 'acme', '“The issuer’s DID”']],
      shows: async () => expect(await listAt(node, 'credential-requests')).toHaveLength(1),
    });
    await user.submit('Revoke', {}, 'Revoke');
    await user.sees(/^revoked$/);
    await tryForm(user, node, {
      ...{ at, opener: 'Revoke', names: `MembershipCredential of ${node.id}`, gone: true },
      shows: async () => expect(await listAt(node, at)).toMatchObject([{ status: 'credential-revoked' }]),
    });
    await tryForm(user, node, {
      ...{ at, opener: 'Remove', names: `from ${node.id}`, gone: true },
      shows: async () => expect(await listAt(node, at)).toEqual([]),
    });
  });
});
