import { expect, test } from 'vitest';
import { catalogStatus } from '../support/joining.js';
import { describeWith } from '../support/needs.js';
import { agreed, negotiating, offering, useIf, when } from '../support/negotiating.js';
import { eventually } from '../support/scratch.js';
import { holderOf, receiptsOf } from '../support/sharing.js';
import { subscribingPair } from '../support/subscribing.js';
import { operatorOf } from './browsing.js';
import { itemAt, listAt, tryForm, tryReading } from './trying.js';

describeWith(['chromium'], 'a provider with a partner', () => {
  test("sees how a request's terms differ from the offer, and accepts, counters or refuses", async () => {
    const pair = await subscribingPair();
    const { provider: node } = pair;
    const policy = { ...useIf(when('purpose', 'eq', 'audit')), prohibition: [{ action: 'distribute' }] };
    const wanted = await offering(node, { approval: 'manual', policy }, { title: 'Boiler' });
    const request = () => negotiating(pair, { ...wanted, policy: useIf(when('purpose', 'eq', 'resale')) });
    const accepted = await request();
    const user = await operatorOf(node);
    await user.sees('on “Boiler”, on other terms than ours');
    expect([
      await user.main.locator('del').allTextContents(),
      await user.main.locator('ins').allTextContents(),
    ]).toEqual([['May use if purpose is audit.', 'May not distribute.'], ['May use if purpose is resale.']]);
    expect(await user.main.getByRole('button', { name: 'Approve' }).count()).toBe(0);
    await tryForm(user, node, {
      ...{ at: '', opener: 'Accept their terms…', button: 'Accept their terms', gone: true },
      shows: async () =>
        expect(await listAt(node, 'agreements')).toMatchObject([{ terms: ['May use if purpose is resale.'] }]),
    });
    await accepted.asConsumer.reaches('FINALIZED');

    const countered = await request();
    await user.goTo(`negotiations/${countered.asProvider.id}`);
    await user.press('Offer our terms');
    expect(await countered.asConsumer.reaches('OFFERED')).toMatchObject({
      ownTerms: ['May use if purpose is resale.'],
    });
    await tryForm(user, node, {
      ...{ at: `negotiations/${countered.asProvider.id}`, opener: 'Withdraw', names: '“Boiler”', gone: true },
      values: { Reason: 'Too late' },
      wrong: [['Reason', 'x'.repeat(17_000), '“Reason” is longer than']],
      shows: async () =>
        expect((await countered.asConsumer.view()).history.at(-1)).toMatchObject({
          state: 'TERMINATED',
          reason: ['Too late'],
        }),
    });
  });

  test('suspends, completes and ends transfers, and removes an agreement and a partner', async () => {
    const pair = await subscribingPair();
    const { provider: node, consumer } = pair;
    const { agreementId, transfer } = await agreed(pair, {}, { title: 'Boiler', source: { kind: 'measurements' } });
    const user = await operatorOf(node);
    async function started() {
      const side = await transfer();
      const at = `transfers/${(await side.reaches('STARTED')).providerPid}`;
      const { client, path } = holderOf(node, await side.view());
      return { ...side, at, pull: async () => (await client.get(path)).status };
    }
    const ended = async (side, state) =>
      expect([(await side.view()).state, await side.pull()]).toEqual([
        state,
        expect.toSatisfy((status) => status >= 400),
      ]);

    const first = await started();
    await user.open('Transfers');
    await user.follow('Boiler');
    expect(await first.pull()).toBe(200);
    await tryForm(user, node, {
      at: first.at,
      opener: 'Suspend',
      values: { Reason: 'Repairs' },
      wrong: [['Reason', 'x'.repeat(17_000), '“Reason” is longer than']],
      names: `“Boiler” to ${consumer.id}`,
      gone: true,
      shows: () => ended(first, 'SUSPENDED'),
    });
    expect((await first.view()).history.at(-1).reason).toEqual(['Repairs']);
    const partner = await operatorOf(consumer);
    await partner.goTo(`transfers/${first.id}`);
    await partner.sees('unless the partner holds it');
    await partner.press('Resume');
    await partner.sees('Held by the partner');
    await partner.sees('The partner refused it.');
    expect(await partner.main.innerText()).not.toMatch(/crossed|same move|suspended by us/i);
    await partner.page.close();
    expect(await first.until(({ pending }) => expect(pending).toEqual([]))).toMatchObject({ state: 'SUSPENDED' });
    await user.press('Resume');
    await first.reaches('STARTED');
    await user.submit('Suspend', { 'Hold it, so that the partner cannot resume it': false }, 'Suspend');
    await user.sees('the partner can resume it');
    await first.reaches('SUSPENDED');
    await first.command('start').expect(200);
    await first.reaches('STARTED');
    await first.command('suspension').expect(200);
    await first.reaches('SUSPENDED');
    await user.press('Hold');
    await user.sees('Held: only this side can resume it.');
    await first.command('start');
    expect(await first.until(({ pending }) => expect(pending).toEqual([]))).toMatchObject({ state: 'SUSPENDED' });
    await user.press('Resume');
    await first.reaches('STARTED');
    await tryForm(user, node, { at: first.at, opener: 'Complete', gone: true, shows: () => ended(first, 'COMPLETED') });
    const receipts = await receiptsOf(node, { path: `/management/${first.at}` });
    expect(receipts.map(({ bytes }) => bytes).join()).toContain('Repairs');

    const second = await started();
    await tryForm(user, node, {
      at: second.at,
      opener: 'Terminate',
      values: { Reason: 'Audit' },
      wrong: [['Reason', 'x'.repeat(17_000), '“Reason” is longer than']],
      gone: true,
      shows: () => ended(second, 'TERMINATED'),
    });
    expect((await second.view()).history.at(-1).reason).toEqual(['Audit']);
    await eventually(async () => {
      const [docId] = (await itemAt(node, second.at)).receipts;
      expect(String((await node.operator.get(`/management/${second.at}/receipts/${docId}`)).bytes)).toContain('Audit');
    });

    const third = await started();
    const waiting = await negotiating(pair, await offering(node, { approval: 'manual' }));
    await tryForm(user, node, {
      at: 'partners',
      opener: 'Remove',
      names: consumer.id,
      gone: true,
      shows: () => ended(third, 'TERMINATED'),
    });
    await waiting.asProvider.reaches('TERMINATED');
    expect([await catalogStatus(consumer, node), await itemAt(node, `agreements/${agreementId}`)]).toMatchObject([
      502,
      { inForce: false },
    ]);
    await tryForm(user, node, {
      ...{ at: 'partners', opener: 'Add a partner', button: 'Add' },
      values: { 'Its id': consumer.id, 'Its address': consumer.url },
      wrong: [
        ['Its address', 'partner.example', 'must be a whole address'],
        ['Its certificate authority', 'no PEM', '“Its certificate authority” must be one or more certificates'],
      ],
      shows: async () => expect(await catalogStatus(consumer, node)).toBe(200),
    });
    const partners = await listAt(node, 'partners');
    await tryReading(user, { opener: 'Check', url: '**/check' });
    await user.dialog.getByRole('button', { name: 'Check' }).click();
    await user.sees('It knows this node');
    expect(await listAt(node, 'partners')).toEqual(partners);
    await user.page.keyboard.press('Escape');

    const fourth = await started();
    await tryForm(user, node, {
      at: 'agreements',
      opener: 'Remove',
      names: `${consumer.id} on “Boiler”`,
      gone: true,
      shows: () => ended(fourth, 'TERMINATED'),
    });
    await node.operator.get(`/management/${first.at}/evidence`).expect(200);

    await tryForm(user, node, {
      ...{ at: 'partners', opener: 'Change', names: consumer.id },
      values: {
        'How this node proves itself there': { label: 'A fixed token' },
        'The Authorization header': 'Bearer x',
      },
      wrong: [['The Authorization header', 'ä', 'must be in plain ASCII']],
      shows: async () =>
        expect(await listAt(node, 'partners')).toMatchObject([
          { address: consumer.url, authentication: { kind: 'header' } },
        ]),
    });
  });
});
