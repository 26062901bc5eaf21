/** The token is in the fragment, which a browser sends to no server. */
export const consoleLink = (publicUrl: string, token: string): string => `${publicUrl}/console/#token=${token}`;
