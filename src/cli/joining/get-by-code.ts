import { existsSync } from 'node:fs';
import { constants, copyFile, link, rm, stat } from 'node:fs/promises';
import type { WaybillClient } from '../../client/index.js';
import { linesOf } from '../../evidence/verdict-text.js';
import { readCode } from '../../joining/code.js';
import { evidencePathOf, fetchDataset, type GetOptions } from '../get/fetch-dataset.js';
import { giveUp, tell } from '../get/progress.js';
import { namesFolder } from '../get/whole-files.js';
import { isRemote, localNode } from '../local-node.js';
import { withOperator } from '../node-client.js';
import { allSubscriptions } from '../subscribe/standing.js';
import { folderPlace } from '../subscribe/subscribe-to.js';
import { checkPaths } from '../verify/check-paths.js';
import { datasetOf, joinBy, refusalCodeOf } from './join-by-code.js';
import { withSomeNode } from './passing-node.js';

/** Joins, fetches, signs for what arrived, saves the evidence and prints the verdict. */
export async function getByCode(code: string, given: Omit<GetOptions, 'from'> & { dataset?: string }): Promise<void> {
  const options = { ...given, evidence: given.evidence ?? true };
  const evidence = await evidencePathOf(options);
  await withSomeNode(options.node, readCode(code).partnerId, async (node) => {
    const { datasetId, ...partner } = await withOperator(node.url, async (client) => {
      const join = await joinBy(client, code).catch((error: unknown) => {
        // Without a reply, the other node may know this identity, and the code would then serve no other.
        if (refusalCodeOf(error) !== 'no-reply') node.forget();
        if (refusalCodeOf(error) === 'code-used' && node.isNew) {
          tell(
            'If you used this code before, run this where you did then, or set WAYBILL_DATA_DIR to that .waybill folder.',
          );
        }
        throw error;
      });
      if (node.isNew) {
        tell(`Your identity is in ${localNode().folder.root}. Keep it, since the code now serves no other.`);
      }
      const wanted = await datasetOf(client, join, options.dataset);
      await checkOwnFolder(client, wanted, options.out);
      return wanted;
    });
    await sparingEdits(options.out, evidence!, () =>
      fetchDataset(datasetId, { ...options, ...partner, node: node.url }),
    );
  });

  const verdict = await checkPaths([options.out], { evidence });
  console[verdict.holds ? 'log' : 'error'](linesOf(verdict).join('\n'));
  if (!verdict.holds && (await namesFolder(options.out))) {
    tell(
      'A file that was changed or removed here is not fetched again. To get all anew, move the folder away and run this again.',
    );
  }
  process.exitCode = verdict.holds ? 0 : 1;
}

/** One bundle is of one dataset, so a folder with two would not verify. */
async function checkOwnFolder(
  client: WaybillClient,
  { datasetId, provider }: { datasetId: string; provider: string },
  out: string,
): Promise<void> {
  if (!existsSync(out) || isRemote()) return;
  const { path } = await folderPlace(out);
  const here = (await allSubscriptions(client)).filter(({ into }) => into.kind === 'folder' && into.path === path);
  if (!here[0] || here.some((one) => one.datasetId === datasetId && one.providerId === provider)) return;
  throw giveUp(
    `${out} holds the dataset ${here[0].datasetId} of ${here[0].providerId}. Give ${datasetId} a folder of its own.`,
  );
}

/** A file that an earlier run did not deliver as it is now is someone's own, and keeps a second name. */
async function sparingEdits(out: string, evidence: string, fetch: () => Promise<void>): Promise<void> {
  const before = await stat(out).catch(() => undefined);
  if (!before?.isFile() || (existsSync(evidence) && (await checkPaths([out], { evidence })).holds)) return fetch();
  const aside = `${out}.before-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}`;
  await link(out, aside).catch(() => copyFile(out, aside, constants.COPYFILE_EXCL));
  try {
    await fetch();
  } finally {
    if ((await stat(out)).ino === before.ino) await rm(aside);
    else tell(`What was in ${out} is now in ${aside}`);
  }
}
