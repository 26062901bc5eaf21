import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { AllowedFolders } from '../../platform/folders/allowed-folders.js';
import { canonical } from '../../platform/json/canonical.js';
import { invalid, messageOf, quote } from '../../platform/refusal.js';
import type { DatasetKind, FileSet } from '../dataset-kind.js';
import { FORBIDDEN, SourceDown } from '../files/file-store.js';
import { checkPatterns, PathFilter } from '../files/path-filter.js';
import { keyOf } from '../files/source.table.js';
import { FolderStore } from './folder-store.js';
import { FolderThreads } from './folder-threads.js';
import { FolderWatcher } from './folder-watcher.js';

type Source = Schemas['FolderDataset'];

/** Longer than the pauses of an upload over a poor link, or of a program that writes a report in parts. */
const SETTLE_SECONDS = 10;
/** Two writes within one tick of the file system's clock can leave the same times. */
const LEAST_SETTLE_MS = 20;

/** The files below a folder of the node's machine. */
@Injectable()
export class FolderKind implements DatasetKind<Source> {
  readonly secrets = 'none';

  constructor(
    private readonly folders: AllowedFolders,
    private readonly threads: FolderThreads,
    private readonly watcher: FolderWatcher,
  ) {}

  /** A folder that is missing is accepted, since a share may be mounted later. */
  async accept(source: Source, field: string): Promise<Source> {
    const real = await this.folders.check(source.path, `${field}.path`);
    if ((await stat(real).catch(() => undefined))?.isDirectory() === false) {
      throw invalid(`${field}.path ${quote(source.path)} is not a folder`);
    }
    checkPatterns(source, field);
    return { ...source, path: resolve(source.path) };
  }

  /** Where the folder lies is the provider's own business. */
  inReceipt(): Record<string, never> {
    return {};
  }

  content(source: Source): FileSet {
    return { shape: 'files', sourceId: keyOf(canonical(source)), open: () => this.open(source) };
  }

  private async open(source: Source): Promise<FolderStore> {
    const root = await this.folders.check(source.path, 'its path').catch((error: unknown) => {
      throw new SourceDown(FORBIDDEN, messageOf(error));
    });
    const settleMs = Math.max((source.settleSeconds ?? SETTLE_SECONDS) * 1000, LEAST_SETTLE_MS);
    const folder = { root, dataFolder: await this.folders.dataFolder(), filter: new PathFilter(source), settleMs };
    return new FolderStore(folder, this.threads, this.watcher);
  }
}
