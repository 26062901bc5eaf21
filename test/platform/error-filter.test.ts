import { Readable } from 'node:stream';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { ErrorFilter } from '../../src/platform/http/error-filter.js';

/** Replies with a stream that has no byte yet, lets `end` break it off, and gives what was logged as an error. */
async function errorsAfter(end) {
  const [app, errors] = [Fastify(), []];
  onTestFinished(() => app.close());
  const filter = new ErrorFilter({ error: ({ err }) => errors.push(err.code ?? err.message) }, { all: () => [] });
  const answered = new Promise((resolve) => app.setErrorHandler((...args) => resolve(filter.answer(...args))));
  app.get('/', (_, reply) => {
    const content = new Readable({ read: () => end(content, reply.raw) });
    return content;
  });
  await fetch(await app.listen({ host: '127.0.0.1', port: 0 })).catch(() => undefined);
  await answered;
  return errors;
}

test('a reply that the node breaks off before its first byte is no failure of the node', async () => {
  expect(await errorsAfter((content, response) => void [response.destroy(), content.destroy()])).toEqual([]);
});

test('content that fails, or that ends early while the caller still waits, is one', async () => {
  expect(await errorsAfter((content) => content.destroy())).toEqual(['ERR_STREAM_PREMATURE_CLOSE']);
  expect(
    await errorsAfter((content, response) => void [response.destroy(), content.destroy(new Error('broken'))]),
  ).toEqual(['broken']);
});
