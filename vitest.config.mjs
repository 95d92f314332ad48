import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/browser/**', '**/node_modules/**'],
    setupFiles: ['tests/support/seed.ts'],
    // Some tests run the compiler, a bundler or npm.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    typecheck: { include: ['tests/**/*.test-d.ts'], tsconfig: 'tests/tsconfig.json' },
    coverage: {
      include: ['src/**'],
      // The build step is no run-time source, and much of it is tested in other processes.
      exclude: ['src/transform/**', 'src/entries/{cli,plugin,transform,register,register-thread}.ts'],
      reporter: ['text'],
      thresholds: { branches: 95 },
    },
  },
});
