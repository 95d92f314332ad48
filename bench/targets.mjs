const faster = (workload, ours, peer, times) => ({ workload, over: peer, under: ours, least: times });

/** Each target bounds a ratio: the time of the contender `over`, divided by that of `under` in the same run. */
export const TARGETS = [
  faster('simple', 'ours: call', 'typeof-arguments', 25),
  faster('simple', 'ours: call', 'aproba', 10),
  faster('simple', 'ours: signature', 'typeof-arguments', 40),
  faster('simple', 'ours: signature', 'valibot', 1),
  faster('classes', 'ours: call', 'typeof-arguments', 15),
  { workload: 'classes', over: 'ours: call', under: 'valibot', most: 2 },
  faster('failing', 'ours: call', 'arktype allows', 1),
  ...['simple', 'classes', 'large300', 'large1500', 'failing'].map((workload) =>
    faster(workload, 'ours: mini', 'ours: call', 1),
  ),
  faster('simple', 'ours: typed', 'arktype type.fn', 3),
  ...Object.entries({ simple: 1.3, shape: 1.5, afterFailure: 1.5, classes: 2 }).map(([workload, most]) => ({
    workload,
    over: 'ours: inlined',
    under: 'hand-written',
    most,
  })),
  ...Object.entries({ simple: 1.3, shape: 1.5, start: 1.3 }).map(([workload, most]) => ({
    workload,
    over: 'ours: derived',
    under: 'hand-written',
    most,
  })),
  ...['zod compiled', 'TypeBox compiled'].map((peer) => faster('shape', 'ours: inlined', peer, 1)),
  ...['shape', 'array1000', 'array10000'].flatMap((workload) =>
    ['zod', 'valibot'].map((peer) => faster(workload, 'ours: call', peer, 1)),
  ),
  faster('large300', 'ours: call', 'typeof-arguments', 20),
  faster('large1500', 'ours: call', 'typeof-arguments', 20),
  faster('shifted', 'ours: bindArguments', 'insist-types', 5),
  faster('shifted', 'ours: bind signature', 'insist-types', 8),
  faster('shifted', 'ours: /insist', 'insist-types', 5),
];
