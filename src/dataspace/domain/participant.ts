/** A sensor's token, or one for the notary, stands for no participant, whatever its subject. */
export const isParticipant = ({ scopes }: { readonly scopes: readonly string[] }): boolean =>
  scopes.length === 0 || scopes.includes('management');
