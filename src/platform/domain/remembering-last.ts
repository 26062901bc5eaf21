/** For a pure function of one plain value, which is asked about the same one many times in a row. */
export function rememberingLast<Given, Result>(compute: (given: Given) => Result): (given: Given) => Result {
  let last: { given: Given; result: Result } | undefined;
  return (given) => {
    if (!last || last.given !== given) last = { given, result: compute(given) };
    return last.result;
  };
}
