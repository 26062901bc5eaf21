import { Refusal } from '../refusal.js';

/** Passes content on, and throws once there is more of it than the limit. */
export async function* upTo(
  limit: number,
  content: AsyncIterable<Buffer>,
  refusal: () => Refusal,
): AsyncIterable<Buffer> {
  let size = 0;
  for await (const chunk of content) {
    if ((size += chunk.length) > limit) throw refusal();
    yield chunk;
  }
}
