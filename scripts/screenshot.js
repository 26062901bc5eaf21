// Makes the README's picture, from the nodes of `waybill demo --keep`.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const demo = spawn(process.execPath, ['dist/cli/main.js', 'demo', '--keep'], { stdio: ['ignore', 'pipe', 'inherit'] });
process.once('exit', () => demo.kill());
let link;
for await (link of createInterface(demo.stdout)) if (link.includes('#token=')) break;

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost'],
});
const page = await browser.newPage({
  ignoreHTTPSErrors: true,
  locale: 'en-GB',
  viewport: { width: 1200, height: 850 },
});
await page.goto(link);
await page.getByText('waits for your decision').waitFor();
await page.locator('.chart canvas').waitFor();
await page.screenshot({ path: 'docs/console.png' });
await browser.close();
process.exit();
