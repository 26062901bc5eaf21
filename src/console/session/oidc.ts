import * as oauth from 'oauth4webapi';

const KEY = 'waybill sign-in';
const PATIENCE_SECONDS = 10;
const REDIRECT_URI = location.origin + location.pathname;

export interface SignInIssuer {
  readonly issuer: string;
  readonly clientId: string;
  readonly scope: string;
}

interface Attempt extends SignInIssuer {
  readonly verifier: string;
  readonly state: string;
  readonly page: string;
}

export const signInIssuers = async (): Promise<SignInIssuer[]> =>
  (await fetch('sign-in.json')).json() as Promise<SignInIssuer[]>;

/** The authorization code flow with PKCE, as a public client. It leaves the page. */
export async function beginSignIn(issuer: SignInIssuer): Promise<void> {
  const attempt: Attempt = {
    ...issuer,
    verifier: oauth.generateRandomCodeVerifier(),
    state: oauth.generateRandomState(),
    page: location.hash,
  };
  const url = new URL((await discover(issuer)).authorization_endpoint!);
  for (const [name, value] of Object.entries({
    response_type: 'code',
    client_id: issuer.clientId,
    redirect_uri: REDIRECT_URI,
    scope: issuer.scope,
    state: attempt.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: 'S256',
  })) {
    url.searchParams.set(name, value);
  }
  sessionStorage.setItem(KEY, JSON.stringify(attempt));
  location.assign(url);
}

/** Resolves to the access token, for a page that the issuer has sent the user back to. */
export async function finishSignIn(): Promise<string> {
  const [answer, stored] = [new URLSearchParams(location.search), sessionStorage.getItem(KEY)];
  const attempt = stored === null ? undefined : (JSON.parse(stored) as Attempt);
  sessionStorage.removeItem(KEY);
  history.replaceState(null, '', location.pathname + (attempt?.page ?? ''));
  if (!attempt) throw new Error('This sign-in was not begun in this tab. Begin it again');
  const [server, client] = [await discover(attempt), { client_id: attempt.clientId }];
  try {
    const parameters = oauth.validateAuthResponse(server, client, answer, attempt.state);
    const reply = await oauth.authorizationCodeGrantRequest(
      server,
      client,
      oauth.None(),
      parameters,
      REDIRECT_URI,
      attempt.verifier,
      transportOf(attempt),
    );
    return (await oauth.processAuthorizationCodeResponse(server, client, reply)).access_token;
  } catch (cause) {
    throwIfSilent(attempt, cause);
    const { error, error_description: words = error, message } = cause as Partial<oauth.ResponseBodyError>;
    throw new Error(`The issuer did not sign you in: ${words ?? message}`, { cause });
  }
}

const transportOf = ({ issuer }: SignInIssuer): { [oauth.allowInsecureRequests]: boolean; signal: AbortSignal } => ({
  signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000),
  [oauth.allowInsecureRequests]: issuer.startsWith('http:'),
});

function throwIfSilent({ issuer }: SignInIssuer, cause: unknown): void {
  if ((cause as Error).name !== 'TimeoutError') return;
  const silence = `${new URL(issuer).host} has not answered in ${PATIENCE_SECONDS} seconds`;
  throw new Error(`${silence}. Try again, or sign in with a token`, { cause });
}

async function discover(issuer: SignInIssuer): Promise<oauth.AuthorizationServer> {
  const url = new URL(issuer.issuer);
  try {
    return await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, transportOf(issuer)));
  } catch (cause) {
    throwIfSilent(issuer, cause);
    throw new Error(`${url.host} cannot be read from this page. It must allow requests from ${location.origin}`, {
      cause,
    });
  }
}
