/** An address within the console. Ids can hold any character. */
export const link = (...steps: string[]): string => `#/${steps.map(encodeURIComponent).join('/')}`;

export const go = (...steps: string[]): void => location.assign(link(...steps));

export function currentSteps(): string[] {
  try {
    return location.hash.replace(/^#\/?/, '').split('/').map(decodeURIComponent);
  } catch {
    return [location.hash];
  }
}
