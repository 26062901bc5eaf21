const JAVA_START = '{@value={valueType=STRING, chars=';

/** EDC prints a list in one of these ways, depending on whether it has been through its database. */
const FORMS: { read: (text: string) => unknown[]; print: (items: string[]) => string }[] = [
  {
    read: (text) => (JSON.parse(text) as { '@value': unknown }[]).map((item) => item['@value']),
    print: (items) => JSON.stringify(items.map((item) => ({ '@value': item }))),
  },
  {
    read: (text) =>
      text
        .split(JAVA_START)
        .slice(1)
        .map((piece) => piece.slice(0, piece.indexOf(', string='))),
    print: (items) => `[${items.map((item) => `${JAVA_START}${item}, string=${item}}}`).join(', ')}]`,
  },
];

/** The items of a right operand that EDC has sent as one string, such as `[{"@value":"a"}]`, if that is all that it says. */
export function itemsPrintedIn(text: string): string[] | undefined {
  if (!/^\[\{"?@value/.test(text)) return undefined;
  for (const { read, print } of FORMS) {
    try {
      const items = read(text).filter((item) => typeof item === 'string');
      if (print(items) === text) return items;
    } catch {
      // It is in the other form, or in none.
    }
  }
  return undefined;
}
