// One small library with its tests, in JSDoc or in TypeScript, and the ways in which real runners run it.
import { binOf, createProject } from '../../support/project.js';

const JAVASCRIPT = {
  'src/unit.js': `export class Unit {
  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }
}
`,
  'src/duration.js': `import { Unit } from './unit.js';

export const SECOND = new Unit('µs × 10⁶ ⏱');

/**
 * @param {number} seconds
 * @param {number} factor
 */
export function scale(seconds, factor) {
  if (factor === undefined) return seconds;
  return seconds * factor;
}

/** @param {{ parts: { seconds: number }[] }} span */
export const total = ({ parts }) => (
  parts.reduce((sum, part) => sum + Number(part.seconds), 0)
);

/** @param {Unit} Unit2 */
export const nameOf = (Unit2) =>
  Unit2.name;

/** @param {string} text */
export function parse(text = '0')
{
  return text ? Number(text) : 0;
}

export class Clock {
  /** @param {{ step?: number }} options */
  tick = ({ step }) => {
    this.step = step;
  };

  /** @param {...number} SECOND */
  add(...SECOND) {
    return SECOND.length;
  }
}

export const unscaled = () => scale(1, JSON.parse('{}').factor);
`,
};

const TYPESCRIPT = {
  'src/unit.ts': `export class Unit {
  name: string;
  constructor(name: string) {
    this.name = name;
  }
}
`,
  'src/duration.ts': `import { Unit } from './unit.js';

export const SECOND = new Unit('µs × 10⁶ ⏱');

interface Span {
  parts: { seconds: number }[];
}

export function scale(seconds: number, factor: number) {
  if (factor === undefined) return seconds;
  return seconds * factor;
}

export const total = ({ parts }: Span) => (
  parts.reduce((sum, part) => sum + Number(part.seconds), 0)
);

export const nameOf = (Unit2: Unit) =>
  Unit2.name;

export function parse(text: string = '0')
{
  return text ? Number(text) : 0;
}

export class Clock {
  step?: number;
  tick = ({ step }: { step?: number }) => {
    this.step = step;
  };

  add(...SECOND: number[]) {
    return SECOND.length;
  }
}

export const unscaled = () => scale(1, JSON.parse('{}').factor);
`,
};

/**
 * Test files that never call `parse`. `head` gives the runner's `it`, so the other lines are the same for all runners.
 */
const testsFor = (head, extension) => ({
  [`test/a.test.${extension}`]: `${head}
import { Clock, scale, total, unscaled } from '../src/duration.js';
const loose = JSON.parse;

it('scales', () => {
  [1, 2, 3].forEach(unscaled);
  scale(1, loose('"2"'));
  total(loose('{ "parts": [{ "seconds": 1 }, { "seconds": "2" }] }'));
  new Clock().tick({ step: 1 });
});
`,
  [`test/b.test.${extension}`]: `${head}
import { Clock, nameOf, SECOND, unscaled } from '../src/duration.js';
const loose = JSON.parse;

it('names', () => {
  unscaled();
  nameOf(SECOND);
  nameOf(loose('"hour"'));
  new Clock().add(1, loose('null'));
});
`,
});

const PEERS = ['oxc-parser', 'oxc-resolver'];

const NODE_TEST = "import { it } from 'node:test';";

const COMPILER_OPTIONS = {
  strict: true,
  allowJs: true,
  target: 'es2022',
  module: 'commonjs',
  // Without these two options, ts-jest would read the default libraries and @types in every process.
  lib: ['es2022'],
  types: [],
  rootDir: '.',
  outDir: 'out',
  noUnusedLocals: true,
  noUnusedParameters: true,
};

const vitestConfig = (options, provider) => `import plugin from 'typeof-args/plugin';
export default {
  plugins: ${options ? `[plugin.vite(${JSON.stringify({ mode: 'derive', ...options })})]` : '[]'},
  test: { coverage: { provider: '${provider}', include: ['src/**'], reporter: ['lcovonly'] } },
};`;

const vitest = (provider) => ({
  head: "import { it } from 'vitest';",
  packages: ['vitest', `@vitest/coverage-${provider}`],
  files: (options) => ({ 'vitest.config.mjs': vitestConfig(options, provider) }),
  command: () => [binOf('vitest'), 'run'],
  coverageFlags: ['--coverage'],
});

const BABEL_CONFIG = {
  presets: ['@babel/preset-typescript'],
  plugins: ['@babel/plugin-transform-modules-commonjs'],
};

const jest = (transformer, coverageProvider) => ({
  type: 'commonjs',
  head: 'const { it } = Object(globalThis);',
  packages: ['jest', transformer, 'typescript', ...Object.values(BABEL_CONFIG).flat()],
  files: (options) => ({
    'babel.config.json': JSON.stringify(BABEL_CONFIG),
    'jest.config.json': JSON.stringify({
      transform: {
        '\\.[jt]sx?$': options ? ['typeof-args/jest', { transformer, ...options }] : transformer,
      },
      moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
      cacheDirectory: '<rootDir>/node_modules/.cache/jest',
      maxWorkers: 2,
      coverageProvider,
      coverageReporters: ['lcovonly'],
    }),
  }),
  command: () => [binOf('jest')],
  coverageFlags: ['--coverage', '--runInBand'],
});

const tsx = (type) => ({
  type,
  head: NODE_TEST,
  packages: ['tsx'],
  command: (tests) => [binOf('tsx'), '--test', ...tests],
});

const RUNNERS = {
  'node:test': { head: NODE_TEST, command: (tests) => [process.execPath, '--test', ...tests] },
  mocha: { head: '', command: () => [binOf('mocha'), '--parallel', '--jobs', '2'] },
  'tsx, as ES modules': tsx('module'),
  'tsx, as CommonJS': tsx('commonjs'),
  Vitest: vitest('v8'),
  'Vitest, with Istanbul': vitest('istanbul'),
  'babel-jest': jest('babel-jest', 'babel'),
  'ts-jest': jest('ts-jest', 'babel'),
  '@swc/jest': jest('@swc/jest', 'babel'),
  'babel-jest, with V8': jest('babel-jest', 'v8'),
  'ts-jest, with V8': jest('ts-jest', 'v8'),
  '@swc/jest, with V8': jest('@swc/jest', 'v8'),
};

/** With `hasChecks`, a runner that must be configured to add checks gets that configuration, with these `options`. */
export function createTestedLibrary(runnerName, extension, hasChecks = true, options = {}) {
  const { type = 'module', head, packages = [], files, command, coverageFlags } = RUNNERS[runnerName];
  const tests = testsFor(head, extension);
  const project = createProject(
    {
      'package.json': JSON.stringify({ name: 'duration', type }),
      'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src', 'test'] }),
      ...(extension === 'js' ? JAVASCRIPT : TYPESCRIPT),
      ...tests,
      ...files?.(hasChecks && { onError: 'warn', ...options }),
    },
    [...PEERS, ...packages],
  );
  project.install();
  return { ...project, command: command(Object.keys(tests)), coverageFlags };
}
