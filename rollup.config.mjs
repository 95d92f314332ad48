import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import ts from 'typescript';
import { renderManual } from './scripts/manual.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// TypeScript runs once, into STAGE, and the bundles are made from there.
const STAGE = '.build';

// `import` gives the exports of the module `source`. `require` and a script tag give the default export of the
// module `callable`.
const entry = (name) => ({ name, source: `entries/${name}`, callable: `entries/${name}` });

/**
 * Each entry is bundled alone, so that loading it reads one file. That also runs faster: V8 does not treat a function
 * from a shared chunk as a constant, which doubles the time of the loop over an array.
 */
const RUN_TIME_ENTRIES = [
  {
    name: 'index',
    source: 'index',
    callable: 'entries/main-callable',
    umd: { file: 'typeof-arguments', global: 'typeofArguments' },
  },
  {
    ...entry('mini'),
    callable: 'entries/mini-callable',
    umd: { file: 'typeof-arguments.mini', global: 'typeofArguments' },
  },
  { ...entry('insist'), umd: { file: 'insist', global: 'insist' } },
  entry('insist-node'),
  { ...entry('dta'), umd: { file: 'dta', global: 'dta' } },
  entry('sanitize'),
  entry('validate'),
];

/** The only part of the build step that a run-time entry loads: `insist-node` does so when a `Remover` is made. */
const REMOVER = { name: 'remover', source: 'build/strip/remover' };
const COMMAND = { name: 'cli', source: 'entries/cli' };

/** Each of these CommonJS entries also gets an .mjs file, which only re-exports it. */
const IMPORTED_ENTRIES = [
  entry('plugin'),
  entry('jest'),
  { name: 'transform', source: 'entries/transform' },
  { name: 'register', source: 'entries/register' },
  // Node loads this by its path.
  { name: 'register-thread', source: 'entries/register-thread' },
  COMMAND,
];

/**
 * These are bundled together, so that they share one copy of the build step. It is CommonJS, since Jest and the
 * thread of Node's hooks cannot require an ES module. webpack loads the loader by its path.
 */
const BUILD_STEP_ENTRIES = [...IMPORTED_ENTRIES, REMOVER, entry('loader')];

/** webpack loads the generated modules of `derive` in the place of this file. */
const PLACEHOLDER = { name: 'typeof-args-checks', source: 'entries/typeof-args-checks' };

// The peers are native modules, so they cannot be bundled.
const external = (id) => isBuiltin(id) || id in manifest.peerDependencies;

/** The build step holds a copy of these and of what they import, so that nobody has to install them. */
const BUNDLED = [
  '@jridgewell/remapping',
  '@jridgewell/trace-mapping',
  '@typescript-eslint/scope-manager',
  'cross-spawn',
  'get-tsconfig',
  'ignore',
  'magic-string',
  'minimatch',
];

const staged = (source) => `${STAGE}/${source}.js`;

const DEFAULT_OF = 'default-of:';

/** Makes `default-of:source` a module with that source's default export alone, which `require` then returns. */
const defaultExports = {
  name: 'default-exports',
  resolveId: (id) => (id.startsWith(DEFAULT_OF) ? id : null),
  load(id) {
    if (!id.startsWith(DEFAULT_OF)) return null;
    const file = resolve(staged(id.slice(DEFAULT_OF.length)));
    return `export { default } from ${JSON.stringify(file)};`;
  },
};

// Rollup's own replacement for `import.meta.url` would mistake jsdom for a browser.
const filenameAsUrl = { name: 'filename-as-url', resolveImportMeta: () => '__filename' };

function moduleFor({ name, fileName, exports }) {
  const hashbang = name === COMMAND.name ? '#!/usr/bin/env node\n' : '';
  const head = exports.length > 0 ? `export { ${exports.join(', ')} } from` : 'import';
  return `${hashbang}${head} './${fileName}';\n`;
}

const emitModules = {
  name: 'emit-modules',
  generateBundle(_, bundle) {
    for (const { name } of IMPORTED_ENTRIES) {
      this.emitFile({ type: 'asset', fileName: `${name}.mjs`, source: moduleFor(bundle[`${name}.cjs`]) });
    }
  },
};

/** Copies a declaration file to `dist`, with all that it imports. Files that no entry reaches are not shipped. */
function shipDeclarations(name, shipped) {
  if (shipped.has(name)) return;
  shipped.add(name);
  const source = join(name.startsWith('types') ? STAGE : 'declarations', name);
  cpSync(source, join('dist', name));
  for (const { fileName } of ts.preProcessFile(readFileSync(source, 'utf8')).importedFiles) {
    if (!fileName.startsWith('.')) continue;
    shipDeclarations(join(dirname(name), fileName.replace(/\.js$/, '.d.ts')), shipped);
  }
}

