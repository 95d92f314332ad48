import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, ROOT } from '../support/project.js';

const NAMES =
  'anyOf arrayOf assertType bindArguments default define instanceOf ofType oneOf optional rest shape signature typed typeofArguments typeofProperties where';

/** What a module prints. It can use `require` too. */
function outputOf(source, ...flags) {
  const head =
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";
  const { stdout, stderr } = createProject({ 'main.mjs': head + source }).node(...flags, 'main.mjs');
  return stderr + stdout.trim();
}

test('import, require and the UMD give the same names', () => {
  const source = `
    const names = (api) => console.log(Object.keys(api).sort().join(' '));
    names(await import('typeof-args'));
    for (const check of [require('typeof-args'), require('typeof-args/dist/typeof-arguments.js')]) {
      if (check(['a'], ['string'])) names(check);
    }`;
  expect(outputOf(source)).toBe([NAMES, NAMES, NAMES].join('\n'));
});

test('types built by one copy work in another', () => {
  const source = `
    import { bindArguments, ofType } from 'typeof-args';
    import insist from 'typeof-args/insist';
    const { optional, rest, shape, typed } = require('typeof-args');
    const Point = typed([], class {});
    console.log(bindArguments([{ id: 1 }, 'a'], [optional('number', 5), shape({ id: 'number' }), rest('string')]));
    console.log(ofType(new Point(), Point), insist.isOfType([1], require('typeof-args/insist').arrayOf(Number)));
    try { bindArguments([{}], [shape({ id: 'number' })]); } catch (error) { console.log(error.path); }`;
  expect(outputOf(source)).toBe("[ 5, { id: 1 }, [ 'a' ] ]\ntrue true\n[ 'id' ]");
});

test('a million distinct expressions leave under 10 MB behind', () => {
  const source = `
    import check, { ofType } from 'typeof-args';
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const before = used();
    let most = 0;
    for (let count = 1; count <= 1e6; count++) {
      ofType(1, count % 100 ? \`name\${count}\` : new RegExp(\`Name\${count}\`));
      if (count % 99_999 === 0) most = Math.max(most, used() - before);
    }
    // These make the largest matchers for their text. Each run is long enough to fill the cache.
    for (const piece of ['a[]|', 'any[]|', '("ab"|instanceof Cd|integer|Ef)[]|', 'Żİ']) {
      for (let count = 0; count < 200; count++) ofType(1, piece.repeat(9600 / piece.length) + count);
      most = Math.max(most, used() - before);
    }
    for (const piece of ['[]|', '{a:{}}|', '[a,b?]|', 'Record<string,a>|', 'number>0|', 'a&b|', '1|2|']) {
      for (let count = 0; count < 100; count++) ofType(1, piece.repeat(3000 / piece.length) + count);
      most = Math.max(most, used() - before);
    }
    for (const piece of ['();', 'f(a:b,c?:d,...e:f[]):g;']) {
      for (let count = 0; count < 100; count++) check([], piece.repeat(3000 / piece.length) + \`f\${count}()\`);
      most = Math.max(most, used() - before);
    }
    console.log(most);`;
  // A background compile job would hold on to dropped matchers for a while, and blur the reading.
  expect(Number(outputOf(source, '--expose-gc', '--no-concurrent-recompilation'))).toBeLessThan(10e6);
});

test('no class or value is kept alive', () => {
  const source = `
    import { ofType, typeofArguments } from 'typeof-args';
    import insist from 'typeof-args/insist';
    function use() {
      class Person {}
      const person = new Person();
      for (const type of ['person', 'instanceof Person', 'instance', /Person/, Person, [Person], 'date']) {
        typeofArguments([person], [type], () => {});
      }
      insist.isOfType(person, Person);
      return [new WeakRef(Person), new WeakRef(person)];
    }
    const references = use();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(references.map((reference) => reference.deref()), ofType(1, 'person'));`;
  expect(outputOf(source, '--expose-gc')).toBe('[ undefined, undefined ] false');
});

test('npm start shows a pass, an error, a signature and a callback', () => {
  expect(createProject().node(join(ROOT, 'examples/basic.cjs')).stdout.split('\n')).toEqual([
    'A pass:      Hello, Ada.',
    expect.stringMatching(/^An error: +Invalid argument \[1]\. /),
    'A signature: Invalid argument [1] in listen(): "options.host" must be string. Received Number.',
    'A callback:  argument 2 is a String.',
    '',
  ]);
});
