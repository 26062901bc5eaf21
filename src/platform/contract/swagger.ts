import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import type { FastifyInstance } from 'fastify';
import type { NodeSettings } from '../config/node-settings.js';
import { publishedDocuments, STYLE, swaggerOptions } from './published.js';

// Swagger UI styles its elements inline, and draws its icons from data URLs.
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

export function serveDocuments(
  app: NestFastifyApplication,
  { publicUrl, id }: NodeSettings,
  withManagement: boolean,
): void {
  const base = new URL(publicUrl).pathname.replace(/\/$/, '');
  const documents = publishedDocuments({ withManagement, server: base || '/', id });
  const fastify: FastifyInstance = app.getHttpAdapter().getInstance();

  fastify.addHook('onRoute', (route) => {
    if (!route.url.startsWith('/docs')) return;
    route.onRequest = (_request, reply, done) => {
      reply.header('content-security-policy', POLICY);
      done();
    };
  });
  fastify.get('/', (_request, reply) => reply.redirect(`${base}/docs`));
  for (const [name, document] of documents) fastify.get(`/openapi/${name}.json`, () => document);

  // Given a list of documents, the page fetches each itself. One that was also passed here would be shown first.
  SwaggerModule.setup('docs', app, (() => undefined) as unknown as () => OpenAPIObject, {
    raw: false,
    explorer: true,
    customSiteTitle: 'Waybill',
    customCss: STYLE,
    swaggerOptions: swaggerOptions(documents, `${base}/openapi`),
  });
}
