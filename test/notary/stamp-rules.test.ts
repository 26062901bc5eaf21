import { GeneralName, TimeStampReq } from 'pkijs';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { readStamp, stampRequest } from '../../src/evidence/time-stamp.js';
import { factsOf } from '../support/bundles.js';
import { keyOf, publish } from '../support/evidence.js';
import { CA, STAMPING, stampMaker } from '../support/made-stamps.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';

const CONTENT = Buffer.from('Pay 100.');
const [ODD, LAX] = ['1.2.3.4=critical,ASN1:NULL', 'extendedKeyUsage=timeStamping'];
const inDays = (days) => new Date(Math.floor(Date.now() / 1000 + days * 86_400) * 1000);
const limited = (length) => [`basicConstraints=critical,CA:TRUE,pathlen:${length}`];
const constrained = (rule) => [...CA, `nameConstraints=critical,${rule}`];
const named = (name) => [STAMPING, `subjectAltName=${name}`];
const dnsName = (value) => new GeneralName({ type: 2, value });

/** Signs as `openssl ts` does, with these lines in its configuration. */
const byTs = (lines) => (maker) => {
  maker.write('query', stampRequest(CONTENT, 1n));
  maker.write('ts', `[own]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256\n${lines}\n`);
  return maker.openssl('ts -reply -config ts -section own -queryfile query -signer tsa.pem -inkey tsa.key');
};

/** A further certificate, and the stamp that is then made. */
const besides = (certificate, fields) => (maker) => (maker.certify(...certificate), maker.stamp(CONTENT, fields));

// prettier-ignore
const ACCEPTED = {
  'a plain chain': {},
  'RSA keys': { keys: { root: 'rsa:2048', between: 'rsa:2048', tsa: 'rsa:2048' } },
  'CAs with Ed25519 keys': { keys: { root: 'ed25519', between: 'ed25519' } },
  'a signer for signatures and non-repudiation': { tsa: [STAMPING, 'keyUsage=critical,digitalSignature,nonRepudiation'] },
  'CAs without a key usage': { root: [CA[0]], between: [CA[0]] },
  'a root without basic constraints': { root: [CA[1]] },
  'a root of version 1': { root: [] },
  'path lengths that just suffice': { root: limited(1), between: limited(0) },
  'an unknown extension that is not critical': { tsa: [STAMPING, '1.2.3.4=ASN1:NULL'] },
  'a critical policy': { tsa: [STAMPING, 'certificatePolicies=critical,1.2.3'] },
  'a permitted subject': { root: constrained('permitted;dirName:ours') },
  'a permitted host': { between: constrained('permitted;DNS:a.example'), tsa: named('DNS:tsa.a.example') },
  'a permitted address': { between: constrained('permitted;IP:10.0.0.0/255.0.0.0'), tsa: named('IP:10.1.2.3') },
  'a CA that only the file has': { stamp: { carried: ['tsa'] }, given: ['root', 'between'] },
  'a stamp that carries its root': { stamp: { carried: ['root', 'between', 'tsa'] } },
  'a file with an expired copy of the root': { days: { old: 1 }, at: 2, given: ['root', 'old'], make: besides(['old', undefined, CA, 'root'], { genTime: inDays(2) }) },
  'a self-signed signer that is given': { given: ['own'], make: besides(['own', undefined, [STAMPING]], { signer: 'own' }) },
  "the signer's alternative name": { tsa: named('DNS:a.example'), stamp: { tsa: dnsName('a.example') } },
  'a SHA-1 binding': { make: byTs('ess_cert_id_alg=sha1\ncerts=between.pem\ntsa_name=yes') },
  'a SHA-512 binding of the chain': { make: byTs('ess_cert_id_alg=sha512\ncerts=between.pem\ness_cert_id_chain=yes') },
  ...Object.fromEntries(
    ['tsa between root', 'tsa root between', 'between tsa root', 'between root tsa', 'root tsa between', 'root between tsa', 'root tsa', 'between root root']
      .map((order) => [`the chain file ${order}`, { given: order.split(' ') }]),
  ),
};

