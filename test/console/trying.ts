import { expect } from 'vitest';
import { eventually } from '../support/scratch.js';

/** Words of the API that no form should show. */
const JARGON =
  /must match|\w\[\d|[a-z]\.[a-z]+[A-Z]|\b(source|into|tls|authentication)\.|RESTRICT_LIST|DURABILITY|HTTP 4/;

export const listAt = async (node, path) => (await node.operator.get(`/management/${path}`).expect(200)).body.items;

export const itemAt = async (node, path) => (await node.operator.get(`/management/${path}`).expect(200)).body;

/** Stops each write of the page, before it is sent (`Request`) or once the node has answered (`Response`). */
async function stopWrites(user, requestStage) {
  const session = (user.session ??= await user.page.context().newCDPSession(user.page));
  const stopped = [];
  const onPause = ({ requestId, request }) =>
    request.method === 'GET' || request.url.includes('/import-preview')
      ? session.send('Fetch.continueRequest', { requestId }).catch(() => undefined)
      : stopped.push(requestId);
  session.on('Fetch.requestPaused', onPause);
  await session.send('Fetch.enable', { patterns: [{ requestStage }] });
  return {
    first: () => eventually(() => expect(stopped).not.toEqual([])),
    /** Resolves to how many there were. */
    async drop() {
      for (const requestId of stopped) {
        await session.send('Fetch.failRequest', { requestId, errorReason: 'ConnectionReset' }).catch(() => undefined);
      }
      await session.send('Fetch.disable');
      session.off('Fetch.requestPaused', onPause);
      return stopped.length;
    },
  };
}

/** The fault is tied to this field, which has the focus. */
export async function expectFault(within, label, words) {
  const field = within.getByLabel(label, { exact: true });
  await field.and(within.locator('[aria-invalid]:focus')).waitFor();
  const text = await within.locator(`[id="${await field.getAttribute('id')}-fault"]`).textContent();
  expect(text).toContain(words);
  expect(text).not.toMatch(JARGON);
}

/**
 * Tries a form with each wrong value, Cancel in mid-flight, a second click and a lost reply, and then sends it again.
 * `shows` asserts what the node must hold after one submission. A form that is `gone` leaves with what it changed.
 * Resolves to the text that the dialog ends with, if it stays open.
 */
export async function tryForm(
  user,
  node,
  { at, row, opener, button = opener, names, values = {}, wrong = [], shows, gone, stays },
) {
  const { dialog, main, page } = user;
  const submit = dialog.getByRole('button', { name: button, exact: true });
  const changes = async () => (await listAt(node, 'audit?order=newest&limit=1'))[0]?.id;
  async function open() {
    const within = row ? main.getByRole('row').filter({ hasText: row }) : main;
    await within.getByRole('button', { name: opener, exact: true }).first().click();
    await user.fill(dialog, values);
  }
  await user.goTo(at);
  await open();
  if (names) expect(await dialog.getByRole('heading').textContent()).toContain(names);
  const before = await changes();
  for (const [label, value, words, right = values[label] ?? ''] of wrong) {
    await user.fill(dialog, { [label]: value });
    await submit.click();
    await expectFault(dialog, label, words);
    await user.fill(dialog, { [label]: right });
  }

  const unsent = await stopWrites(user, 'Request');
  await submit.click();
  await unsent.first();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await user.sees(/^Cancelled/);
  await unsent.drop();
  await page.locator('.notice button').click();
  expect(await changes(), `${opener}, refused and cancelled`).toBe(before);

  await open();
  const unanswered = await stopWrites(user, 'Response');
  await submit.click();
  await unanswered.first();
  // A periodic reading may take away the row of a form that is `gone`.
  await page.evaluate("document.querySelector('dialog button.primary')?.click()");
  expect(await unanswered.drop(), `${opener}, clicked twice`).toBe(1);
  if (gone) await dialog.waitFor({ state: 'detached' });
  await user.sees(/reply was lost\. .* may have/);
  await eventually(() => shows({ again: false }));
  if (gone) return page.locator('.notice button').click();

  await submit.click();
  const close = dialog.getByRole('button', { name: 'Close' });
  const text = stays && (await close.waitFor().then(() => dialog.innerText()));
  if (stays) await close.click();
  await dialog.waitFor({ state: 'detached' });
  await eventually(() => shows({ again: true }));
  return text;
}

/** As `tryForm`, for a form that changes nothing, and whose request goes to `url`. It is left open, to be sent again. */
export async function tryReading(user, { opener, button = opener, values = {}, url }) {
  const { dialog, page } = user;
  const held = [];
  await page.route(url, (route) => void held.push(route));
  async function send() {
    const count = held.length;
    await user.press(opener);
    await user.fill(dialog, values);
    await dialog.getByRole('button', { name: button, exact: true }).click();
    await eventually(() => expect(held).toHaveLength(count + 1));
  }
  await send();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await user.sees(/^Cancelled/);
  await page.locator('.notice button').click();

  await send();
  await page.evaluate("document.querySelector('dialog button.primary').click()");
  await held[1].abort('connectionreset');
  await dialog.getByText('The node does not answer.').waitFor();
  expect(held, `${opener}, clicked twice`).toHaveLength(2);
  await page.unroute(url);
}
