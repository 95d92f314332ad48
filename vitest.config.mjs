import { defineConfig } from 'vitest/config';

const HOSTS = 'tests/transform/hosts';
const INTEGRATION = 'tests/integration';

const project = (name, options) => ({ extends: true, test: { name, ...options } });

export default defineConfig({
  test: {
    projects: [
      project('unit', {
        include: ['tests/**/*.test.ts'],
        // tests/browser has a config of its own.
        exclude: [`${HOSTS}/**`, `${INTEGRATION}/**`, 'tests/browser/**', '**/node_modules/**'],
        typecheck: { enabled: true, include: ['tests/**/*.test-d.ts'], tsconfig: 'tests/tsconfig.json' },
      }),
      project('hosts', { include: [`${HOSTS}/**/*.test.ts`] }),
      project('integration', { include: [`${INTEGRATION}/**/*.test.ts`] }),
    ],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    setupFiles: ['tests/support/seed.ts'],
    // Some tests start other processes.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    coverage: {
      include: ['src/**'],
      // The build step is no run-time source, and much of it is tested in other processes.
      exclude: ['src/transform/**', 'src/entries/{cli,jest,plugin,transform,register,register-thread}.ts'],
      reporter: ['text'],
      thresholds: { branches: 95 },
    },
  },
});
