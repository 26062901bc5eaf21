import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { DocumentName } from '../platform/contract/documents.js';
import { PAGE_STYLE, PAGE_TITLE, swaggerOptions } from '../platform/contract/published.js';

export const SWAGGER_FOLDER = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));

/** A file of its own, because a web server's policy may allow no script inside a page. */
export const START_SCRIPT = 'swagger-ui-init.js';

/** The static site's page. A running node's comes from `@nestjs/swagger`. */
export const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>${PAGE_TITLE}</title>
    <link rel="icon" href="./favicon-32x32.png" />
    <link rel="stylesheet" href="./swagger-ui.css" />
    <style>
      body { margin: 0 }
      ${PAGE_STYLE}
    </style>
  </head>
  <body>
    <div id="swagger-ui"></div>
    <script src="./swagger-ui-bundle.js"></script>
    <script src="./swagger-ui-standalone-preset.js"></script>
    <script src="./${START_SCRIPT}"></script>
  </body>
</html>
`;

export function startScript(names: DocumentName[]): string {
  const options = { ...swaggerOptions(names, 'openapi'), dom_id: '#swagger-ui', layout: 'StandaloneLayout' };
  const presets = '[SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset]';
  return `window.ui = SwaggerUIBundle({ ...${JSON.stringify(options)}, presets: ${presets} });\n`;
}
