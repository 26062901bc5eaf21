import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { DocumentName } from '../platform/contract/documents.js';
import { PAGE_STYLE, PAGE_TITLE, type Publication, swaggerOptions } from '../platform/contract/published.js';
import { packageFile } from '../platform/package.js';

export const SWAGGER_FOLDER = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));

/** A file of its own, because a web server's policy may allow no script inside a page. */
export const START_SCRIPT = 'swagger-ui-init.js';

const SDKS = [
  { language: 'typescript', title: 'TypeScript', example: 'example.ts' },
  { language: 'python', title: 'Python', example: 'example.py' },
  { language: 'java', title: 'Java', example: 'Example.java' },
];

const STYLE = `
  body { margin: 0 }
  .welcome { max-width: 1420px; margin: 0 auto; padding: 10px 20px 30px; font: 16px/1.5 sans-serif; color: #3b4151 }
  .welcome code { overflow-wrap: anywhere }
  .welcome pre { overflow: auto; padding: 12px; background: #f4f5f7; font-size: 14px }
  .welcome summary { cursor: pointer; font-weight: bold; padding: 4px 0 }
  .ways { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 0 40px }`;

const escape = (text: string): string => text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** What `waybill sdk` has written for one language. */
export interface BuiltSdk {
  readonly files: readonly string[];
  readonly readme?: string;
}

/** A package's README begins with how to install it, and with the example under the package's own name. */
function programsOf({ language, example }: (typeof SDKS)[number], readme = ''): string[] {
  const blocks = [...readme.matchAll(/^```\w+\n(.*?)^```/gms)].slice(0, 2).map(([, code]) => code!);
  return blocks.length > 0 ? blocks : [readFileSync(packageFile(`examples/${language}/${example}`), 'utf8')];
}

function sdkSection(sdk: (typeof SDKS)[number], { files, readme }: BuiltSdk): string {
  const { language, title } = sdk;
  const links = files.map(
    (file) => `<a href="./sdks/${language}/${escape(encodeURIComponent(file))}">${escape(file)}</a>`,
  );
  const programs = programsOf(sdk, readme).map((code) => `<pre tabindex="0"><code>${escape(code)}</code></pre>`);
  return `<details>
        <summary>${title}</summary>
        <p>${links.join(' · ') || 'Ask the operator for the package.'}</p>
        ${programs.join('')}
      </details>`;
}

/** The static site's page: what a partner needs first, and the reference below it. A running node's comes from `@nestjs/swagger`. */
export const sitePage = (
  { server, id }: Publication,
  builtFor: (language: string) => BuiltSdk,
): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${PAGE_TITLE}</title>
    <link rel="icon" href="./favicon-32x32.png" />
    <link rel="stylesheet" href="./swagger-ui.css" />
    <style>${STYLE}
      ${PAGE_STYLE}
    </style>
  </head>
  <body>
    <header class="welcome">
      <h1>Exchange data with us</h1>
      <p>
        Our node is at <code>${escape(server)}</code>, and its id is <code>${escape(id)}</code>. It runs Waybill, which gives
        both sides a signed receipt of the exact bytes that were delivered.
      </p>
      <div class="ways">
        <section>
          <h2>Get data</h2>
          <p>Ask the operator for Waybill's package and an invitation code. One command then fetches and verifies, with no server of your own:</p>
          <pre><code>waybill get CODE --out data</code></pre>
          <p>Any connector of the Dataspace Protocol 2025-1 can start at <a href="?urls.primaryName=Catalog#swagger-ui">the catalog</a>.</p>
        </section>
        <section>
          <h2>Send data</h2>
          <p>
            Ask the operator for a token or a client certificate. Then
            <a href="?urls.primaryName=TransferData#swagger-ui">submit measurements</a> or
            <a href="?urls.primaryName=Notary#swagger-ui">notarise a file</a>.
          </p>
          <p>
            To call from this page, press <em>Authorize</em> below, paste the token, and press <em>Try it out</em> in an
            operation. If that fails to fetch, the operator has yet to allow this site, or your browser does not trust the
            node's certificate.
          </p>
        </section>
        <section>
          <h2>Check evidence</h2>
          <p>
            <a href="./verify.html">Verify a file against its evidence</a>. That page runs in your browser, sends nothing, and
            also works when it is saved to disk.
          </p>
        </section>
      </div>
      <h2>From your own code</h2>
      <p>Each SDK has a method for every operation, and each operation below shows its call. These programs use a node of your own.</p>
      ${SDKS.map((sdk) => sdkSection(sdk, builtFor(sdk.language))).join('\n      ')}
    </header>
    <div id="swagger-ui"></div>
    <script src="./swagger-ui-bundle.js"></script>
    <script src="./swagger-ui-standalone-preset.js"></script>
    <script src="./${START_SCRIPT}"></script>
  </body>
</html>
`;

/** Swagger UI does not show `x-codeSamples` by itself. */
const SAMPLES_PLUGIN = `() => ({
  wrapComponents: {
    responses: (Responses, { React: { createElement: h, Fragment } }) => (props) => {
      const samples = props.specSelectors.specJson().getIn(['paths', props.path, props.method, 'x-codeSamples']);
      const shown = (samples?.toJS() ?? []).map(({ lang, source }) =>
        h('details', { key: lang, className: 'sample', style: { padding: '4px 20px' } },
          h('summary', { style: { cursor: 'pointer' } }, lang),
          h('pre', { className: 'microlight' }, source)));
      return h(Fragment, null, shown, h(Responses, props));
    },
  },
})`;

export function startScript(names: DocumentName[]): string {
  const options = { ...swaggerOptions(names, 'openapi'), dom_id: '#swagger-ui', layout: 'StandaloneLayout' };
  const presets = '[SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset]';
  return `window.ui = SwaggerUIBundle({ ...${JSON.stringify(options)}, presets: ${presets}, plugins: [${SAMPLES_PLUGIN}] });\n`;
}
