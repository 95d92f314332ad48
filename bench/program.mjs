// Writes the program that puts one contender through one workload.

const ROWS = 12;

function rowsFor(signature) {
  const good = Array.from({ length: ROWS }, (_, row) =>
    signature
      // Odd rows leave out every optional argument, and even rows only one that is in second place.
      .filter((type, index) => !type.skippable || (row % 2 === 0 && index !== 1))
      .map((type, index) => type.good[(row + index) % type.good.length]),
  );
  const whole = (row) => signature.map((type) => type.good[row % type.good.length]);
  const bad = good.map((_, row) =>
    whole(row).with(row % signature.length, signature[row % signature.length].bad),
  );
  return { good, bad };
}

// Each function is called once before any is called again, so no call finds its types among the most recently used.
const LOOP_IN_TURN = `function loopInTurn(_, passes) {
  let returned = 0;
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < checks.length; index++) {
      const row = good[index][pass % ${ROWS}];
      if (checks[index](row[0], row[1], row[2]) !== undefined) returned++;
    }
  }
  return returned;
}`;

const takesPart = (contender, workload) =>
  (workload.shifts ? contender.shifts : contender.shifts !== 'only') &&
  (workload.kind !== 'fails' || contender.reports) &&
  workload.signatures.flat().every((type) => type[contender.dialect]);

export function programFor(contender, workload) {
  if (!takesPart(contender, workload)) return undefined;
  const { signatures, shifts } = workload;
  const fails = workload.kind === 'fails';
  const rows = signatures.map(rowsFor);
  const table = (side) =>
    rows.map((both) => `[${both[side].map((row) => `[${row}]`).join(',\n')}]`).join(',\n');

  // A loop for each signature: one loop for all would measure where the engine's inlining budget runs out.
  const loopFor = (_, index) => {
    const lengths = [...new Set(rows[index][fails ? 'bad' : 'good'].map((row) => row.length))];
    const call = (length) => `check${index}(${Array.from({ length }, (_, position) => `row[${position}]`)})`;
    const choice = lengths.map((length) => `row.length === ${length} ? ${call(length)} : `).slice(1);
    return `function loop${index}(rows, passes) {
  let returned = 0;
  for (let pass = 0, turn = 0; pass < passes; pass++, turn = turn === ${ROWS - 1} ? 0 : turn + 1) {
    const row = rows[turn];
    if ((${choice.join('')}${call(lengths[0])}) !== undefined) returned++;
  }
  return returned;
}`;
  };

  const declarations = new Set(
    signatures.flat().flatMap((type) => type.declarations?.[contender.dialect] ?? []),
  );
  const loops = workload.inTurn ? [LOOP_IN_TURN] : signatures.map(loopFor);
  const source = `${contender.imports ?? ''}
class Point { x = 0; y = 0; }
export const reports = { count: 0 };
const refuse = (report) => { if (report.message) reports.count++; };
${[...declarations].join('\n')}
${signatures
  .map((signature, index) => {
    const types = signature.map((type) => type[contender.dialect]);
    return contender.define(`check${index}`, types, fails, shifts);
  })
  .join('\n')}

export const checks = [${signatures.map((_, index) => `check${index}`)}];
export const good = [${table('good')}];
export const bad = [${table('bad')}];

export const loops = [${loops.join(', ')}];
`;
  return contender.compile?.(source) ?? source;
}
