import { chownSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { describeWith } from '../support/needs.js';
import { run, startNode, waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

const RULES = resolve('deploy/alerts.yml');

/** For each alert: series that must raise it within three hours, and series that must not. One value is one minute. */
const CASES = {
  WaybillDown: [{ 'up{job="waybill"}': '0x180' }, { 'up{job="waybill"}': '1x180', 'up{job="other"}': '0x180' }],
  WaybillRequestsFailing: ['503', '404'].map((status) => ({
    [`waybill_request_duration_seconds_count{status="${status}"}`]: '0+1x180',
    'waybill_request_duration_seconds_count{status="200"}': '0+9x180',
  })),
  WaybillMessagesFailed: ['1x180', '0x180'].map((values) => ({ 'waybill_outbox_failed{kind="dsp"}': values })),
  WaybillMessagesStuck: ['dsp', 'subscription-turn'].map((kind) => ({
    [`waybill_outbox_oldest_seconds{kind="${kind}"}`]: '0+60x180',
  })),
  WaybillSubscriptionTroubled: ['1x180', '0x175 1x5'].map((values) => ({ waybill_subscription_troubles: values })),
  WaybillSourceUnreadable: ['trouble', 'readable'].map((state) => ({ [`waybill_sources{state="${state}"}`]: '1x180' })),
  WaybillFeedDown: ['0x180', '1x180'].map((values) => ({ 'waybill_feed_subscribed{feed="plant"}': values })),
  WaybillGazetteLate: ['1x180', '0x150 1x30'].map((values) => ({
    waybill_gazette_waiting: values,
    waybill_gazette_age_seconds: '9000+60x180',
  })),
  WaybillReceiptDisputed: ['0x170 1x10', '1x180'].map((values) => ({ waybill_receipts_disputed: values })),
  WaybillNotaryForked: ['0x170 1x10', '1x180'].map((values) => ({ waybill_notary_forks: values })),
  WaybillClockInDoubt: ['1x180', '0x180'].map((values) => ({ waybill_clock_in_doubt: values })),
  WaybillCertificateExpiring: ['86400x180', '2000000x180'].map((values) => ({
    waybill_certificate_expiry_seconds: values,
  })),
};

describeWith(['promtool'], 'the alert rules', () => {
  test('are valid, and each fires when it should and not otherwise', async () => {
    expect(await run('promtool', ['check', 'rules', RULES])).toMatchObject({ code: 0 });
    expect(parse(readFileSync(RULES, 'utf8')).groups[0].rules.map(({ alert }) => alert)).toEqual(Object.keys(CASES));
    const tests = Object.entries(CASES).flatMap(([alert, pair]) =>
      pair.map((inputs, index) => ({
        interval: '1m',
        input_series: Object.entries(inputs).map(([series, values]) => ({ series, values })),
        promql_expr_test: [
          {
            expr: `count(ALERTS{alertname="${alert}", alertstate="firing"})`,
            eval_time: '3h',
            exp_samples: index === 0 ? [{ labels: '{}', value: 1 }] : [],
          },
        ],
      })),
    );
    const file = join(scratchFolder(), 'tests.yml');
    writeFileSync(file, stringify({ rule_files: [RULES], tests }));
    const { code, stdout, stderr } = await run('promtool', ['test', 'rules', file]);
    expect(code, stdout + stderr).toBe(0);
  });

  test('name only metrics that a node has', async () => {
    const { text } = await (await startNode()).operator.get('/metrics').expect(200);
    const names = readFileSync(RULES, 'utf8')
      .match(/waybill_\w+/g)
      .map((name) => name.replace(/_count$/, ''));
    expect(names.filter((name) => !text.includes(`# TYPE ${name} `))).toEqual([]);
  });
});

describeWith(['systemd-analyze'], 'the systemd unit', () => {
  test('has nothing that systemd objects to, and an exposure under 2 of 10', async () => {
    const unit = join(scratchFolder(), 'waybill.service');
    writeFileSync(
      unit,
      readFileSync('deploy/waybill.service', 'utf8').replace(/^ExecStart=\S+/m, `ExecStart=${process.execPath}`),
    );
    expect(await run('systemd-analyze', ['verify', unit])).toEqual({ code: 0, stdout: '', stderr: '' });
    const { code, stdout } = await run('systemd-analyze', ['security', '--offline=true', '--threshold=20', unit]);
    expect(code, stdout).toBe(0);
  });

  test("what root's commands write belongs to the service's user", async () => {
    const env = { WAYBILL_DATA_DIR: scratchFolder() };
    chownSync(env.WAYBILL_DATA_DIR, 4321, 4321);
    for (const command of ['init', 'token --subject a', 'rotate signing-key --revoke', 'migrate']) {
      expect(await waybill(command.split(' '), env)).toMatchObject({ code: 0 });
    }
    const names = readdirSync(env.WAYBILL_DATA_DIR, { recursive: true });
    expect(names.filter((name) => statSync(join(env.WAYBILL_DATA_DIR, name)).uid !== 4321)).toEqual([]);
  });

  test("a link in the data folder gets the service's user nothing of root's", async () => {
    const [folder, roots] = [scratchFolder(), scratchFolder()];
    chownSync(folder, 4321, 4321);
    symlinkSync(roots, join(folder, 'audit'));
    expect(await waybill(['token', '--subject', 'a'], { WAYBILL_DATA_DIR: folder })).toMatchObject({ code: 0 });
    expect(statSync(roots).uid).toBe(0);
  });
});
