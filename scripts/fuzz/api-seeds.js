import { once } from 'node:events';
import { createServer } from 'node:http';
import { DataFolder } from '../../dist/platform/keys/data-folder.js';
import { Secrets } from '../../dist/platform/keys/secrets.js';
import { TransferTokens } from '../../dist/data-plane/tokens/transfer-tokens.js';
import { Environment } from '../../dist/platform/config/environment.js';
import { agree, each, transfer } from './dataspace.js';

const METHODS = ['Get', 'Head', 'Post', 'Put', 'Patch', 'Delete'];

/** Running transfers of an API that takes anything, in both roles. `pull` gives a transfer's path and token. */
export async function sharedApi(node, peer, pull) {
  const backend = createServer((request, response) => request.resume().on('end', () => response.end('done')));
  await once(backend.listen(0, '127.0.0.1').unref(), 'listening');
  const pass = { path: true, query: true, methods: METHODS.map((method) => method.toUpperCase()) };
  const dataset = { kind: 'http', url: `http://127.0.0.1:${backend.address().port}/api`, pass };
  const start = async (provider, consumer) => {
    await agree(provider, consumer, 'api', dataset);
    return transfer(provider, consumer, { agreementId: 'api' });
  };
  const [served, called] = await Promise.all([start(node, peer), start(peer, node)]);
  const tokens = new TransferTokens(new Environment({}), await Secrets.open(new DataFolder(node.dataDir)));
  const form = {
    grant_type: 'refresh_token',
    refresh_token: tokens.refreshToken(served.providerPid, { step: 2, uses: 0 }),
  };
  const operations = (prefix) => METHODS.map((method) => prefix + method).join(' ');
  return {
    ...each(operations('serveApi'), pull(served)),
    ...each(operations('callApi'), { path: { id: called.id, path: 'shells' } }),
    ...each('refreshToken', { path: { providerPid: served.providerPid }, query: form, wholeQuery: true, body: form }),
  };
}
