/** A function that computes its result when it is first called, and keeps it, even where that is `undefined`. */
export function lazily<Result>(compute: () => Result): () => Result {
  let kept: { result: Result } | undefined;
  return () => {
    kept ??= { result: compute() };
    return kept.result;
  };
}
