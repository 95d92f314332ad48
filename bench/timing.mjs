/** The shortest of several runs, which other load has disturbed least. `prepare` returns the function to time. */
export function bestMilliseconds(prepare, runs) {
  const times = Array.from({ length: runs }, () => {
    const run = prepare();
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return Math.min(...times);
}
