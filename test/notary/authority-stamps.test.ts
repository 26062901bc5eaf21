import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ContentInfo, SignedData, TimeStampResp } from 'pkijs';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { keyOf, publish, saved } from '../support/evidence.js';
import { describeWith } from '../support/needs.js';
import { run, startNode, waybill } from '../support/node.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { timeAuthority } from '../support/time-authority.js';

const fileOf = (node, { id }, name) => node.anonymous.get(`/gazette/${id}/${name}`);
const stampOf = (node, gazette) =>
  eventually(async () => (await fileOf(node, gazette, 'proof.json.tsr').expect(200)).bytes);

async function stamped(keyType) {
  const authority = await timeAuthority(keyType);
  const node = await startNode({ env: { WAYBILL_TSA_URL: authority.url } });
  const file = Buffer.from('Pay 100.');
  const docId = await docIdOf(notarise(await node.as(ALICE, 'notary:public'), file));
  const gazette = await publish(node);
  const proof = (await node.anonymous.get(`/public/${docId}/proof`)).bytes;
  const evidence = { file, proof, key: await keyOf(node), stamp: await stampOf(node, gazette), tsaCa: authority.root };
  return { authority, node, gazette, evidence };
}

describeWith(['openssl'], 'an RFC 3161 authority', () => {
  test.each(['ec', 'rsa'])('with an %s key stamps each gazette, for openssl and for verify', async (keyType) => {
    const { authority, node, gazette, evidence } = await stamped(keyType);
    const files = saved({ ...evidence, signed: (await fileOf(node, gazette, 'proof.json')).bytes });
    expect(
      await run('openssl', ['ts', '-verify', '-data', files.signed, '-in', files.stamp, '-CAfile', authority.rootFile]),
    ).toMatchObject({ code: 0, stdout: 'Verification: OK\n' });

    const [{ timeStampedAt }] = (await node.anonymous.get('/gazette/')).body.items;
    const args = ['verify', files.file, '--proof', files.proof, '--key', files.key, '--stamp', files.stamp];
    expect((await waybill([...args, '--tsa-ca', files.tsaCa])).stdout).toMatch(
      `dated by   O=Clocks, CN=tsa, which saw the gazette at ${timeStampedAt}`,
    );
    expect(JSON.parse((await waybill([...args, '--json'])).stdout).unproven).toContainEqual(
      expect.stringMatching("the notary's own word. To rely on the stamp"),
    );
  });

  test("fails verify if its stamp is absent, changed, another gazette's or another authority's", async () => {
    const { authority, node, evidence } = await stamped();
    const other = await timeAuthority();
    const lastByte = Buffer.from(evidence.stamp);
    lastByte[lastByte.length - 1] ^= 1;
    const earlier = Buffer.from(evidence.stamp.toString('latin1').replace(/(\x18\x0f)20/, '$119'), 'latin1'); // eslint-disable-line no-control-regex

    // A stranger's stamp that carries the real authority's certificates, in either order.
    const query = authority.requests[0];
    const [genuine, forged] = [evidence.stamp, (await other.stamp(query)).body].map((bytes) =>
      TimeStampResp.fromBER(bytes),
    );
    const [real, own] = [genuine, forged].map(
      ({ timeStampToken }) => new SignedData({ schema: timeStampToken.content }),
    );
    const dressed = [
      [...own.certificates, ...real.certificates],
      [...real.certificates, ...own.certificates],
      [own.certificates[0], own.certificates[0], ...real.certificates.toReversed()],
    ].map((certificates) => {
      own.certificates = certificates;
      forged.timeStampToken = new ContentInfo({ contentType: ContentInfo.SIGNED_DATA, content: own.toSchema(true) });
      return Buffer.from(forged.toSchema().toBER());
    });

    for (const changes of [
      { stamp: undefined },
      { stamp: lastByte },
      { stamp: earlier },
      { stamp: earlier, tsaCa: undefined },
      { stamp: await stampOf(node, await publish(node)) },
      { tsaCa: other.root },
      { tsaCa: 'no certificate' },
      ...dressed.map((stamp) => ({ stamp })),
    ]) {
      expect(await verify({ ...evidence, ...changes })).toMatchObject({ holds: false, brokenLink: 'stamp' });
    }
    const signer = readFileSync(join(authority.folder, 'tsa.pem'), 'utf8');
    expect(await verify({ ...evidence, tsaCa: signer })).toMatchObject({
      holds: false,
      summary: expect.stringContaining("give the authority's root certificate"),
    });
    const between = readFileSync(join(authority.folder, 'between.pem'), 'utf8').replaceAll('\n', '\r\n');
    expect(await verify({ ...evidence, tsaCa: other.root + between })).toMatchObject({ holds: true });
  });

  test('that is down or answers wrongly delays nothing, and catches up', async () => {
    const authority = await timeAuthority();
    const node = await startNode({ env: { WAYBILL_TSA_URL: authority.url } });
    const old = await stampOf(node, await publish(node));
    const gazettes = [];
    for (const [answer, complaint] of [
      [() => 400, 'HTTP 400'],
      [() => ({ body: '<html>' }), 'is no stamp'],
      [() => ({ body: old }), 'it stamps other bytes'],
      [() => authority.stamp({ bytes: Buffer.from('nonsense') }), 'the authority refused: Bad request'],
    ]) {
      authority.answer = answer;
      const since = node.logs.length;
      gazettes.push(await publish(node));
      await node.logged('error', new RegExp(complaint), since);
      await fileOf(node, gazettes.at(-1), 'proof.json.tsr').expect(409);
    }
    authority.answer = authority.stamp;
    for (const gazette of gazettes) await stampOf(node, gazette);

    await node.restart({ WAYBILL_TSA_URL: '' });
    await fileOf(node, await publish(node), 'proof.json.tsr').expect(404);
  });
});
