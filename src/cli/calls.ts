/** The options of a call about one resource. */
export const at = (id: string): { params: { path: { id: string } } } => ({ params: { path: { id } } });

export async function allPages<Item>(
  read: (query: { limit: number; cursor?: string }) => Promise<{ items: Item[]; next: string | null }>,
): Promise<Item[]> {
  const all: Item[] = [];
  let cursor: string | undefined;
  do {
    const { items, next } = await read({ limit: 1000, cursor });
    all.push(...items);
    cursor = next ?? undefined;
  } while (cursor);
  return all;
}
