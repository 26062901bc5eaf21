import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildJava } from './java.js';
import type { Project } from './project.js';
import { buildPython } from './python.js';
import { buildTypeScript } from './typescript.js';

const BUILDERS = { typescript: buildTypeScript, python: buildPython, java: buildJava };

export type Language = keyof typeof BUILDERS;

/** Resolves to the files that it has written. */
export async function buildSdk(language: Language, given: Omit<Project, 'sources'>): Promise<string[]> {
  mkdirSync(given.out, { recursive: true });
  const sources = mkdtempSync(join(tmpdir(), 'waybill-sdk-'));
  try {
    const files = await BUILDERS[language]({ ...given, sources, out: resolve(given.out), tools: resolve(given.tools) });
    return [...files, 'README.md'].map((file) => join(given.out, file));
  } finally {
    rmSync(sources, { recursive: true, force: true });
  }
}
