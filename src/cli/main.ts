#!/usr/bin/env node
import { Command } from 'commander';
import { OperatorError } from '../platform/config/environment.js';
import { explanationOf, Refusal } from '../platform/refusal.js';
import { VERSION } from '../platform/package.js';
import { apply, exportCommand } from './apply.js';
import { backup } from './backup.js';
import { cert } from './cert.js';
import { conformance } from './conformance.js';
import { consoleCommand } from './console.js';
import { credential } from './credential.js';
import { demo } from './demo.js';
import { evidence } from './evidence.js';
import { fsck } from './fsck.js';
import { get } from './get.js';
import { importCommand } from './import.js';
import { init } from './init.js';
import { invitations, invite, join } from './invite.js';
import { ls, show, status } from './look.js';
import { migrate } from './migrate.js';
import { partners } from './partners.js';
import { rotate } from './rotate.js';
import { sdk } from './sdk.js';
import { serve } from './serve.js';
import { applySettingsFile } from './settings-file.js';
import { share, unshare } from './share.js';
import { site } from './site.js';
import { subscribe, subscriptions } from './subscribe.js';
import { token } from './token.js';
import { verify } from './verify.js';
import { witness } from './witness.js';

// Each command loads what it needs when it runs, so that `waybill token` does not wait for a whole server.
const program = new Command('waybill')
  .description('A gateway for exchanging data between organisations, with evidence.')
  .version(VERSION)
  .hook('preSubcommand', applySettingsFile)
  .addHelpText(
    'after',
    '\nSettings are environment variables, such as WAYBILL_DATA_DIR, or lines of waybill.env in that folder. See docs/configuration.md.',
  );
for (const command of [
  init,
  serve,
  status,
  ls,
  show,
  apply,
  exportCommand,
  consoleCommand,
  token,
  cert,
  credential,
  importCommand,
  share,
  unshare,
  invite,
  invitations,
  join,
  partners,
  subscribe,
  subscriptions,
  get,
  evidence,
  demo,
  verify,
  witness,
  conformance,
  site,
  sdk,
  migrate,
  backup,
  fsck,
  rotate,
]) {
  program.addCommand(command);
}

try {
  await program.parseAsync();
} catch (error) {
  const fromTheSystem = error instanceof Error && 'syscall' in error;
  if (error instanceof Refusal) console.error(`waybill: ${explanationOf(error)}`);
  else console.error(error instanceof OperatorError || fromTheSystem ? `waybill: ${error.message}` : error);
  process.exit(1);
}
