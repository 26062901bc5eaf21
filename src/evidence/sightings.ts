import type { ChainLink, WholeLink } from './chain-link.js';
import { differences } from './confirmation.js';
import { byIssue } from './coverage.js';
import { reservation } from './facts.js';

/** What the evidence says of some bytes, from the most to the least telling. */
const STANCES = ['received', 'received among disputed', 'disputed', 'silent', 'not listed', 'broke off'] as const;
export type Stance = (typeof STANCES)[number];

/** A path under which some bytes were delivered, and when they last were. */
export interface Version {
  readonly path: string;
  at: string;
}

/** The most telling mention of some bytes in a bundle. */
export interface Sighting {
  readonly link: ChainLink;
  /** `not listed` is what only the consumer says has arrived. */
  readonly stance: Stance;
  readonly at: string;
  readonly reservation: string | undefined;
  /** The first few from all receipts. The paths are in NFC. */
  versions: readonly Version[];
}

const NONE: readonly Version[] = [];
/** Empty files share their bytes by the thousand. Beyond this many, a path is looked up and not searched for. */
const FEW = 8;

/** Keeps what a bundle says of the files that are asked about, and nothing of its other deliveries. */
export class Sightings {
  private readonly found = new Map<string, Sighting | undefined>();
  private readonly byPath = new Map<string, Map<string, Version>>();

  constructor(docIds: Iterable<string>) {
    for (const docId of docIds) this.found.set(docId, undefined);
  }

  of(docId: string): Sighting | undefined {
    return this.found.get(docId);
  }

  version(docId: string, path: string): Version | undefined {
    const many = this.byPath.get(docId);
    return many ? many.get(path) : this.of(docId)?.versions.find((version) => version.path === path);
  }

  readonly take = ({ receipt, answer }: WholeLink, link: ChainLink): void => {
    const { outcome, mismatches = [], deliveries: arrivals = [] } = answer?.confirmation ?? {};
    const contested = new Set(mismatches.map(({ docId }) => docId));
    const otherTerms =
      (answer && differences(answer.confirmation, receipt).length > 0) ||
      mismatches.some(({ problem }) => problem === 'other-terms');
    const stanceOn = (docId: string): Stance => {
      if (!answer) return 'silent';
      if (otherTerms || contested.has(docId)) return 'disputed';
      return outcome === 'confirmed' ? 'received' : 'received among disputed';
    };
    for (const delivery of receipt.deliveries) {
      const { docId, complete, at, path } = delivery;
      if (!docId || !this.found.has(docId)) continue;
      const stance = complete ? stanceOn(docId) : 'broke off';
      this.note(docId, { link, stance, at, reservation: reservation(delivery, receipt.agreement.dataset?.kind) });
      if (complete && path !== undefined) this.noteVersion(docId, path.normalize(), at);
    }
    for (const { docId, complete, at } of outcome === 'disputed' ? arrivals : []) {
      if (!docId || !complete || !this.found.has(docId)) continue;
      this.note(docId, { link, stance: 'not listed', at, reservation: undefined });
    }
  };

  private note(docId: string, { link, stance, at, reservation }: Omit<Sighting, 'versions'>): void {
    const before = this.of(docId);
    const worse = before && (STANCES.indexOf(stance) - STANCES.indexOf(before.stance) || byIssue(link, before.link));
    if (worse === undefined || worse < 0) {
      this.found.set(docId, { link, stance, at, reservation, versions: before?.versions ?? NONE });
    }
  }

  private noteVersion(docId: string, path: string, at: string): void {
    const [sighting, known, version] = [this.of(docId)!, this.version(docId, path), { path, at }];
    if (known) {
      if (Date.parse(at) > Date.parse(known.at)) known.at = at;
    } else if (sighting.versions.length < FEW) {
      sighting.versions = sighting.versions.concat(version);
    } else {
      if (!this.byPath.has(docId)) this.byPath.set(docId, new Map(sighting.versions.map((one) => [one.path, one])));
      this.byPath.get(docId)!.set(path, version);
    }
  }
}
