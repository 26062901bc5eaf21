import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';
import { expect, onTestFinished, test } from 'vitest';
import { visit } from '../support/browser.js';
import { describeWith } from '../support/needs.js';
import { prepareNode } from '../support/node.js';
import { reservePort } from '../support/scratch.js';
import { userAt } from './browsing.js';

const RESOURCE = 'urn:test:waybill';

/** A certified OpenID provider, at which the user is signed in, and agrees unless `issuer.refuses`. */
async function openIdProvider(node) {
  const port = await reservePort();
  const issuer = { url: `http://127.0.0.1:${port}`, refuses: false };
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  const provider = new Provider(issuer.url, {
    clients: [{ client_id: 'console', token_endpoint_auth_method: 'none', redirect_uris: [`${node.url}/console/`] }],
    clientBasedCORS: (_, origin) => origin === node.url,
    jwks: { keys: [await exportJWK(privateKey)] },
    cookies: { keys: ['test'] },
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    ttl: Object.fromEntries(['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [name, 600])),
    features: {
      devInteractions: { enabled: false },
      resourceIndicators: {
        defaultResource: () => RESOURCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: 'management', audience: 'waybill', accessTokenFormat: 'jwt' }),
      },
    },
  });
  const handle = provider.callback();
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return handle(request, response);
    const grant = new provider.Grant({ accountId: 'night-shift', clientId: 'console' });
    grant.addOIDCScope('openid');
    grant.addResourceScope(RESOURCE, 'management');
    const result = issuer.refuses
      ? { error: 'access_denied', error_description: 'not on this shift' }
      : { login: { accountId: 'night-shift' }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return issuer;
}

describeWith(['chromium'], 'the console', () => {
  test('signs in at an OIDC issuer and returns to its page, and says why when that fails', async () => {
    const node = await prepareNode();
    const issuer = await openIdProvider(node);
    const trusted = {
      issuer: issuer.url,
      audience: 'waybill',
      scopes: ['management'],
      console: { clientId: 'console' },
    };
    await node.start({ WAYBILL_ISSUERS: JSON.stringify([trusted]) });
    const user = userAt(await visit(`${node.url}/console/?code=stolen&state=theirs#/partners`));
    await user.sees('This sign-in was not begun in this tab.');
    await user.goTo('partners');

    const button = `Sign in at ${new URL(issuer.url).host}`;
    issuer.refuses = true;
    await user.press(button);
    await user.sees('The issuer did not sign you in: not on this shift.');
    issuer.refuses = false;
    await user.press(button);
    await user.sees('night-shift');
    await user.sees('Add a partner');
    expect(user.page.url()).toBe(`${node.url}/console/#/partners`);
    expect(user.complaints.filter((url) => !url.startsWith(issuer.url))).toEqual([]);

    await user.page.goto(`${node.url}/console/#token=${node.operator.token.slice(0, -4)}`);
    await user.sees('That link did not sign you in.');
    await user.page.goto(`${node.url}/console/?code=old&state=old#/partners`);
    await user.sees('night-shift');
    await user.page.goto(`${node.url}/console/#token=${await node.token('day-shift', 'management')}`);
    await user.sees('day-shift');

    await user.page.getByRole('button', { name: 'Sign out' }).click();
    await user.page.route(`${issuer.url}/**`, () => undefined);
    await user.press(button);
    await user.sees('Waiting for 127.0.0.1');
    await user.sees('has not answered in 10 seconds');
  });
});
