import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import type { FastifyInstance, RouteOptions } from 'fastify';
import type { NodeSettings } from '../config/node-settings.js';
import { PAGE_STYLE, PAGE_TITLE, publishedDocument, publishedNames, swaggerOptions } from './published.js';

// Swagger UI styles its elements inline, and draws its icons from data URLs.
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

/** The page loads the same files as the static site, which has one icon. `SwaggerModule` has no option for that. */
const SECOND_ICON = /<link [^>]*favicon-16x16[^>]*>/;

export function serveDocuments(
  app: NestFastifyApplication,
  { publicUrl, id }: NodeSettings,
  withManagement: boolean,
): void {
  const base = new URL(publicUrl).pathname.replace(/\/$/, '');
  const names = publishedNames(withManagement);
  const fastify: FastifyInstance = app.getHttpAdapter().getInstance();

  const method = ['GET', 'HEAD'];
  fastify.route({ method, url: '/', handler: (_request, reply) => reply.redirect(`${base}/docs`) });
  for (const name of names) {
    let text: string | undefined;
    const publication = { server: base || '/', id, management: withManagement };
    fastify.route({
      method,
      url: `/openapi/${name}.json`,
      handler: (_request, reply) =>
        reply.type('application/json').send((text ??= publishedDocument(name, publication))),
    });
  }

  fastify.addHook('onRoute', (route) => {
    if (route.url.startsWith('/docs')) adjust(route);
  });
  // Given a list of documents, the page fetches each itself. One that was also passed here would be shown first.
  SwaggerModule.setup('docs', app, (() => undefined) as unknown as () => OpenAPIObject, {
    raw: false,
    explorer: true,
    customSiteTitle: PAGE_TITLE,
    customCss: PAGE_STYLE,
    swaggerOptions: swaggerOptions(names, `${base}/openapi`),
  });
}

function adjust(route: RouteOptions): void {
  // The server adds no HEAD routes by itself, since the documents say which operations have one.
  route.method = ['GET', 'HEAD'];
  route.onSend = (_request, reply, payload, done): void => {
    reply.header('content-security-policy', POLICY);
    if (typeof payload !== 'string') return done(null, payload);
    const type = String(reply.getHeader('content-type'));
    if (!type.includes('charset')) reply.type(`${type}; charset=utf-8`);
    done(null, payload.replace(SECOND_ICON, ''));
  };
}
