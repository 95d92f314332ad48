import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** These tests load `dist`, so they need a build. */
const PACKAGE = ['tests/package/**/*.test.ts', 'tests/hosts/**/*.test.ts'];
const END_TO_END = 'tests/end-to-end';
const BROWSER = `${END_TO_END}/browser/*.test.ts`;
const NEEDS_OWN_PROCESS = [
  // How deep the stack can go depends on what the process has run before.
  'tests/build/derive/large-types.test.ts',
  // These slow down what runs after them: they fill the heap, or turn off V8's fast paths.
  'tests/value/odd-values.test.ts',
  'tests/match/cache.test.ts',
];

/** The environment for tests that start thousands of short processes while every core is busy. */
const QUICK_PROCESSES = {
  // Node would read these certificates at each start, and no test uses the network.
  NODE_EXTRA_CA_CERTS: '',
  NODE_OPTIONS: '--v8-pool-size=1',
};

/** TypeScript 7 is native, and many times as fast as TypeScript 6. */
const TYPESCRIPT_7 = join(import.meta.dirname, END_TO_END, 'node_modules/typescript7/bin/tsc');

const project = (name, options) => ({ extends: true, test: { name, ...options } });

export default defineConfig({
  test: {
    projects: [
      project('unit', {
        include: ['tests/**/*.test.ts'],
        exclude: [...NEEDS_OWN_PROCESS, ...PACKAGE, `${END_TO_END}/**`],
        // CI sets ALL_RUNS. Without it, a property test generates the first quarter of its cases.
        env: { RUNS_SCALE: process.env.ALL_RUNS ? '1' : '0.25' },
        typecheck: { enabled: true, include: ['tests/infer/*.test-d.ts'], tsconfig: 'tests/tsconfig.json' },
      }),
      project('unit-isolated', { include: NEEDS_OWN_PROCESS, isolate: true }),
      project('package', { include: PACKAGE, env: QUICK_PROCESSES }),
      project('end-to-end', {
        include: [`${END_TO_END}/**/*.test.ts`],
        exclude: [BROWSER],
        env: { TSC_PATH: process.env.TSC_PATH ?? TYPESCRIPT_7, ...QUICK_PROCESSES },
      }),
      project('browser', { include: [BROWSER] }),
    ],
    exclude: ['**/node_modules/**'],
    // A process for each file would load the compiler and the source each time.
    // Tests therefore share processes, and each must undo its changes to globals.
    isolate: false,
    // Property tests make much short-lived garbage.
    execArgv: ['--max-semi-space-size=64'],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    expect: { requireAssertions: true },
    setupFiles: ['tests/support/seed.ts'],
    // Some tests start other processes. A longer search by hand has no limit.
    testTimeout: process.env.RUNS ? 0 : 120_000,
    hookTimeout: 300_000,
    coverage: {
      include: ['src/**'],
      reporter: ['text'],
      // The command, the plugins, `register` and `audit` have no threshold: their tests run in other processes, which
      // are not counted.
      thresholds: {
        'src/{api,bind,compat,expression,match,report,value}/**': { branches: 95 },
        'src/build/{source,modules,options,calls,strip,inline,derive}/**': { branches: 85 },
      },
    },
  },
});
