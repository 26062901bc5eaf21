import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** What begins a path. On Windows a colon belongs to the drive, so it separates nothing there. */
const NEXT_PATH =
  process.platform === 'win32' ? /[,;\s]+(?=[a-z]:[\\/]|\\\\|(?:\.\.?|~)[\\/])/i : /[,;:\s]+(?=(?:\.\.?|~)?\/)/;

/**
 * Reads a list of folders. A comma, a semicolon, a colon or a space separates only where another path begins, so
 * `/srv/Smith, Jones & Co` is one folder. A JSON list can hold any name.
 */
export function parseFolders(text: string): string[] {
  const paths = text.startsWith('[') ? jsonList(text) : text.replace(/^[,;:]+|[,;:]+$/g, '').split(NEXT_PATH);
  return paths.filter(Boolean).map((path) => resolve(path.replace(/^~(?=$|[\\/])/, () => homedir())));
}

function jsonList(text: string): string[] {
  try {
    const list = JSON.parse(text) as unknown[];
    if (list.every((item) => typeof item === 'string')) return list;
  } catch {
    // The message below says what is wanted.
  }
  throw new Error('must list folders, as in /srv/in,/srv/out or ["/srv/in", "/srv/out"]');
}