/**
 * One set of declarations serves both module systems, through the small files in `declarations`. A namespace cannot
 * re-export a whole module, so each .d.cts file there lists its entry's exports by hand.
 */
const copyDeclarations = {
  name: 'copy-declarations',
  writeBundle() {
    const shipped = new Set();
    for (const name of readdirSync('declarations')) shipDeclarations(name, shipped);
  },
};

const PACKAGE_FOLDER = /^[^\0]*node_modules.(@[^\\/]+.)?[^\\/]+/;

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split(/node_modules./).at(-1)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

const emitLicences = {
  name: 'emit-licences',
  generateBundle() {
    const folders = [...this.getModuleIds()].flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []);
    const source = [...new Set(folders)].sort().map(licenceOf).join('\n');
    this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source });
  },
};

/** Drops scope-manager's lists of the globals in TypeScript's libraries. They are most of its size, and unused here. */
const withoutLibraryGlobals = {
  name: 'without-library-globals',
  load: (id) => (/^[^\0]*scope-manager.dist.lib.index\.js$/.test(id) ? 'exports.lib = new Map();' : null),
};

const bundlePackages = () => [withoutLibraryGlobals, nodeResolve(), commonjs({ include: /node_modules/ })];

function compile(entries) {
  const sources = entries.flatMap(({ source, callable }) => [source, callable ?? source]);
  return {
    input: [...new Set(sources)].map((source) => `src/${source}.ts`),
    external: (id) => external(id) || BUNDLED.includes(id),
    treeshake: false,
    plugins: [
      typescript({
        noEmit: false,
        noEmitOnError: true,
        declaration: true,
        declarationDir: `${STAGE}/types`,
        outDir: STAGE,
      }),
      copyDeclarations,
    ],
    output: { dir: STAGE, preserveModules: true, preserveModulesRoot: 'src' },
  };
}

/**
 * Node loads a file sooner without its comments, and with ASCII alone. Names and layout stay, and so do
 * the annotations that tell a bundler what it can drop.
 */
const withoutComments = () =>
  terser({
    compress: false,
    mangle: false,
    format: {
      ecma: 2020,
      beautify: true,
      indent_level: 2,
      ascii_only: true,
      preserve_annotations: true,
      comments: /__NO_SIDE_EFFECTS__/,
    },
  });

function esModule({ name, source }, plugins = []) {
  return { input: staged(source), external, plugins, output: { file: `dist/${name}.mjs` } };
}

function commonJs(entries, plugins = []) {
  const inputOf = ({ source, callable }) => (callable ? DEFAULT_OF + callable : staged(source));
  return {
    input: Object.fromEntries(entries.map((each) => [each.name, inputOf(each)])),
    external,
    plugins: [defaultExports, filenameAsUrl, ...plugins],
    output: {
      dir: 'dist',
      format: 'cjs',
      // With `symbols`, Rollup defines `Symbol.toStringTag` in a way that throws if `Object.prototype` has a `get`.
      generatedCode: { preset: 'es2015', symbols: false },
      entryFileNames: '[name].cjs',
      // What entries share is the build step, and the parts of the engine that it uses.
      chunkFileNames: 'build-step-[name].cjs',
    },
  };
}

function script({ callable, umd }) {
  return {
    input: DEFAULT_OF + callable,
    plugins: [defaultExports],
    output: { file: `dist/${umd.file}.js`, format: 'umd', name: umd.global, plugins: [terser()] },
  };
}

const emitManual = {
  name: 'emit-manual',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'manual.html', source: renderManual('.') });
  },
};

/** The playground's parser and the manual. Both are committed, so that the playground opens with no build. */
function playgroundFiles() {
  const input = fileURLToPath(import.meta.resolve('acorn'));
  const banner = `/*! ${licenceOf(PACKAGE_FOLDER.exec(input)[0])}*/`;
  return {
    input,
    plugins: [emitManual],
    output: { file: 'dist/playground-acorn.js', format: 'iife', name: 'acorn', banner, plugins: [terser()] },
  };
}

for (const folder of [STAGE, 'dist']) rmSync(folder, { recursive: true, force: true });

export default [
  compile([...RUN_TIME_ENTRIES, ...BUILD_STEP_ENTRIES, PLACEHOLDER]),
  ...RUN_TIME_ENTRIES.flatMap((each) => [
    esModule(each, [withoutComments()]),
    commonJs([each], [withoutComments()]),
  ]),
  ...RUN_TIME_ENTRIES.filter(({ umd }) => umd).map(script),
  esModule(PLACEHOLDER),
  playgroundFiles(),
  commonJs(BUILD_STEP_ENTRIES, [...bundlePackages(), emitLicences, emitModules]),
];
