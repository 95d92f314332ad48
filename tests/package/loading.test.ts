import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, outputOf, ROOT } from '../support/project.js';

const NAMES =
  'anyOf arrayOf assertType bindArguments checkAll default define instanceOf ofType oneOf optional rest shape signature typed typeofArguments typeofProperties where withMessage';

test('import, require and the UMD give the same names', () => {
  const source = `
    const names = (api) => console.log(Object.keys(api).sort().join(' '));
    names(await import('typeof-args'));
    for (const check of [require('typeof-args'), require('typeof-args/dist/typeof-arguments.js')]) {
      if (check(['a'], ['string'])) names(check);
    }`;
  expect(outputOf(source)).toBe([NAMES, NAMES, NAMES].join('\n'));
});

test('the mini entry is its one function, by import, require and the UMD', () => {
  const source = `
    const imported = await import('typeof-args/mini');
    for (const api of [imported, require('typeof-args/mini'), require('typeof-args/dist/typeof-arguments.mini.js')]) {
      const check = api === imported ? api.default : api;
      console.log(Object.keys(api).join(), check(['a'], ['string']), api.default === check, api.typeofArguments === check);
    }`;
  expect(outputOf(source)).toBe(Array(3).fill('default,typeofArguments true true true').join('\n'));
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

test('npm start shows a pass, an error, a signature and a callback', () => {
  expect(createProject().node(join(ROOT, 'examples/basic.cjs')).stdout.split('\n')).toEqual([
    'A pass:      Hello, Ada.',
    expect.stringMatching(/^An error: +Invalid argument \[1]\. /),
    'A signature: Invalid argument [1] in listen(): "options.host" must be string. Received Number.',
    'A callback:  argument 2 is a String.',
    '',
  ]);
});
