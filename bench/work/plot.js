import { chromium } from 'playwright-core';
import { startMariaDb } from '../../scripts/mariadb.js';
import { freePort } from '../../scripts/servers.js';
import { timed } from '../measure.js';
import { report } from '../report.js';
import { newFolder, startWaybill } from '../rig.js';
import { compare } from '../turns.js';

const [READINGS, PACK] = [1_000_000, 10_000];

async function plotOn(name, settings, browser) {
  const node = await startWaybill(settings);
  for (let first = 0; first < READINGS; first += PACK) {
    const reading = (index) => ({
      n: 'power',
      u: 'W',
      t: 1_700_000_000 + index,
      v: Math.round(1000 * Math.sin(index / 5000)) / 10,
    });
    await node.call('/transfer', { body: Array.from({ length: PACK }, (_, index) => reading(first + index)) });
  }
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(`${node.url}/console/#token=${node.headers.authorization.replace('Bearer ', '')}`);
  async function plot() {
    await page.getByRole('link', { name: 'Sensors', exact: true }).click();
    const link = page.getByRole('link', { name: 'power' });
    await link.waitFor();
    return timed(async () => {
      await link.evaluate((element) => element.click());
      await page.waitForFunction(() => globalThis.document.querySelector('.chart canvas'));
    });
  }
  const { plot: ms } = await compare({ plot }, { warmUps: 1 });
  await page.close();
  await node.stop();
  report(`a plot of a million readings, from the click, ${name}`, { ours: ms, unit: 'ms' });
}

export async function plot() {
  const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args });
  await plotOn('SQLite', {}, browser);
  const server = await startMariaDb(newFolder(), await freePort());
  await plotOn('MariaDB', { WAYBILL_DATABASE_URL: server.url }, browser);
  await Promise.all([server.kill(), browser.close()]);
}
