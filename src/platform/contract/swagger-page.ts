import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { DocumentName } from './documents.js';
import { TITLES } from './published.js';

export const SWAGGER_FOLDER = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));

/** A file of its own, because the node's policy allows no script inside a page. */
export const START_SCRIPT = 'swagger-ui-init.js';

/** `files` leads from the page to Swagger UI's files and the start script. */
export const swaggerPage = (files: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Waybill</title>
    <link rel="icon" href="${files}/favicon-32x32.png" />
    <link rel="stylesheet" href="${files}/swagger-ui.css" />
    <style>
      body { margin: 0 }
      .swagger-ui .info { margin: 30px 0 }
      .swagger-ui .scheme-container { padding: 15px 0 }
    </style>
  </head>
  <body>
    <div id="swagger-ui"></div>
    <script src="${files}/swagger-ui-bundle.js"></script>
    <script src="${files}/swagger-ui-standalone-preset.js"></script>
    <script src="${files}/${START_SCRIPT}"></script>
  </body>
</html>
`;

/** `folder` leads from the page to the documents. */
export function startScript(names: DocumentName[], folder: string): string {
  const options = {
    urls: names.map((name) => ({ name: TITLES[name], url: `${folder}/${name}.json` })),
    dom_id: '#swagger-ui',
    layout: 'StandaloneLayout',
    deepLinking: true,
    // One token then serves all documents.
    persistAuthorization: true,
    // By default the page sends each document's address to an outside validator.
    validatorUrl: null,
  };
  const presets = '[SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset]';
  return `window.ui = SwaggerUIBundle({ ...${JSON.stringify(options)}, presets: ${presets} });\n`;
}
