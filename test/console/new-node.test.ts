import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { operatorOf } from './browsing.js';

/** By the menu's name, the forms that an empty page offers. */
const FORMS = {
  Partners: ['Join with a code', 'Invite a partner'],
  'Our datasets': ['Publish a dataset'],
  Subscriptions: [],
  Feeds: ['Add a feed'],
  Imports: ['Import CSV'],
  'Audit trail': [],
};

describeWith(['chromium'], "a new node's console", () => {
  test('has a menu by what the operator does, and pages and forms that work by keyboard, on a phone and in the dark', async () => {
    const user = await operatorOf(await startNode());
    const { page, dialog } = user;
    expect((await page.locator('nav > *').allTextContents()).join(' ')).toMatch(
      /Sending Our datasets Receiving .*Subscriptions Measurements .*Feeds Imports .*Evidence .*Audit trail In detail .*Negotiations Transfers/,
    );
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 360, height: 800 });
    await user.sees('Share something');
    await user.expectAccessible('the first steps');

    const focused = () => page.evaluate('document.activeElement.textContent');
    async function choose(name, key) {
      for (let presses = 0; presses < 40 && (await focused()) !== name; presses++) await page.keyboard.press(key);
      expect(await focused()).toBe(name);
      await page.keyboard.press('Enter');
    }
    for (const [name, openers] of Object.entries(FORMS)) {
      await choose('Menu', 'Shift+Tab');
      await choose(name, 'Tab');
      await page.locator('h1:focus', { hasText: name }).waitFor();
      await user.settled();
      await user.expectAccessible(name);
      for (const opener of openers) {
        await choose(opener, 'Tab');
        await dialog.locator(':focus').waitFor();
        await user.expectAccessible(opener);
        await choose('Cancel', 'Tab');
        await dialog.waitFor({ state: 'detached' });
        expect(await focused()).toBe(opener);
      }
    }
    expect(user.complaints).toEqual([]);
  });
});
