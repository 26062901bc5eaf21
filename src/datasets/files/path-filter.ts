import picomatch from 'picomatch';
import { invalid, messageOf, quote } from '../../platform/refusal.js';

export interface Patterns {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

/** Hidden names, what programs call a file while they write it, and what systems put into folders unasked. */
const UNFINISHED =
  /^\.|^~\$|~$|\.(part|partial|filepart|tmp|temp|crdownload|swp)$|^(thumbs\.db|desktop\.ini|lost\+found|\$recycle\.bin)$/i;

const hasUnfinishedName = (path: string): boolean => path.split('/').some((name) => UNFINISHED.test(name));

/** Decides which paths of a source are shared. */
export class PathFilter {
  private readonly excluded: RegExp[];
  private readonly included: RegExp[] | undefined;
  /** The patterns that themselves name something hidden or temporary, and so let it in. */
  private readonly exceptions: RegExp[];

  constructor({ include, exclude = [] }: Patterns) {
    this.excluded = exclude.flatMap((pattern) => compile(pattern, true));
    this.included = include?.length ? include.flatMap((pattern) => compile(pattern, true)) : undefined;
    this.exceptions = (include ?? []).filter(hasUnfinishedName).flatMap((pattern) => compile(pattern, false));
  }

  takesFile(given: string): boolean {
    const path = comparable(given);
    if (matches(this.excluded, path)) return false;
    return hasUnfinishedName(path) ? matches(this.exceptions, path) : !this.included || matches(this.included, path);
  }

  /** Whether something below it could be taken. */
  entersFolder(given: string): boolean {
    const path = comparable(given);
    return !matches(this.excluded, path) && (this.exceptions.length > 0 || !hasUnfinishedName(path));
  }
}

export function checkPatterns(patterns: Patterns, field: string): void {
  for (const list of ['include', 'exclude'] as const) {
    patterns[list]?.forEach((pattern, index) => {
      try {
        if (pattern.startsWith('!')) throw new Error('there is no negation; use the other list');
        compile(pattern, true);
      } catch (error) {
        throw invalid(`${field}.${list}[${index}] ${quote(pattern)} is not a usable pattern: ${messageOf(error)}`);
      }
    });
  }
}

const matches = (patterns: RegExp[], path: string): boolean => patterns.some((pattern) => pattern.test(path));

/** As in `.gitignore`: without an inner slash it matches at any depth, and a folder's name matches all below it. */
function compile(pattern: string, dot: boolean): RegExp[] {
  const bare = pattern.normalize().replace(/\/+$/, '');
  const glob = bare.includes('/') ? bare.replace(/^\.?\/+/, '') : bare && `**/${bare}`;
  // A name can hold a line break, and `debug` makes a bad pattern throw where it would match nothing.
  const options = { dot, nonegate: true, flags: 's', windows: false, debug: true };
  return [glob, `${glob}/**`].map((each) => picomatch.makeRe(each, options));
}

/** No glob matches `..` or an empty name, so a bucket's key with one would slip past every exclusion. */
function comparable(path: string): string {
  const names = path.normalize().split('/').filter(Boolean);
  return names.map((name) => (name === '.' || name === '..' ? '_' : name)).join('/');
}
