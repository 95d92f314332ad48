import fc from 'fast-check';
import { runsOr } from './runs.js';

// SEED and RUNS are for a longer search by hand.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261), numRuns: runsOr(1000) });
