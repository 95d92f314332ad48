// npm run bench -- [--rounds N] [--only PATTERN] [--chart FILE] [--quick] [workload...]
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { CONTENDERS } from './contenders.mjs';
import { duration, round, table } from './format.mjs';
import { programFor } from './program.mjs';
import { TARGETS } from './targets.mjs';
import { WORKLOADS } from './workloads.mjs';

const FOLDER = join(import.meta.dirname, '.build');
const NO_EVAL = '--disallow-code-generation-from-strings';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    chart: { type: 'string', default: join(FOLDER, 'chart.svg') },
    quick: { type: 'boolean' },
  },
});
const keys = positionals.length ? positionals : Object.keys(WORKLOADS);
if (!keys.every((key) => key in WORKLOADS))
  throw new Error(`The workloads are: ${Object.keys(WORKLOADS).join(', ')}.`);

/** Runs one program in a new process. Gives `undefined` if it needs code generation, and `flags` forbid that. */
function measure(file, kind, flags) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...flags, join(import.meta.dirname, 'measure.mjs'), file, kind],
    { encoding: 'utf8', env: { ...process.env, NODE_ENV: '' } },
  );
  if (status === 0) return Number(stdout);
  if (!stderr.includes('Code generation from strings disallowed')) throw new Error(stderr);
}

/** Writes each contender's program for a workload, and confirms that it gives the right verdicts. */
function entrantsFor(key, flags) {
  return Object.entries(CONTENDERS).flatMap(([name, contender]) => {
    const isAffected = !flags.includes(NO_EVAL) || contender.usesEval || name === 'ours: call';
    const program =
      isAffected && new RegExp(options.only).test(name) && programFor(contender, WORKLOADS[key]);
    if (!program) return [];
    const file = join(FOLDER, `${key}-${name.replace(/\W+/g, '-')}.mjs`);
    writeFileSync(file, program);
    return measure(file, 'verify', flags) === undefined ? [] : { name, file, times: [] };
  });
}

/** Each contender's best time, since other load only adds to a time. They take turns, so a slow spell affects all. */
function race(entrants, { kind = 'passes' }, flags) {
  for (let turn = 0; turn < Number(options.rounds); turn++) {
    for (const { file, times } of entrants) times.push(measure(file, kind, flags));
  }
  return new Map(entrants.map(({ name, times }) => [name, Math.min(...times)]));
}

function printTimes(results) {
  const names = Object.keys(CONTENDERS).filter((name) => keys.some((key) => results[key].has(name)));
  const cell = (times, name) => {
    const ours = times.get('ours: call') ?? times.get('ours: bindArguments');
    if (!times.has(name)) return '';
    const time = times.get(name);
    return ours ? `${duration(time)} (${round(time / ours)})` : duration(time);
  };
  console.log(
    table([['', ...keys], ...names.map((name) => [name, ...keys.map((key) => cell(results[key], name))])]),
  );
}

function printTargets(results) {
  const rows = TARGETS.flatMap(({ workload, over, under, least, most }) => {
    const ratio = results[workload]?.get(over) / results[workload]?.get(under);
    if (!ratio) return [];
    const target = least ? `at least ${least}` : `at most ${most}`;
    const isMet = least ? ratio >= least : ratio <= most;
    return [[workload, `${over} ÷ ${under}`, round(ratio), target, isMet ? 'met' : 'MISSED']];
  });
  console.log(`\n${table([['workload', 'time ratio', 'measured', 'target', ''], ...rows])}`);
}

mkdirSync(FOLDER, { recursive: true });
console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0].model}`);
console.log('The time of one call, and in brackets its ratio to our plain call.');
for (const flags of options.quick ? [[]] : [[], [NO_EVAL]]) {
  console.log(`\nnode ${flags}\n`);
  // All programs are verified first, so that a broken one is found before the long part of the run.
  const entrants = keys.map((key) => entrantsFor(key, flags));
  const results = Object.fromEntries(
    keys.map((key, index) => [key, race(entrants[index], WORKLOADS[key], flags)]),
  );
  printTimes(results);
  printTargets(results);
  if (!flags.length) {
    writeFileSync(
      options.chart,
      chart(keys.map((key) => ({ title: WORKLOADS[key].title, times: results[key] }))),
    );
  }
}
console.log(`\nThe chart is ${options.chart}. The programs that were timed are in ${FOLDER}.`);
