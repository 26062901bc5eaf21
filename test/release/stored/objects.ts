import { randomBytes } from 'node:crypto';
import { expect } from 'vitest';
import { pagesOf } from '../replies.js';
import { expectVerified, notarise } from '../scene.js';

const [READER, STRANGER] = ['reader', 'stranger'].map((name) => `urn:unregistered:example::${name}`);

/** Objects under each access code, gazettes and proofs, and an object that waits for its gazette. */
export async function objects({ plant }) {
  const [reader, stranger] = await Promise.all(
    [READER, STRANGER].map((id) => plant.as(id, 'notary:public', 'notary:private')),
  );
  const publish = () => plant.operator(201, 'POST', '/management/gazette');
  const bytesOf = async (path) => (await reader(200, 'GET', path)).bytes;
  async function store(AC_CODE, content) {
    const docId = await notarise(plant, reader, content, { AC_CODE, RESTRICT_LIST: AC_CODE === '0' ? [] : [READER] });
    return { content, path: `/${AC_CODE === '0' ? 'public' : 'private'}/${docId}/` };
  }

  const stored = [await store('0', randomBytes(700_000)), await store('0', Buffer.alloc(0))];
  // From the second release on, the first of these is kept in the database and the other in the store.
  for (const size of [4096, 4097]) stored.push(await store('0', randomBytes(size)));
  await publish();
  for (const code of ['1', '2', '3']) stored.push(await store(code, randomBytes(100)));
  await publish();
  const key = await bytesOf('/gazette/key');
  for (const object of stored) object.proof = await bytesOf(`${object.path}proof`);

  let waiting;
  return {
    async interrupt() {
      waiting = await store('0', randomBytes(100));
    },

    async reads() {
      const gazettes = (await plant.anonymous(200, 'GET', '/gazette/')).json.items;
      return [
        ...(await pagesOf(reader, '/public/')),
        ...(await pagesOf(reader, '/private/')),
        ...(await pagesOf(plant.anonymous, '/gazette/')),
        ...stored.flatMap(({ path }) => [path, `${path}proof`]).map((path) => [reader, path]),
        ...gazettes
          .flatMap(({ id }) => [id, `${id}/proof.json`, `${id}/proof.sig`])
          .map((name) => [plant.anonymous, `/gazette/${name}`]),
        [plant.anonymous, '/gazette/key'],
        [plant.anonymous, stored[0].path, { status: 206, headers: { range: 'bytes=262000-263000' } }],
        [plant.anonymous, waiting.path],
        [stranger, '/private/'],
        [stranger, stored.at(-1).path, { status: 404 }],
      ];
    },

    async resume() {
      for (const { content, path } of stored.slice(0, 3)) expect(await store('0', content)).toMatchObject({ path });
      await reader(409, 'GET', `${waiting.path}proof`);
      await publish();
      waiting.proof = await bytesOf(`${waiting.path}proof`);
      for (const { content, proof } of [...stored, waiting]) await expectVerified(content, { proof, key });
    },
  };
}
