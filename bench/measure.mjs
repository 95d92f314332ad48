// Runs one program in this process: checks its verdicts, or prints the nanoseconds that a call takes.
// These are separate runs because a failure changes how V8 optimises a check. The `afterFailure` kind does both.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';

const WARM_UP_MS = 250;
const SAMPLE_MS = 30;
const SAMPLES = 9;

const [file, kind] = process.argv.slice(2);

const beforeImport = performance.now();
const { checks, good, bad, loops, reports } = await import(pathToFileURL(file));
checks[0](...good[0][0]);
const startMs = performance.now() - beforeImport;

function refuses(check, row) {
  const before = reports.count;
  try {
    check(...row);
  } catch {
    return true;
  }
  return reports.count > before;
}

function verify() {
  checks.forEach((check, index) => {
    for (const row of good[index]) assert(!refuses(check, row), `${file}: check${index} refuses a good row.`);
    for (const row of bad[index]) assert(refuses(check, row), `${file}: check${index} accepts a bad row.`);
  });
}

function millisecondsFor(passes) {
  const start = performance.now();
  loops.forEach((loop, index) => loop((kind === 'fails' ? bad : good)[index], passes));
  return performance.now() - start;
}

function nanosecondsPerCall() {
  let passes = good[0].length;
  for (let spent = 0; spent < WARM_UP_MS;) {
    const taken = millisecondsFor(passes);
    spent += taken;
    if (taken < SAMPLE_MS / 2) passes *= 2;
  }
  const fastest = Math.min(...Array.from({ length: SAMPLES }, () => millisecondsFor(passes)));
  return (fastest * 1e6) / (passes * checks.length);
}

if (kind === 'verify' || kind === 'afterFailure') verify();
if (kind !== 'verify') console.log(kind === 'once' ? startMs * 1e6 : nanosecondsPerCall());
