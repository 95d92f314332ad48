/** A function that computes its result when it is first called, and keeps it. */
export function lazily<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}
