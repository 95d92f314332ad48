// A package of several files, whose functions take the same type.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';

export const USER = '{ id: number, tags?: string[] }';

/** A module that exports one function, and re-exports the modules in `specifiers`. */
export function moduleOf(format, name, specifiers = [], type = USER) {
  const fn = `/** @param {${type}} user */\n${format === 'module' ? 'export ' : ''}function ${name}(user) { return '${name}'; }\n`;
  if (format === 'module') return specifiers.map((each) => `export * from '${each}';\n`).join('') + fn;
  const others = specifiers.map((each) => `...require('${each}'), `).join('');
  return `'use strict'\n\n${fn}module.exports = { ${others}${name} };\n`;
}

/** The files of a build: an index with the function `main`, which re-exports `one` and `two` from a subfolder. */
export function buildOf(format, folder, extension = '.js') {
  const files = {
    index: moduleOf(format, 'main', [`./parts/one${extension}`, `./parts/two${extension}`]),
    'parts/one': moduleOf(format, 'one'),
    'parts/two': moduleOf(format, 'two'),
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, code]) => [posix.join(folder, name + extension), code]),
  );
}

/** Statements that call each function of a `buildOf` package, which they expect in the variable `lib`. */
export const CALLS = `for (const name of ['main', 'one', 'two']) {
  try { console.log(lib[name]({ id: 1 })); lib[name]({ id: 1, tags: [2] }); } catch (error) { console.log(error.message); }
}`;

export const PRINTED = ['main', 'one', 'two']
  .map(
    (name) => `${name}\nInvalid argument [0] in ${name}(): "user.tags[0]" must be string. Received Number.\n`,
  )
  .join('');

export const filesIn = ({ path }, folder = '.') =>
  readdirSync(path(folder), { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /\.\w+$/.test(name))
    .sort();

export const sharedFilesIn = (project, folder) =>
  filesIn(project, folder).filter((name) => name.includes('typeof-args-checks-'));

/** The paths of the shared helper files, with `*` in place of each generated name. */
export const placesOfSharedFiles = (project) => [
  ...new Set(sharedFilesIn(project).map((name) => name.replace(/typeof-args-checks-\w+/, '*'))),
];
