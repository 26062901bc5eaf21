const EXCERPT_LENGTH = 500;

export const excerpt = (text: string): string =>
  text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text;

/** Spells out what a terminal would obey, what would begin a line or reorder one, and what XML cannot hold. */
export const printable = (text: string): string =>
  text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);

/** An id from the server, as one path segment. A colon is legal there, and not every server decodes an escaped one. */
export const segment = (id: string): string =>
  encodeURIComponent(id.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('%3A', ':');
