// ESLint rules that keep the source's imports pointing one way.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import ts from 'typescript';

const SOURCE = join(import.meta.dirname, '../src');

/** A folder imports only from the layers before its own. Folders in one layer do not know each other. */
const LAYERS = [
  ['expression', 'value'],
  ['match'],
  ['bind', 'infer'],
  ['report'],
  ['api'],
  ['compat', 'build/source'],
  ['build/modules'],
  ['build/options'],
  ['build/calls'],
  ['build/strip', 'build/inline', 'build/derive'],
  ['build/rewrite'],
  ['build/cli'],
  ['build/audit'],
  ['build/plugins', 'build/load'],
  ['index.ts'],
  ['entries'],
];

/** The files that match one pattern may import each other in a circle, as parts of one recursive walk or type. */
const RECURSIVE_WALKS = [
  /^infer\/grammar\//,
  /^infer\/(infer|from-syntax|defined)\.ts/,
  /^match\/(matcher|description|failure)\.ts/,
  /^build\/inline\/(type-reader|builders)\.ts/,
  /^build\/derive\/types\/(resolver|references|declared-types|classes|class-members|members|functions|values|doc-keys|conditional|mapped|intersection|written-labels)\.ts/,
  /^build\/derive\/evaluation\/(calls|classes|expressions|statements|variables)\.ts/,
  /^build\/derive\/public\/(declaration-reader|declared-members|type-values)\.ts/,
];

const folderOf = (file) => LAYERS.flat().find((folder) => `${file}/`.startsWith(`${folder}/`));
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

const targetOf = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts');

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const path = join(SOURCE, file);
    const { importedFiles } = ts.preProcessFile(existsSync(path) ? readFileSync(path, 'utf8') : '');
    const specifiers = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
    importsByFile.set(
      file,
      specifiers.map((specifier) => targetOf(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

function leadsTo(start, file) {
  const reached = new Set([start]);
  for (const each of reached) for (const imported of importsOf(each)) reached.add(imported);
  return reached.has(file);
}

/** `findFault` gets a file and one that it imports, both relative to `src`. */
const importRule = (findFault) => ({
  create(context) {
    const file = relative(SOURCE, context.filename).replaceAll(sep, '/');
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({ source }) {
        const message = source?.value?.startsWith('.') && findFault(file, targetOf(file, source.value));
        if (message) context.report({ node: source, message: `${message} See docs/contributing.md.` });
      },
    };
  },
});

export default {
  rules: {
    layers: importRule((file, target) => {
      const [from, to] = [file, target].map(folderOf);
      if (!from || !to) return 'This folder has no layer.';
      const isDropIn = to === 'compat' && from.startsWith('build/');
      return (
        from !== to && (isDropIn || layerOf(to) >= layerOf(from)) && `${from} must not import from ${to}.`
      );
    }),
    'no-circle': importRule((file, target) => {
      const isOneWalk = RECURSIVE_WALKS.some((walk) => walk.test(file) && walk.test(target));
      return !isOneWalk && leadsTo(target, file) && `${target} leads back to this file.`;
    }),
  },
};
