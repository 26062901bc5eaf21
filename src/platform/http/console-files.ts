import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { fileURLToPath } from 'node:url';
import type { OidcIssuer } from '../auth/oidc-settings.js';
import { NodeSettings } from '../config/node-settings.js';

/** `src/` and `dist/` lie equally deep, so one path serves both. */
export const CONSOLE_FOLDER = fileURLToPath(new URL('../../../dist/console', import.meta.url));

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Serves the console's files, which hold no data. All that it shows comes from the API, with the user's token. */
export async function serveConsole(
  fastify: FastifyInstance,
  { publicUrl }: NodeSettings,
  issuers: readonly OidcIssuer[],
): Promise<void> {
  const base = new URL(publicUrl).pathname.replace(/\/$/, '');
  const signIn = issuers.flatMap(({ issuer, scopes, console: client }) =>
    client ? { issuer, scope: ['openid', ...scopes].join(' '), ...client } : [],
  );
  const headers = {
    'content-security-policy': `${POLICY}; connect-src ${["'self'", ...signIn.map(({ issuer }) => new URL(issuer).origin)].join(' ')}`,
    'cross-origin-opener-policy': 'same-origin',
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
  };
  await fastify.register(async (scope) => {
    scope.addHook('onRequest', (_request, reply, done) => {
      reply.headers(headers);
      done();
    });
    scope.get('/console', (request, reply) =>
      request.url.startsWith('/console/') ? reply.sendFile('index.html') : reply.redirect(`${base}/console/`),
    );
    scope.get('/console/sign-in.json', () => signIn);
    await scope.register(fastifyStatic, {
      root: CONSOLE_FOLDER,
      prefix: '/console/',
      wildcard: false,
      index: false,
      globIgnore: ['verify.html'],
    });
  });
}
