import { quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { TimeZone } from '../time-zone.js';
import type { Header } from './header.js';

/** The hours from UTC that each abbreviation can mean. */
const ABBREVIATIONS: Record<string, number[]> = {
  WET: [0], WEST: [1], BST: [1, 6], CET: [1], CEST: [2], MEZ: [1], MESZ: [2], EET: [2], EEST: [3], MSK: [3], SAST: [2],
  IST: [1, 2, 5.5], JST: [9], KST: [9], AWST: [8], ACST: [9.5], ACDT: [10.5], AEST: [10], AEDT: [11], NZST: [12], NZDT: [13],
  AST: [-4, 3], EST: [-5], EDT: [-4], CST: [-6, 8], CDT: [-5], MST: [-7], MDT: [-6], PST: [-8], PDT: [-7], AKST: [-9], AKDT: [-8], HST: [-10],
  // Local standard time, which only an offset gives.
  LST: [],
}; // prettier-ignore

const PLACE = /\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)\/[\w/+-]+/i;
const ABBREVIATION = /(?<![A-Za-z])(?!GMT)([A-Z]{1,2}[ESD]T|MES?Z|MSK)(?![A-Za-z])/;
export const ZONE_TITLE =
  /(?:time[ _-]?zone|times (?:are )?(?:\w+ )?in|zeitzone|(?:utc|gmt)[ _-]?offset)(?![a-z_])(.*)/i;

/** What a text says of its zone: a name for `TimeZone`, or else a hint that does not settle it. */
type Mention = { readonly name: string } | { readonly hint: string; readonly hours: readonly number[] | undefined };

function mentionIn(given: string): Mention | undefined {
  const text = given.slice(0, 1024).replaceAll('−', '-');
  const offset = /(?:gmt|utc|[([]|^) ?([+-]\d[\d:.]*)/i
    .exec(text)?.[1]
    ?.replace(/\.0*$/, '')
    .replace(/\.50?$/, ':30');
  const name = PLACE.exec(text)?.[0] ?? offset;
  if (name) return { name };
  const hint = ABBREVIATION.exec(text)?.[0];
  if (hint) return { hint, hours: ABBREVIATIONS[hint] };
  return /(?<![a-z])(utc|gmt)(?![a-z])|(time|date|stamp)(utc|gmt)|(utc|gmt)(time|date)|^Z$|\(Z\)/i.test(text)
    ? { name: 'UTC' }
    : undefined;
}

/** A title such as `Time zone: UTC` has its value in the same cell, in the next, or below. */
function mentionAbove({ titles }: Header): Mention | undefined {
  for (const [row, cells] of titles.entries()) {
    for (const [column, cell] of cells.entries()) {
      const rest = ZONE_TITLE.exec(cell.slice(0, 1024))?.[1]?.replace(/^[\s:=]+/, '');
      if (rest === undefined) continue;
      const values = [rest, cells[column + 1] ?? '', titles[row + 1]?.[column] ?? ''];
      const value = values.find(mentionIn);
      // Windows names a zone by its winter offset, as in `(UTC+01:00) Amsterdam, Berlin`.
      const [, hours] = /^\((?:UTC|GMT)([+-]\d\d):00\) ./.exec(value ?? '') ?? [];
      if (value) return hours ? { hint: value, hours: [Number(hours)] } : mentionIn(value);
    }
  }
  return undefined;
}

/** The zone of each time that has no offset. What the file says outranks what the sender says, which outranks UTC. */
export class Zones {
  /** Those that were asked for. */
  readonly used = new Set<string>();
  private readonly told: TimeZone | undefined;
  private readonly byText = new Map<string, TimeZone>();
  private readonly ofFile: Mention | undefined;

  constructor(header: Header, told: string | undefined, isOwnExport: boolean) {
    this.told = told === undefined ? undefined : new TimeZone(told);
    const { row, below, timeColumns } = header;
    const headings = timeColumns.flatMap((column) => [row.cells[column], below[0]?.[column]]).join(' ');
    this.ofFile = isOwnExport ? { name: 'UTC' } : (mentionIn(headings) ?? mentionAbove(header));
  }

  /** `text` is what the row itself says, if anything. */
  of(text: string): TimeZone {
    let zone = this.byText.get(text);
    if (!zone) {
      if (this.byText.size > 1000) throw new AmbiguousFile('the file names more than 1000 time zones');
      this.byText.set(text, (zone = text ? this.ofRow(text) : this.settled(this.ofFile)));
      this.used.add(zone.name);
    }
    return zone;
  }

  private ofRow(text: string): TimeZone {
    const mention = mentionIn(/^\d/.test(text) ? `+${text}` : text) ?? { hint: text, hours: undefined };
    if ('name' in mention || !mention.hours) return this.settled(mention);
    // Beside a time, `CET` or `CEST` says which of the two was in force.
    const [hours, ...others] =
      mention.hours.length === 1 ? mention.hours : mention.hours.filter((each) => this.isTold(each));
    if (hours === undefined || others.length > 0) return this.settled(mention);
    return new TimeZone(`${hours < 0 ? '-' : '+'}${Math.trunc(Math.abs(hours))}:${hours % 1 ? '30' : '00'}`);
  }

  private settled(mention: Mention | undefined): TimeZone {
    if (!mention) return this.told ?? new TimeZone('UTC');
    if ('name' in mention) {
      try {
        return new TimeZone(mention.name);
      } catch {
        return this.settled({ hint: mention.name, hours: undefined });
      }
    }
    const { hours } = mention;
    const fits = /\d/.test(this.told?.name ?? '')
      ? !hours?.length || hours.some((each) => [-1, 0, 1].some((season) => this.isTold(each + season)))
      : (hours?.some((each) => this.isTold(each)) ?? true);
    if (this.told && fits) return this.told;
    const examples = hours?.length === 0 ? 'timeZone=-05:00' : 'timeZone=Europe/Berlin or timeZone=+01:00';
    throw new AmbiguousFile(
      `the file names the time zone ${quote(mention.hint)}, which ${this.told ? `is not that of ${quote(this.told.name)}` : 'does not settle the offset'}; say which it is, as in ${examples}`,
    );
  }

  /** Whether the sender's zone has this offset, in winter or in summer. */
  private isTold(hours: number): boolean {
    const noons = [Date.UTC(2025, 0, 15, 12), Date.UTC(2025, 6, 15, 12)];
    return noons.some((noon) => this.told?.instantsOf(noon)[0] === noon - hours * 3_600_000);
  }
}
