import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import type { NodeSettings } from '../config/node-settings.js';
import { publishedDocument, publishedNames } from './published.js';
import { START_SCRIPT, startScript, SWAGGER_FOLDER, swaggerPage } from './swagger-page.js';

// Swagger UI styles its elements inline, and draws its icons from data URLs.
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

export async function serveDocuments(
  fastify: FastifyInstance,
  { publicUrl, id }: NodeSettings,
  withManagement: boolean,
): Promise<void> {
  const base = new URL(publicUrl).pathname.replace(/\/$/, '');
  const names = publishedNames(withManagement);

  fastify.get('/', (_request, reply) => reply.redirect(`${base}/docs`));
  for (const name of names) {
    let text: string | undefined;
    fastify.get(`/openapi/${name}.json`, (_request, reply) =>
      reply.type('application/json').send((text ??= publishedDocument(name, { server: base || '/', id }))),
    );
  }

  await fastify.register(async (scope) => {
    scope.addHook('onRequest', (_request, reply, done) => {
      reply.header('content-security-policy', POLICY);
      done();
    });
    for (const path of ['/docs', '/docs/index.html']) {
      scope.get(path, ({ url }, reply) =>
        reply.type('text/html; charset=utf-8').send(swaggerPage(url.startsWith('/docs/') ? '.' : 'docs')),
      );
    }
    scope.get(`/docs/${START_SCRIPT}`, (_request, reply) =>
      reply.type('application/javascript; charset=utf-8').send(startScript(names, `${base}/openapi`)),
    );
    await scope.register(fastifyStatic, { root: SWAGGER_FOLDER, prefix: '/docs/', index: false });
  });
}
