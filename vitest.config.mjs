import { defineConfig } from 'vitest/config';

const INTEGRATIONS = 'tests/hosts';
const END_TO_END = 'tests/end-to-end';
const NEEDS_OWN_PROCESS = [
  // How deep the stack can go depends on what the process has run before.
  'tests/build/derive/large-types.test.ts',
  // These slow down what runs after them: they fill the heap, or turn off V8's fast paths.
  'tests/value/{odd-values,pollution}.test.ts',
  'tests/match/cache.test.ts',
];

const project = (name, options) => ({ extends: true, test: { name, ...options } });

export default defineConfig({
  test: {
    projects: [
      project('unit', {
        include: ['tests/**/*.test.ts'],
        // tests/browser has a config of its own.
        exclude: [
          ...NEEDS_OWN_PROCESS,
          `${INTEGRATIONS}/**`,
          `${END_TO_END}/**`,
          'tests/browser/**',
          '**/node_modules/**',
        ],
        // A process for each file would load the compiler and the source each time. A test undoes what it changes.
        isolate: false,
        // Property tests make much short-lived garbage.
        execArgv: ['--max-semi-space-size=64'],
        // CI sets ALL_RUNS. Without it, a property test generates the first quarter of its cases.
        env: { RUNS_SCALE: process.env.ALL_RUNS ? '1' : '0.25' },
        typecheck: { enabled: true, include: ['tests/**/*.test-d.ts'], tsconfig: 'tests/tsconfig.json' },
      }),
      project('unit-isolated', { include: NEEDS_OWN_PROCESS }),
      project('integrations', { include: [`${INTEGRATIONS}/**/*.test.ts`] }),
      project('end-to-end', { include: [`${END_TO_END}/**/*.test.ts`] }),
    ],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    expect: { requireAssertions: true },
    setupFiles: ['tests/support/seed.ts'],
    // Some tests start other processes. A longer search by hand has no limit.
    testTimeout: process.env.RUNS ? 0 : 120_000,
    hookTimeout: 300_000,
    coverage: {
      include: ['src/**'],
      // The build step is no run-time source, and much of it is tested in other processes.
      exclude: ['src/build/**', 'src/entries/{cli,jest,plugin,transform,register,register-thread}.ts'],
      reporter: ['text'],
      thresholds: { branches: 95 },
    },
  },
});
