import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Each of these has a script and a config of its own.
    exclude: ['tests/browser/**', 'tests/real/**', '**/node_modules/**'],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    setupFiles: ['tests/support/seed.ts'],
    // Some tests start other processes.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    typecheck: { include: ['tests/**/*.test-d.ts'], tsconfig: 'tests/tsconfig.json' },
    coverage: {
      include: ['src/**'],
      // The build step is no run-time source, and much of it is tested in other processes.
      exclude: ['src/transform/**', 'src/entries/{cli,jest,plugin,transform,register,register-thread}.ts'],
      reporter: ['text'],
      thresholds: { branches: 95 },
    },
  },
});
