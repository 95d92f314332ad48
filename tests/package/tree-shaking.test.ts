import { buildSync } from 'esbuild';
import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { bundled, DEFAULT_IMPORT, OF_TYPE_ALONE } from '../../bench/bundle.mjs';
import { inline } from '../support/strip-and-inline.js';
import { ROOT } from '../support/project.js';

/** The top-level functions and variables that a bundler keeps for these exports, and which of them is `name`. */
function bundleOf(exported, name) {
  const [{ text }] = buildSync({
    stdin: { contents: `export { ${exported} } from 'typeof-args';`, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const { program, module } = parseSync('bundle.mjs', text);
  const entries = module.staticExports.flatMap((statement) => statement.entries);
  return {
    declared: program.body.flatMap((node) => node.declarations ?? node).flatMap(({ id }) => id?.name ?? []),
    localName: entries.find(({ exportName }) => exportName.name === name).localName.name,
  };
}

const BASIC_EXPORTS = 'default, arrayOf';
const basicNames = bundleOf(BASIC_EXPORTS, 'arrayOf').declared;
const basicBundle = bundled(`export { ${BASIC_EXPORTS} } from 'typeof-args';`);

test.each([
  ['anyOf', ['at least one type']],
  ['shape', []],
  ['instanceOf', []],
  ['oneOf', ['enum object']],
  ['optional', []],
  ['rest', []],
  ['where', ['a predicate and a description']],
  ['typed', ['return value']],
  ['bindArguments', ['No slot']],
  ['define', ['levels deep']],
  ['signature', ['levels deep']],
])('%s and its messages are in a bundle only when it is imported', (name, messages) => {
  const { declared, localName } = bundleOf(`default, ${name}`, name);
  expect(declared).toContain(localName);
  expect(basicNames).not.toContain(localName);
  for (const message of messages) {
    expect(bundled(`export { default, ${name} } from 'typeof-args';`)).toContain(message);
    expect(basicBundle).not.toContain(message);
  }
});

// A sentence from each part of the reporter.
const REPORTER_MESSAGES = ['Invalid argument [', 'Received ', 'Did you mean', 'must be'];

test.each(REPORTER_MESSAGES)('ofType alone brings no reporter: %j', (message) => {
  expect(bundled(DEFAULT_IMPORT)).toContain(message);
  expect(bundled(OF_TYPE_ALONE)).not.toContain(message);
});

test('ofType alone holds no code from the files of the reporter', () => {
  const reporterFilesIn = (name) => {
    const { metafile } = buildSync({
      stdin: { contents: `export { ${name} } from './src/index.ts';`, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      metafile: true,
      write: false,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    return Object.keys(inputs).filter(
      (path) => path.includes('src/report/') && inputs[path].bytesInOutput > 0,
    );
  };
  expect(reporterFilesIn('default')).not.toEqual([]);
  expect(reporterFilesIn('ofType')).toEqual([]);
});

test.each(['', '/mini', '/insist', '/dta', '/sanitize', '/validate'])(
  'typeof-args%s brings no build step and no eval to a browser',
  (entry) => {
    for (const source of [
      `export { default } from 'typeof-args${entry}';`,
      `use(require('typeof-args${entry}'));`,
    ]) {
      expect(bundled(source)).not.toMatch(/oxc-parser|magic-string|removeInsist|node:|\beval\b|\bFunction\(/);
    }
  },
);

test('inlined calls of the mini entry do not bring the main entry into a bundle', () => {
  const source = `import check from 'typeof-args/mini';
    export function f(a, b) { check(arguments, ['string', 'null|person|instance']); }`;
  const { code, changed } = inline(source);
  expect(changed).toBe(1);
  expect(bundled(code).length - bundled(source).length).toBeLessThan(200);
});
