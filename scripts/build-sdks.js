// Builds the SDKs that the arguments name, or all three, into build/sdks/.
import { rmSync } from 'node:fs';
import { chosen, run } from './programs.js';
import { INSTALLS } from './sdks/installs.js';
import { MAVEN_SETTINGS, TOOLS } from './toolchains.js';

await Promise.all(
  chosen(INSTALLS).map(async ([language]) => {
    const out = `build/sdks/${language}`;
    rmSync(out, { recursive: true, force: true });
    const { stdout } = await run(
      process.execPath,
      ['dist/cli/main.js', 'sdk', language, '--out', out, '--tools', TOOLS],
      { env: MAVEN_SETTINGS },
    );
    process.stdout.write(stdout);
  }),
);
