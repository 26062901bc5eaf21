import { saidBy } from './answer-facts.js';
import { outcomeOf } from './bundle-facts.js';
import type { ComparedFile } from './file-comparison.js';
import type { Sighting } from './sightings.js';
import type { FileFinding } from './verdict-shape.js';
import type { VerifiedBundle } from './verify-bundle.js';

export function findingOnFile(file: ComparedFile, sighting: Sighting | undefined, bundle: VerifiedBundle): FileFinding {
  const { name, docId, remark, version, displacedAt, replacedAt } = file;
  if (!docId) return { name, status: 'unreadable', note: `It cannot be read (${remark}).` };
  const seems = remark ? ` It is ${remark}.` : '';
  if (displacedAt && sighting?.stance !== 'not listed') {
    const own = version ? ` These bytes were delivered as ${version.path}.` : seems;
    return {
      name,
      status: 'changed',
      docId,
      note: `Other bytes were delivered under its path, at ${displacedAt}.${own}`,
    };
  }
  if (!sighting || sighting.stance === 'broke off') {
    const note = sighting ? 'A receipt lists it as a delivery that broke off.' : `No receipt lists it.${seems}`;
    return { name, status: 'unknown', docId, note };
  }
  const { link, stance, at, reservation } = sighting;
  const outcome = outcomeOf(link, bundle);
  if (stance === 'not listed') {
    const note = saidBy(link.answer!, `The consumer states that it received it at ${at}, but no receipt lists it.`);
    return { name, status: 'disputed', docId, outcome, note };
  }
  const sent = { path: version?.path, sentAt: version?.at ?? at, outcome };
  if (stance === 'disputed') {
    const note = saidBy(
      link.answer!,
      'The consumer has signed that it did not arrive whole, or not under these terms.',
    );
    return { name, status: 'disputed', docId, ...sent, note };
  }
  const note = replacedAt
    ? `It is an earlier version of ${version!.path}: another was delivered at ${replacedAt}.`
    : reservation;
  return { name, status: 'verified', docId, ...sent, replacedAt, note };
}

/** Operating systems and sync tools leave such files in folders. One that was named by itself is not passed over. */
export const isStrayHidden = ({ name, folder, displacedAt }: ComparedFile, sighting: Sighting | undefined): boolean =>
  folder !== undefined && !sighting && !displacedAt && /(^|\/)\./.test(name.slice(folder.length));
