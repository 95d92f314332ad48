// Runs the samples in the manual. The browser tests run the readme's HTML, and tests/runtimes its installs.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { OVERRIDE_RECIPE } from '../runtimes/aliases.mjs';
import { copyAuditExample } from '../support/audited-project.js';
import { createProject, ROOT, SOURCE_CHECK, TSC } from '../support/project.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = [
  'readme.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function runProgram(code, language) {
  const catching = code.replace(
    /^(.+)\n\/\/ throws /gm,
    'try { $1 } catch (error) { console.log(String(error)); }\n// → ',
  );
  const name = `sample.${code.includes('require(') ? 'c' : 'm'}${language}`;
  const project = createProject({ [name]: catching }, ['typeof-args', 'zod']);
  if (language === 'ts') expect(project.tsc(name, '--skipLibCheck').stdout).toBe('');
  const shown = [...catching.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join('');
  const flags = /^\/\/ Run with: node (.*) \S+$/m.exec(code)?.[1].split(' ') ?? [];
  expect(project.node(...flags, name.replace(/ts$/, 'js'))).toMatchObject({ stdout: shown, stderr: '' });
}

function runCommands(code) {
  // This recipe needs the registry, so tests/runtimes/aliases.mjs runs it.
  if (code.includes('overrides.')) return expect(code).toBe(OVERRIDE_RECIPE);

  const project = createProject({
    'src/main.js': read('examples/plugin/src/main.mjs'),
    ...Object.fromEntries(
      ['src/index.ts', 'src/fill.ts'].map((name) => [name, read(`examples/library/${name}`)]),
    ),
    'tsconfig.json': read('examples/library/tsconfig.json').replace('dist/production', 'dist'),
    'package.json': '{ "name": "pad", "version": "1.0.0", "type": "module", "exports": "./dist/index.js" }',
  });
  if (code.includes(' audit ')) copyAuditExample(project);
  const compile = () => expect(project.node(TSC).stdout).toBe('');
  if (/ (dist|\.) /.test(code) && !code.includes('npx tsc')) compile();
  if (code.includes('--on-error')) {
    writeFileSync(
      project.path('dist/errors.js'),
      /^\/\/ dist\/errors\.js\n[^`]*/m.exec(read('docs/derive.md'))[0],
    );
  }
  const { scripts, peerDependencies, version } = JSON.parse(read('package.json'));
  const packages = ['typeof-args', ...Object.keys(peerDependencies)];
  for (const line of code.trim().split('\n')) {
    const [program, command, ...args] = line.replace(/ +#.*/, '').split(' ');
    if (command === 'tsc') compile();
    else if (program === 'npx')
      expect(project.cli(...args).status, line).toBe(/public --check|audit -- /.test(line) ? 1 : 0);
    else if (program === 'node') expect(project.node(command, ...args).status, line).toBe(0);
    else if (program === 'rm' || command === 'pack')
      expect(project.spawn(program, [command, ...args]).status, line).toBe(0);
    else if (command === 'run') expect(scripts).toHaveProperty([args[0]]);
    else if (args[0] === '--save-dev') expect([packages, packages.slice(1)]).toContainEqual(args.slice(1));
    else
      expect(line).toMatch(
        new RegExp(`^npm (ci|start|test|install (git\\+|.*typeof-args-${version}\\.tgz))`),
      );
  }
}

function applyKeyword(diff) {
  const use = `import { ofType, typed } from './src/index.js';
    console.log(typed(['positive'], (number) => number.toFixed())(1), ofType(0, 'positive'));`;
  const project = createProject({ 'use.ts': use }, SOURCE_CHECK.packages);
  cpSync(join(ROOT, 'src'), project.path('src'), { recursive: true });
  for (const [, path, context, added] of diff.matchAll(/^--- (.*)\n (.*)\n\+(.*)/gm)) {
    writeFileSync(
      project.path(path),
      project.read(path).replace(context, () => `${context}\n${added}`),
    );
  }
  expect(project.tsc(...SOURCE_CHECK.args).stdout).toBe('');
  expect(project.tsc('use.ts', '--skipLibCheck', '--types', 'node').stdout).toBe('');
  expect(project.node('use.js').stdout).toBe('1 false\n');
}

/** As GitHub makes them: in lower case, with no punctuation but `-` and `_`, and a number after a repeated one. */
function anchorsIn(markdown) {
  const slugs = [...markdown.replace(/^```[^]*?^```/gm, '').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .replace(/]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const PACKED = ['readme.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
const isPacked = (path) => PACKED.some((packed) => path === packed || path.startsWith(`${packed}/`));

const RUNNERS = {
  js: runProgram,
  ts: runProgram,
  sh: runCommands,
  json: (code) => expect(JSON.parse(code)).toBeTypeOf('object'),
  diff: applyKeyword,
};

test('the manual has at most 16,000 words', () => {
  expect(PAGES.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(16_000);
});

describe.each([...PAGES, 'CHANGELOG.md'])('%s', (page) => {
  const samples = [...read(page).matchAll(/^```(?!html|text)(\w+)\n([^]*?)^```/gm)];
  test.each(samples.map(([, language, code], index) => [index, language, code]))(
    'sample %i, in %s',
    (_, language, code) => {
      RUNNERS[language](code, language);
    },
  );

  test('each link leads to a file of the package, and to a heading in it', () => {
    const broken = [...read(page).matchAll(/]\((?!https:)([^)#\s]*)#?([^)\s]*)\)/g)].filter(
      ([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(ROOT, target)) || !isPacked(target)) return true;
        return anchor !== '' && !anchorsIn(read(target)).includes(decodeURIComponent(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
