import type { Version } from './sightings.js';

/** A file that the auditor gave. */
export interface LocalFile {
  /** `/`-separated. */
  readonly name: string;
  /** The start of `name` that is the folder in which it was found. */
  readonly folder?: string;
}

/** Names that start with `local` stand for the dataset's paths that start with `remote`. */
interface Root {
  readonly local: string;
  readonly remote: string;
}

const MAX_CANDIDATES = 16;
/** So many files are enough to tell where the root is. */
const SAMPLE = 2000;

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const prefixOf = (segments: string[]): string => segments.map((segment) => `${segment}/`).join('');

/**
 * Gives the path in the dataset that a file's place stands for, in NFC. The folder that was given may lie above or below
 * the dataset's root, so the root is taken to be where most of the folder's files fall on delivered paths.
 */
export function datasetPaths<File extends LocalFile>(
  files: readonly File[],
  versionsOf: (file: File) => readonly Version[],
): (file: File) => string {
  const byFolder = new Map<string | undefined, File[]>();
  for (const file of files) {
    if (versionsOf(file).length === 0) continue;
    if (!byFolder.has(file.folder)) byFolder.set(file.folder, []);
    byFolder.get(file.folder)!.push(file);
  }
  const roots = new Map<string | undefined, Root[]>();
  for (const [folder, known] of byFolder) {
    const step = Math.ceil(known.length / SAMPLE);
    const sample = known
      .filter((_, index) => index % step === 0)
      .map((file) => ({ name: file.name.normalize(), paths: versionsOf(file).map(({ path }) => path) }));
    roots.set(folder, rootsOf(sample, folder?.normalize()));
  }
  return ({ name: given, folder }) => {
    const name = given.normalize();
    const root = roots.get(folder)?.find(({ local }) => name.startsWith(local));
    if (root) return pathUnder(root, name);
    return folder === undefined ? baseName(name) : given.slice(folder.length).normalize();
  };
}

const pathUnder = ({ local, remote }: Root, name: string): string => remote + name.slice(local.length);

/** The best first. Names count before contents, or two files that changed places would each suggest a root of its own. */
function rootsOf(sample: { name: string; paths: string[] }[], folder: string | undefined): Root[] {
  const votes = new Map<string, { root: Root; count: number }>();
  for (const root of sample.flatMap(({ name, paths }) => paths.flatMap((path) => suggested(name, path)))) {
    const key = JSON.stringify(root);
    votes.set(key, { root, count: (votes.get(key)?.count ?? 0) + 1 });
  }
  const voted = [...votes.values()].sort((a, b) => b.count - a.count).slice(0, MAX_CANDIDATES);
  const delivered = new Set(sample.flatMap(({ paths }) => paths));
  return [...(folder === undefined ? [] : [{ local: folder, remote: '' }]), ...voted.map(({ root }) => root)]
    .map((root) => {
      const under = sample.filter(({ name }) => name.startsWith(root.local));
      const named = under.filter(({ name }) => delivered.has(pathUnder(root, name)));
      const exact = named.filter(({ name, paths }) => paths.includes(pathUnder(root, name)));
      return { root, named: named.length, exact: exact.length };
    })
    .filter(({ named }) => named > 0)
    .sort((a, b) => b.named - a.named || b.exact - a.exact)
    .map(({ root }) => root);
}

/** The root by which a name would be this path, and the one by which it would be as deep as this path. */
function suggested(name: string, path: string): Root[] {
  const [local, remote] = [name.split('/'), path.split('/')];
  const asDeep = local.length >= remote.length ? [{ local: prefixOf(local.slice(0, -remote.length)), remote: '' }] : [];
  if (local.at(-1) !== remote.at(-1)) return asDeep;
  while (remote.length > 0 && local.at(-1) === remote.at(-1)) {
    local.pop();
    remote.pop();
  }
  return [{ local: prefixOf(local), remote: prefixOf(remote) }, ...(remote.length > 0 ? asDeep : [])];
}
