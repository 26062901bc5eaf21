// Copies the programs of examples/ into docs/sdks.md. With --check it writes nothing, and fails when they differ.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const PAGE = 'docs/sdks.md';
const LISTING = /(<!-- (examples\/(\w+)\/\S+) -->\n\n```\w+\n).*?(?=^```$)/gms;

const page = readFileSync(PAGE, 'utf8');
const shown = [...page.matchAll(LISTING)].map((match) => match[3]);
const missing = readdirSync('examples').filter((language) => !shown.includes(language));
if (missing.length > 0) throw new Error(`${PAGE} does not show the example in ${missing.join(', ')}.`);

const current = page.replace(LISTING, (_, opening, file) => opening + readFileSync(file, 'utf8'));
if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, current);
} else if (current !== page) {
  console.error(`${PAGE} has drifted from examples/. Run \`node scripts/embed-examples.js\`.`);
  process.exit(1);
}
