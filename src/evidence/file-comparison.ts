import type { OnProgress } from './byte-source.js';
import { byIssue } from './coverage.js';
import { baseName, datasetPaths, type LocalFile } from './dataset-paths.js';
import { MissingDeliveries } from './missing-deliveries.js';
import type { Sightings, Version } from './sightings.js';
import type { VerifiedBundle } from './verify-bundle.js';

/** A file that has been read or, without `docId`, could not be. The comparison fills in the rest. */
export interface ComparedFile extends LocalFile {
  readonly docId: string | undefined;
  /** Why it could not be read, or what it seems to be. */
  readonly remark: string | undefined;
  /** The path under which its bytes were delivered: that of its own place, if there are several. */
  version: Version | undefined;
  /** When other bytes were last delivered under the path of its place, if its own never were. */
  displacedAt: string | undefined;
  /** When other bytes were last delivered under the path of `version`, if that was after it. */
  replacedAt: string | undefined;
}

const later = (one: string, other: string | undefined): boolean =>
  other === undefined || Date.parse(one) > Date.parse(other);

/** Compares the files' places with the delivered paths, in a second reading of the receipts, and gives what is not there. */
export async function compareFiles(
  files: readonly ComparedFile[],
  sightings: Sightings,
  bundle: VerifiedBundle,
  onProgress?: OnProgress,
): Promise<MissingDeliveries> {
  const { byVersion, byPlace, renamed } = arrange(files, sightings);
  const { from, to } = bundle.scope?.period ?? {};
  const missing = new MissingDeliveries();
  for (const [index, link] of [...bundle.links].sort(byIssue).entries()) {
    onProgress?.('Comparing the files', index, bundle.links.length);
    for (const { docId, complete, at, size, page, path: given } of (await bundle.receiptOf(link)).deliveries) {
      if (!complete || !docId) continue;
      const path = given?.normalize();
      const [versions = [], others = []] = path === undefined ? [] : [byVersion.get(path), byPlace.get(path)];
      for (const file of others) if (later(at, file.displacedAt)) file.displacedAt = at;
      for (const file of versions) {
        if (file.docId !== docId && later(at, file.replacedAt ?? file.version!.at)) file.replacedAt = at;
      }
      const there =
        path === undefined
          ? sightings.of(docId) !== undefined
          : renamed.has(docId) || others.length > 0 || versions.some(({ version }) => !later(at, version!.at));
      const within = !(from && later(from, at)) && (!to || later(to, at));
      if (!there && within && page?.count !== 0) {
        missing.add({ ...(given && { path: given }), sentAt: at, size, docId });
      }
    }
  }
  return missing;
}

interface Arranged {
  /** By path, the files whose bytes were delivered under it. */
  readonly byVersion: Map<string, ComparedFile[]>;
  /** By path, the files that lie there although their bytes were not delivered under it. */
  readonly byPlace: Map<string, ComparedFile[]>;
  /** The addresses of the files that lie under none of their delivered paths. */
  readonly renamed: Set<string>;
}

function arrange(files: readonly ComparedFile[], sightings: Sightings): Arranged {
  const versionsOf = ({ docId }: ComparedFile): readonly Version[] => (docId && sightings.of(docId)?.versions) || [];
  const pathOf = datasetPaths(files, versionsOf);
  const arranged: Arranged = { byVersion: new Map(), byPlace: new Map(), renamed: new Set() };
  const put = (map: Map<string, ComparedFile[]>, path: string, file: ComparedFile): void => {
    if (!map.get(path)?.push(file)) map.set(path, [file]);
  };
  for (const file of files) {
    const [path, versions] = [pathOf(file), versionsOf(file)];
    // A file that was named by itself can come from any of the dataset's folders.
    const own =
      (file.docId ? sightings.version(file.docId, path) : undefined) ??
      versions.find((version) => file.folder === undefined && baseName(version.path) === baseName(path));
    file.version = own ?? versions[0];
    if (file.version) put(arranged.byVersion, file.version.path, file);
    if (!own) put(arranged.byPlace, path, file);
    if (!own && file.version) arranged.renamed.add(file.docId!);
  }
  return arranged;
}
