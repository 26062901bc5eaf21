import { Agent } from 'node:https';
import supertest from 'supertest';
import { assertDescribed } from './contract.js';

function readWhole(response, done) {
  const chunks = [];
  response.on('data', (chunk) => chunks.push(chunk)).on('error', done);
  response.on('end', () => {
    response.bytes = Buffer.concat(chunks);
    response.text = response.bytes.toString();
    let body = {};
    try {
      if (/json/.test(response.headers['content-type'])) body = JSON.parse(response.text);
    } catch {
      // An object can claim to be JSON without being so. Where the contract promises JSON, the check below fails.
    }
    done(null, body);
  });
}

/** supertest, with each reply checked against its contract. A reply also has its exact `bytes`. */
export function clientFor(url, { token, ...tls }) {
  const agent = url.startsWith('https') ? new Agent({ keepAlive: true, ...tls }) : undefined;
  const call = (method) => (path, body) => {
    const request = supertest(url)[method.toLowerCase()](path).buffer(true).parse(readWhole);
    if (agent) request.agent(agent);
    if (token) request.set('authorization', `Bearer ${token}`);
    if (body !== undefined) request.send(body);
    return request.expect((response) => {
      response.bytes = response.res.bytes ?? Buffer.alloc(0);
      assertDescribed(method, path, response);
    });
  };
  const methods = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
  return { ...Object.fromEntries(methods.map((method) => [method.toLowerCase(), call(method)])), token, agent };
}
