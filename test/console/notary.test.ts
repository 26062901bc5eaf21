import { expect, test } from 'vitest';
import { publish, saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { timeAuthority } from '../support/time-authority.js';
import { operatorOf } from './browsing.js';
import { expectFault, listAt, tryForm } from './trying.js';

const [DID, NAME] = ['did:web:partner.example', 'Öffentlicher Bericht.txt'];

describeWith(['chromium', 'openssl'], "the notary's page", () => {
  test('keeps a private file for those named and the operator, until the day that was chosen, with its stamp', async () => {
    const node = await startNode({ env: { WAYBILL_TSA_URL: (await timeAuthority()).url } });
    const user = await operatorOf(node);
    await tryForm(user, node, {
      ...{ at: 'notary', opener: 'Notarise a file', button: 'Notarise' },
      values: { File: [saved({ [NAME]: 'secret' })[NAME]], 'Keep it until': '2090-06-30', Businesses: DID },
      wrong: [
        ['Businesses', `${DID}\nacme`, '“Businesses”: "acme" is not'],
        ['Businesses', 'Acme Ltd', '"Acme Ltd" is not an id such as urn:unregistered:example::acme or did:web:'],
        ['Keep it until', '2020-01-01', 'or later'],
      ],
      shows: async () =>
        expect(await listAt(node, 'notarisations')).toMatchObject([{ durability: '2090-06-30T11:59:59.000Z' }]),
    });
    const [{ docId }] = await listAt(node, 'notarisations');
    await (await node.as(DID)).get(`/private/${docId}/`).expect(200);
    await (await node.as('did:web:other.example')).get(`/private/${docId}/`).expect(404);
    await user.sees('Jun 30, 2090');
    expect(await user.save('File')).toMatchObject({
      path: expect.stringContaining('ffentlicher Bericht.txt'),
      bytes: Buffer.from('secret'),
    });
    await user.press('Copy link');
    await user.sees(`/private/${docId}/`);
    const { id } = await publish(node);
    expect((await user.save('Time stamp')).bytes).toEqual(
      (await node.anonymous.get(`/gazette/${id}/proof.json.tsr`)).bytes,
    );

    await user.submit('Notarise a file', { File: [saved({ own: 'ours' }).own] }, 'Notarise');
    await user.sees('Waits for a gazette');
    expect(String((await user.save('File')).bytes)).toBe('ours');
    for (const search of [docId.slice(-12), 'öffentlich']) {
      await user.fill(user.main, { 'Search by name or address': search });
      await user.page.reload();
      await user.sees(NAME);
      expect(await user.main.getByRole('row').count(), search).toBe(2);
    }

    expect(await user.main.getByRole('button', { name: /remove|delete/i }).count()).toBe(0);
    expect((await node.operator.delete(`/private/${docId}/`)).status).toBeOneOf([404, 405]);
    const sooner = { File: [saved({ again: 'secret' }).again], 'Keep it until': '2080-06-30' };
    await user.submit('Notarise a file', sooner, 'Notarise');
    const kept = (await listAt(node, 'notarisations')).filter((one) => one.docId === docId);
    expect(kept.map(({ durability }) => durability.slice(0, 4)).sort()).toEqual(['2080', '2090']);
  });

  test('publishes for anyone only with nobody named and after a warning, and shows the day west of UTC', async () => {
    const node = await startNode();
    const user = await operatorOf(node, undefined, 'America/Los_Angeles');
    const notarise = async (values) => {
      await user.fill(user.dialog, values);
      await user.dialog.getByRole('button', { name: 'Notarise' }).click();
    };
    await user.open('Notary');
    await user.press('Notarise a file');
    await notarise({
      File: [saved({ open: 'open' }).open],
      'Keep it until': '2090-06-30',
      Businesses: DID,
      'Who may read it': { label: 'Anyone' },
    });
    await expectFault(user.dialog, 'Publish it for good', 'must be ticked');
    await notarise({ 'Publish it for good': true });
    await expectFault(user.dialog, 'Businesses', 'it would not be kept to these businesses');
    expect(await listAt(node, 'notarisations')).toEqual([]);
    await notarise({ Businesses: '' });
    await user.sees('Jun 30, 2090');
    const [docId] = (await node.anonymous.get('/public/').expect(200)).body;
    expect(String((await node.anonymous.get(`/public/${docId}/`).expect(200)).bytes)).toBe('open');
  });
});
