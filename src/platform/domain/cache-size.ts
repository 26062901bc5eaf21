/** Options for an `LRUCache` that seldom fills. With `max`, it would set aside room for all its entries at once. */
export const growingTo = (entries: number): { maxSize: number; sizeCalculation: () => number } => ({
  maxSize: entries,
  sizeCalculation: () => 1,
});
