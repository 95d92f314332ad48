import { cpSync, readFileSync, writeFileSync } from 'node:fs';

/** The names of the types that a declaration file passes on. */
const typeExports = (text) =>
  [...text.matchAll(/^export type {(.*)}/gm)].flatMap(([, names]) =>
    names.split(',').map((name) => name.trim()),
  );

// A default import of CommonJS declarations would be their whole namespace.
const defaultExport = (source) => `import type api = require('./types/${source}.js');
declare const entry: typeof api.default;
export default entry;
`;

function commonjs(source, callable, types) {
  const aliases = types.map((name) => `  export import ${name} = api.${name};\n`).join('');
  return `import api = require('./types/${source}.js');
import callable = require('./types/${callable}.js');
declare const entry: typeof callable.default;
declare namespace entry {
${aliases}}
export = entry;
`;
}

/** One set of declarations serves both module systems, through a small file for each entry in each. */
export const declarations = (entries, folder) => ({
  name: 'declarations',
  writeBundle() {
    cpSync(folder, 'dist/types', { recursive: true });
    for (const { name, source, callable } of entries) {
      const all = `export * from './types/${source}.js';\n`;
      const types = typeExports(readFileSync(`${folder}/${source}.d.ts`, 'utf8'));
      writeFileSync(`dist/${name}.d.mts`, callable ? all + defaultExport(source) : all);
      writeFileSync(`dist/${name}.d.cts`, callable ? commonjs(source, callable, types) : all);
    }
  },
});
