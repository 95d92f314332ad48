/** The shortest of several runs, which other work on the machine has disturbed least. `prepare` gives what is timed. */
export function bestMilliseconds(prepare, runs) {
  const times = Array.from({ length: runs }, () => {
    const run = prepare();
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return Math.min(...times);
}
