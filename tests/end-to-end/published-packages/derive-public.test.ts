// `derive --functions public` on published packages, through `import` and `require`, with the text of their errors.
import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installPackage } from './install.js';
import { PACKAGES } from './package-uses.js';

/** The source of a function as an expression. A method's source is valid only inside an object literal. */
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

describe.each(Object.entries(PACKAGES))('%s', (name, uses) => {
  test('works as before, and refuses wrong calls', () => {
    const project = installPackage(name, { 'main.mjs': programFor(name, uses) });
    // An empty folder hides @types/mocha, so that one package is checked by its JSDoc.
    mkdirSync(project.path('app/node_modules/@types/mocha'), { recursive: true });
    const unchecked = project.node('app/main.mjs', 'uses');
    expect(unchecked).toMatchObject({ status: 0, stderr: '' });

    expect(project.derive('--write').status).toBe(0);
    expect(project.node('app/main.mjs', 'uses')).toMatchObject({ status: 0, stdout: unchecked.stdout });
    const lines = project.node('app/main.mjs', 'wrong').stdout.trim().split('\n');
    const wrong = [...uses.wrong, ...uses.wrong];
    expect(lines).toEqual(wrong.map(([, message]) => expect.stringContaining(message)));
    for (const line of lines) expect(line).toMatch(/^ERR_INVALID_ARG_TYPE Invalid argument/);
  });
});
