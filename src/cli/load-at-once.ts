import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { codeOf } from '../platform/domain/refusal.js';

/** Node's reasons for not requiring a module: one that it imports awaits at its top level, or this Node is too old. */
const NEEDS_IMPORT = ['ERR_REQUIRE_ASYNC_MODULE', 'ERR_REQUIRE_ESM'];

/**
 * As `import()`, but sooner for a module that imports many others. `import()` sends each file to the thread pool four
 * times, to open, measure, read and close it.
 */
export async function loadAtOnce<Module>(url: URL): Promise<Module> {
  try {
    return createRequire(url)(fileURLToPath(url)) as Module;
  } catch (error) {
    if (!NEEDS_IMPORT.includes(codeOf(error))) throw error;
    return (await import(url.href)) as Module;
  }
}
