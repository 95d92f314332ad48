import { rmSync } from 'node:fs';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { declarations } from './scripts/declarations.mjs';

// TypeScript runs once, into STAGE. Each entry is then bundled alone, so that loading it reads one file.
const STAGE = '.build';

// `callable` is the module whose default export `require` returns, `global` the name of a UMD build.
const ENTRIES = [
  {
    name: 'index',
    source: 'index',
    callable: 'entries/main-callable',
    umd: 'typeof-arguments',
    global: 'typeofArguments',
  },
  { name: 'insist', callable: 'entries/insist', umd: 'insist', global: 'insist' },
  { name: 'insist-node', callable: 'entries/insist-node' },
  { name: 'dta', callable: 'entries/dta', umd: 'dta', global: 'dta' },
  { name: 'sanitize', callable: 'entries/sanitize' },
  { name: 'validate', callable: 'entries/validate' },
  { name: 'plugin', callable: 'entries/plugin' },
  { name: 'transform' },
].map((entry) => ({ source: `entries/${entry.name}`, ...entry }));

const external = /^node:/;
const staged = (source) => `${STAGE}/${source}.js`;

const onlyDefaultOf = (source) => ({
  name: 'only-default',
  resolveId: (id) => (id === 'default-export' ? id : null),
  load: (id) => (id === 'default-export' ? `export { default } from './${staged(source)}';` : null),
});

// Rollup's own stand-in for `import.meta.url` takes jsdom for a browser.
const filenameAsUrl = { name: 'filename-as-url', resolveImportMeta: () => '__filename' };

function bundles({ name, source, callable, umd, global }) {
  const commonjs = { file: `dist/${name}.cjs`, format: 'cjs', generatedCode: 'es2015' };
  const script = { file: `dist/${umd}.js`, format: 'umd', name: global, plugins: [terser()] };
  return [
    { input: staged(source), external, output: { file: `dist/${name}.mjs` } },
    {
      input: callable ? 'default-export' : staged(source),
      external,
      plugins: [onlyDefaultOf(callable), filenameAsUrl],
      output: umd ? [commonjs, script] : commonjs,
    },
  ];
}

for (const folder of [STAGE, 'dist']) rmSync(folder, { recursive: true, force: true });

export default [
  {
    input: [
      ...new Set(ENTRIES.flatMap(({ source, callable }) => [source, callable ?? source])),
      'entries/cli',
    ].map((source) => `src/${source}.ts`),
    external,
    treeshake: false,
    plugins: [
      typescript({
        noEmit: false,
        noEmitOnError: true,
        declaration: true,
        declarationDir: `${STAGE}/types`,
        outDir: STAGE,
      }),
      declarations(ENTRIES, `${STAGE}/types`),
    ],
    output: { dir: STAGE, preserveModules: true, preserveModulesRoot: 'src' },
  },
  ...ENTRIES.flatMap(bundles),
  { input: staged('entries/cli'), external, output: { file: 'dist/cli.mjs', banner: '#!/usr/bin/env node' } },
];
