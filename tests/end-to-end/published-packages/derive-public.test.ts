// `derive --functions public` on packages as they are published.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../../support/project.js';
import { PACKAGES } from './package-uses.js';

const installed = (name) => join(ROOT, 'node_modules', name);

/** A method is no expression as it stands. */
const sourceOf = (fn) => (/^(async )?uses\(/.test(String(fn)) ? `({ ${fn} }).uses` : `(${fn})`);

function programFor(name, { uses, wrong }) {
  return `import { createRequire } from 'node:module';
    import * as imported from '${name}';
    const required = createRequire(import.meta.url)('${name}');
    for (const lib of [imported, { default: required, ...required }]) {
      if (process.argv[2] === 'uses') console.log(JSON.stringify(await ${sourceOf(uses)}(lib)));
      else for (const call of [${wrong.map(([call]) => sourceOf(call))}]) {
        try { call(lib); console.log('It passed.'); } catch (error) { console.log(error.code, error.message); }
      }
    }`;
}

const copiesOf = (name) => (PACKAGES[name].types === '@types' ? [name, `@types/${name}`] : [name]);

/** A project with a copy of the package in `app`. What that needs is in the folder above. */
function install(name) {
  const files = {
    'app/main.mjs': programFor(name, PACKAGES[name]),
    'app/entry.mjs': `console.log(import.meta.resolve('${name}'));`,
  };
  const project = createProject(files, []);
  symlinkSync(installed(''), project.path('node_modules'), 'junction');
  for (const each of copiesOf(name))
    cpSync(installed(each), project.path(`app/node_modules/${each}`), { recursive: true });
  return project;
}

/** Of the package's own code, minified and gzipped. */
function sizeOf(entry) {
  const options = {
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    logLevel: 'silent',
  };
  return gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 }).length;
}

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const ROWS = readFileSync(join(ROOT, 'docs/derived-types.md'), 'utf8')
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

/** As the docs tell an author to, where a package's own calls contradict a type that must stay. */
function tagUnchecked(folder, declarations) {
  for (const file of readdirSync(folder, { recursive: true }).filter((each) => /\.[cm]?[jt]s$/.test(each))) {
    const path = join(folder, file);
    const isDeclaration = (line) =>
      declarations.some((text) => line.replace(/^\s*(export |declare |function )*/, '').startsWith(text));
    const lines = readFileSync(path, 'utf8').split('\n');
    const isTyped = /\.d\.[cm]?ts$/.test(file) || folder.endsWith('mocha');
    if (isTyped)
      writeFileSync(
        path,
        lines.map((line) => (isDeclaration(line) ? `/** @unchecked */ ${line}` : line)).join('\n'),
      );
  }
}

describe.each(Object.entries(PACKAGES))('%s', (name, { types, wrong, contradicted = {} }) => {
  const deriveIn = (project, ...flags) =>
    project.cli('derive', `app/node_modules/${name}`, '--functions', 'public', '--strict', ...flags);

  function expectSameUses(project, ...flags) {
    const unchecked = project.node('app/main.mjs', 'uses');
    expect(unchecked).toMatchObject({ status: 0, stderr: '' });
    expect(deriveIn(project, '--write', ...flags).status).toBe(0);
    const checked = project.node('app/main.mjs', 'uses');
    expect(checked).toMatchObject({ status: 0, stdout: unchecked.stdout });
    const warned = [...checked.stderr.matchAll(/^typeof-args: .*? in (?:axios\.)?([\w.]+)\(\)/gm)];
    return new Set(warned.map(([, functionName]) => functionName));
  }

  test('as published, works as before with warn, which names what it contradicts', () => {
    expect(expectSameUses(install(name), '--on-error', 'warn')).toEqual(new Set(Object.keys(contradicted)));
  });

  test('works as before, and refuses wrong calls', () => {
    const project = install(name);
    // A package may have many builds of the same code. That which Node imports is counted.
    const entry = fileURLToPath(project.node('app/entry.mjs').stdout.trim());
    const summary = deriveIn(project, '--check', '--entry', entry).stderr;
    const [, changed, kept] = /(\d+) parameters would change, (\d+) kept/.exec(summary).map(Number);
    const sizeBefore = sizeOf(entry);

    for (const folder of copiesOf(name))
      tagUnchecked(project.path(`app/node_modules/${folder}`), Object.values(contradicted));
    expectSameUses(project);
    const lines = project.node('app/main.mjs', 'wrong').stdout.trim().split('\n');
    expect(lines).toEqual([...wrong, ...wrong].map(([, message]) => expect.stringContaining(message)));
    for (const line of lines) expect(line).toMatch(/^ERR_INVALID_ARG_TYPE Invalid argument/);
    expect(deriveIn(project, '--check')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^0 of \d+ files/),
    });

    const { version } = JSON.parse(readFileSync(join(installed(name), 'package.json'), 'utf8'));
    const row = [`${name} ${version}`, types, `${changed} of ${changed + kept}`];
    console.log(`| ${[...row, kilobytes(sizeBefore), kilobytes(sizeOf(entry) - sizeBefore)].join(' | ')} |`);
    // The bytes move with the minifier and with zlib.
    expect(ROWS.map((cells) => cells.slice(0, 3))).toContainEqual(row);
  });
});
