import { cpSync, readFileSync, writeFileSync } from 'node:fs';

const exportedNames = (text, keyword) =>
  [...text.matchAll(new RegExp(`^${keyword} {(.*)}`, 'gm'))].flatMap(([, names]) =>
    names.split(',').map((name) => name.trim().split(' ').at(-1)),
  );

// A default import of CommonJS declarations would be their whole namespace.
const defaultExport = (source) => `import type api = require('./types/${source}.js');
declare const entry: typeof api.default;
export default entry;
`;

const commonjs = (source, text) => `import api = require('./types/${source}.js');
declare const entry: typeof api.default;
declare namespace entry {
${exportedNames(text, 'export type')
  .map((name) => `  type ${name} = api.${name};\n`)
  .join('')}}
export = entry;
`;

// Users' own declarations must be able to name the main entry's types, so these are passed on and not aliased.
// Such a namespace merges only with a function declaration.
function commonjsMain(text, functionText) {
  const values = exportedNames(text, 'export').filter((name) => !/^(default|typeofArguments)$/.test(name));
  const names = [...values, ...exportedNames(text, 'export type')].join(', ');
  return `${functionText
    .replace(/^import type { Report }.*\n/m, '')
    .replaceAll("from '.", "from './types/api/.")
    .replace('export declare', 'declare')}import { ${names} } from './types/index.js';
declare namespace typeofArguments {
  export { typeofArguments, typeofArguments as default, ${names} };
}
export = typeofArguments;
`;
}

/** One set of declarations serves both module systems, through a small file for each entry in each. */
export const declarations = (entries, folder) => ({
  name: 'declarations',
  writeBundle() {
    const read = (source) => readFileSync(`${folder}/${source}.d.ts`, 'utf8');
    cpSync(folder, 'dist/types', { recursive: true });
    for (const { name, source, callable } of entries) {
      const all = `export * from './types/${source}.js';\n`;
      writeFileSync(`dist/${name}.d.mts`, callable ? all + defaultExport(source) : all);
      writeFileSync(
        `dist/${name}.d.cts`,
        name === 'index' ? commonjsMain(read(source), read('api/typeof-arguments'))
        : callable ? commonjs(source, read(source))
        : all,
      );
    }
  },
});
