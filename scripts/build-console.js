// Bundles src/console into dist/console: the console, and the verifier as one page that works from disk.
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/console';
const common = {
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  outdir: OUT,
  metafile: true,
  legalComments: 'none',
};

const app = await build({ ...common, entryPoints: ['src/console/main.tsx'], splitting: true });
for (const file of ['index.html', 'icon.svg']) copyFileSync(`src/console/${file}`, `${OUT}/${file}`);

const alone = await build({ ...common, entryPoints: ['src/console/verify/alone.tsx'], write: false });
const [script, style] = ['.js', '.css'].map(
  (ending) => alone.outputFiles.find(({ path }) => path.endsWith(ending)).text,
);
const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** What is bundled must carry its licence along. */
const packages = new Set(
  [app, alone].flatMap(({ metafile }) =>
    Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  ),
);
const licences = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
});
const notices = licences.join(`\n\n${'='.repeat(80)}\n\n`);
writeFileSync(`${OUT}/licences.txt`, notices);

writeFileSync(
  `${OUT}/verify.html`,
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'">
<link rel="icon" href="data:,">
<title>Verify · Waybill</title>
<style>${style}</style>
</head>
<body>
<script type="module">${script}</script>
</body>
</html>
<!--
${notices.replaceAll('--', '- ')}
-->
`,
);