// prettier-ignore
const REFUSED = {
  'a signer with no extended key usage': [{ tsa: ['keyUsage=digitalSignature'] }, 'not for time stamping'],
  'an extended key usage that is not critical': [{ tsa: [LAX] }, 'is not critical'],
  'a signer that is for servers too': [{ tsa: [`${STAMPING},serverAuth`] }, 'other extended key usages'],
  'a signer that is for any use too': [{ tsa: [`${STAMPING},anyExtendedKeyUsage`] }, 'other extended key usages'],
  'a signer that may encrypt': [{ tsa: [STAMPING, 'keyUsage=digitalSignature,keyEncipherment'] }, 'key usage'],
  'a signer that may not sign': [{ tsa: [STAMPING, 'keyUsage=keyAgreement'] }, 'key usage'],
  'no binding to a certificate': [{ stamp: { flags: '-nosmimecap' } }, 'no signing-certificate'],
  "another certificate for the signer's key": [{ make: besides(['twin', 'between', [STAMPING], 'tsa'], { carried: ['twin', 'between'] }) }, 'names another certificate'],
  'a binding to a stranger': [{ make: (maker) => (maker.certify('other', undefined, CA), maker.write('both', maker.pem('between', 'other')), byTs('certs=both\ness_cert_id_chain=yes')(maker)) }, 'not in its chain'],
  "another authority's name": [{ stamp: { tsa: dnsName('b.example') } }, 'names another authority'],
  'another version': [{ stamp: { version: 2 } }, 'version'],
  'two signatures': [{ stamp: { flags: '-cades -signer between.pem -inkey between.key' } }, 'one signature'],
  'an issuer that is no CA': [{ between: ['basicConstraints=CA:FALSE'] }, 'not that of a CA'],
  'an issuer without basic constraints': [{ between: [CA[1]] }, 'not that of a CA'],
  'a root that is no CA': [{ root: ['basicConstraints=CA:FALSE'] }, 'not that of a CA'],
  'a CA that may not sign certificates': [{ between: [CA[0], 'keyUsage=cRLSign'] }, 'not for signing certificates'],
  'a root that may not sign certificates': [{ root: [CA[0], 'keyUsage=cRLSign'] }, 'not for signing certificates'],
  'a path that is too long': [{ root: limited(0) }, 'path length'],
  'a path that is too long, in a chain file': [{ root: limited(0), given: ['between', 'root'] }, 'path length'],
  'a stamp from before its certificates': [{ at: -1 }, 'not yet valid'],
  'a subject that is not permitted': [{ root: constrained('permitted;dirName:theirs') }, 'name constraints'],
  'an excluded subject': [{ between: constrained('excluded;dirName:ours') }, 'name constraints'],
  'a host that is not permitted': [{ between: constrained('permitted;DNS:a.example'), tsa: named('DNS:ba.example') }, 'name constraints'],
  'an excluded mailbox': [{ root: constrained('excluded;email:a.example'), tsa: named('email:tsa@a.example') }, 'name constraints'],
  'a missing CA': [{ stamp: { carried: ['tsa'] } }, 'does not lead'],
  "the signer's certificate alone": [{ given: ['tsa'] }, 'does not lead'],
  ...Object.fromEntries(['root', 'between', 'tsa'].flatMap((name) => [
    [`an expired ${name}`, [{ days: { [name]: 1 }, at: 2 }, 'had expired']],
    [`an unknown critical extension in ${name}`, [{ [name]: [...(name === 'tsa' ? [STAMPING] : CA), ODD] }, 'unknown critical']],
  ])),
};

/** What `openssl ts -verify` and Waybill each say of one stamp. */
async function verdictsOn({ given = ['root'], at, stamp: fields, make, ...chain }) {
  const maker = stampMaker(chain);
  const reply = make?.(maker) ?? maker.stamp(CONTENT, { genTime: inDays(at ?? 0), ...fields });
  for (const file of Object.entries({ reply, content: CONTENT, given: maker.pem(...given) })) maker.write(...file);
  let openssl = true;
  try {
    maker.openssl(`ts -verify -data content -in reply -CAfile given -attime ${inDays(at ?? 0) / 1000}`);
  } catch {
    openssl = false;
  }
  const waybill = await readStamp(reply, CONTENT, maker.pem(...given)).then(({ trusted }) => trusted, String);
  return { openssl, waybill };
}

describeWith(['openssl'], 'a time stamp', () => {
  test.each(Object.entries(ACCEPTED))('is accepted, as by openssl, with %s', async (_, setting) => {
    expect(await verdictsOn(setting)).toEqual({ openssl: true, waybill: true });
  });

  test.each(Object.entries(REFUSED))('is refused, as by openssl, for %s', async (_, [setting, cause]) => {
    expect(await verdictsOn(setting)).toEqual({ openssl: false, waybill: expect.stringMatching(cause) });
  });

  test('is refused for a further key purpose that openssl does not know, since RFC 3161 allows one only', async () => {
    expect((await verdictsOn({ tsa: [`${STAMPING},1.2.3.4`] })).waybill).toMatch('other extended key usages');
  });

  test.each([
    ['another version', {}, { version: 2 }],
    ['no binding to a certificate', {}, { flags: '-nosmimecap' }],
    ['a key usage that cannot be read', { tsa: [STAMPING, '2.5.29.15=ASN1:NULL'] }, {}],
  ])('that an earlier version stored with %s breaks no evidence unless a CA is given', async (_, chain, fields) => {
    const maker = stampMaker(chain);
    const reply = maker.stamp(CONTENT, fields);
    expect(await readStamp(reply, CONTENT)).toMatchObject({ trusted: false, fault: expect.any(String) });
    await expect(readStamp(reply, CONTENT, maker.pem('root'))).rejects.toThrow();
  });

  test('from a certificate that is not reserved for stamping is not stored, and dates nothing', async () => {
    const maker = stampMaker({ tsa: [LAX] });
    const authority = await mockServer(({ bytes }) => {
      const { messageImprint, nonce } = TimeStampReq.fromBER(bytes);
      return { body: maker.stamp('', { messageImprint, nonce }) };
    });
    const node = await startNode({ env: { WAYBILL_TSA_URL: authority.url } });
    const docId = await docIdOf(notarise(await node.as(ALICE, 'notary:public'), CONTENT));
    const { id } = await publish(node);
    await node.logged('error', /not reserved for time stamping/);
    await node.anonymous.get(`/gazette/${id}/proof.json.tsr`).expect(409);

    const stamp = maker.stamp((await node.anonymous.get(`/gazette/${id}/proof.json`)).bytes);
    const proof = (await node.anonymous.get(`/public/${docId}/proof`)).bytes;
    const evidence = { file: CONTENT, proof, stamp, key: await keyOf(node) };
    expect(await verify({ ...evidence, tsaCa: maker.pem('root') })).toMatchObject({ brokenLink: 'stamp' });
    expect(factsOf(await verify(evidence), 'dated by')).toEqual([
      expect.stringMatching("^the notary's own clock; its stamp is not valid"),
    ]);
  });
});
