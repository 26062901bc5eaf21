import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { locate } from './needs.js';
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

/** Opens a page in a zone far from UTC, and collects every other origin that it asks for and every error that it logs. */
export async function visit(url, timezoneId = 'Pacific/Auckland') {
  const browser = await chromium.launch({ executablePath: locate('chromium'), args: QUIET });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true, timezoneId, viewport: { width: 1280, height: 1000 } });
  const complaints = [];
  page.on(
    'request',
    (request) =>
      /^(data|blob):/.test(request.url()) ||
      request.url() === url ||
      request.url().startsWith(new URL(url).origin) ||
      complaints.push(request.url()),
  );
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.stack));
  await page.goto(url);
  return { page, complaints };
}
