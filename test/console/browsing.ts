import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'vitest';
import { SCOPES } from '../../src/platform/auth/caller.js';
import { visit } from '../support/browser.js';
import { scratchFolder } from '../support/scratch.js';

export const PAGES =
  ',measurements,datasets,catalog,subscriptions,feeds,imports,audit,negotiations,agreements,transfers,notary,verify,partners,destinations,webhooks,credentials'.split(
    ',',
  );

export const catalogAt = ({ url, id }) => `catalog/${encodeURIComponent(url)}/${encodeURIComponent(id)}`;

/** A user at a page, who knows things by their names. */
export function userAt({ page, complaints }) {
  const [main, dialog] = [page.getByRole('main'), page.getByRole('dialog')];
  const user = {
    page,
    complaints,
    main,
    dialog,
    sees: (text) => page.getByText(text).first().waitFor(),
    open: (name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).click(),
    follow: (name) => main.getByRole('link', { name }).first().click(),
    press: (name) => main.getByRole('button', { name, exact: true }).first().click(),
    /** Text is typed, a boolean ticks, a list of paths are files, and `{ label }` is an option. */
    async fill(within, values) {
      for (const [label, value] of Object.entries(values)) {
        const field = within.getByLabel(label, { exact: true });
        await field.evaluate((control) => control.closest('details')?.setAttribute('open', ''));
        if (typeof value === 'boolean') await field.setChecked(value);
        else if (Array.isArray(value)) await field.setInputFiles(value);
        else await (value.label ? field.selectOption(value) : field.fill(value));
      }
    },
    async submit(opener, values, button) {
      await user.press(opener);
      await user.fill(dialog, values);
      await dialog.getByRole('button', { name: button, exact: true }).click();
      await dialog.waitFor({ state: 'detached' });
    },
    /** By a button's name, or by what a function does. */
    async save(how) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        typeof how === 'string' ? user.press(how) : how(),
      ]);
      const path = join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return { path, bytes: readFileSync(path) };
    },
    /** Drops a file or a folder from the disk on a text. */
    async drop(text, path) {
      const { x, y } = await main
        .getByText(text)
        .scrollIntoViewIfNeeded()
        .then(() => main.getByText(text).boundingBox());
      const mouse = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await mouse.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data });
      }
    },
    async settled() {
      await main.getByRole('heading', { level: 1 }).waitFor();
      await page.waitForFunction(() => !globalThis.document.querySelector('.loading'));
    },
    async goTo(address) {
      await page.evaluate(
        (hash) => new Promise((done) => ((globalThis.location.hash = hash), setTimeout(done, 20))),
        `#/${address}`,
      );
      await user.settled();
    },
    /** axe finds nothing serious, and nothing reaches past the window's edge. */
    async expectAccessible(where) {
      if (!(await page.evaluate('Boolean(globalThis.axe)'))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      expect(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        where,
      ).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth'), where).toBeLessThanOrEqual(0);
    },
    /** In the dark at a phone's width, and then as it was. */
    async expectAccessibleEverywhere(where) {
      for (const [colorScheme, viewport] of [
        ['dark', { width: 360, height: 800 }],
        ['light', page.viewportSize()],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize(viewport);
        await user.expectAccessible(`${where} in ${colorScheme}`);
      }
    },
  };
  return user;
}

export async function operatorOf(node, scopes = SCOPES, zone = undefined) {
  const user = userAt(await visit(`${node.url}/console/#token=${await node.token('operator', ...scopes)}`, zone));
  await user.sees('Needs attention');
  return user;
}
