import { unavailable } from '../refusal.js';
import { describeErrorReply } from './error-replies.js';
import { jsonOf, Outbound } from './outbound.js';

export interface OAuthClient {
  readonly tokenUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  /** Sends the id and the secret by HTTP Basic, and not in the form. */
  readonly basic?: boolean;
}

/** OAuth 2's client credentials grant. `seconds` is NaN if the server does not say how long the token lasts. */
export async function clientCredentialsGrant(
  outbound: Outbound,
  { tokenUrl, clientId, clientSecret, basic }: OAuthClient,
  further: Record<string, string | undefined>,
  signal?: AbortSignal,
): Promise<{ token: string; seconds: number }> {
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    ...(!basic && { client_id: clientId, client_secret: clientSecret }),
  });
  // RFC 6749, 2.3.1: each is escaped before the two are joined.
  const authorization = basic
    ? `Basic ${Buffer.from([clientId, clientSecret].map(encodeURIComponent).join(':')).toString('base64')}`
    : undefined;
  for (const [name, value] of Object.entries(further)) if (value) form.set(name, value);
  const answer = await outbound
    .send(tokenUrl, {
      trust: 'operator',
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json', authorization },
      body: form.toString(),
      signal,
    })
    .catch((cause: unknown) => {
      throw unavailable('the token endpoint cannot be reached', cause);
    });
  const { access_token: token, expires_in: seconds } = jsonOf(answer);
  if (answer.ok && typeof token === 'string') return { token, seconds: Number(seconds) };
  throw unavailable(
    `the token endpoint gave no token (${answer.ok ? 'its answer has no access_token' : describeErrorReply({ ...answer, secrets: [...answer.secrets, clientSecret] })})`,
  );
}
