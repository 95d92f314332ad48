// The types that TypeScript infers from our strings, through the built declarations. `test:release` runs this on
// TypeScript 5.4 too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ofType, signature, typeofArguments } from '../../../src/index.js';
import { outcomeOf } from '../../support/calls.js';
import {
  anyExpressionText,
  expressionText,
  signatureText,
} from '../../support/generators/expression-texts.js';
import { typeScriptType } from '../../support/generators/types-and-signatures.js';
import { createProject, ROOT } from '../../support/project.js';
import { runsOr } from '../../support/runs.js';
import { EVERYDAY_SIGNATURES, LARGE_SIGNATURES } from './everyday-signatures.js';

const INSTANTIATION_BUDGET = 600_000;

const USUAL_SAMPLES = 600;
const SAMPLES = runsOr(USUAL_SAMPLES);
/** More samples bring mostly repeats, so the floors on distinct texts stop growing at the usual number of samples. */
const FLOOR_SCALE = Math.min(SAMPLES / USUAL_SAMPLES, 1);

const quoted = JSON.stringify;

const FLAGS = ['main.mts', '--noEmit', '--skipLibCheck', '--noErrorTruncation'];

const projectOf = (lines) => createProject({ 'main.mts': lines.join('\n') }, ['typeof-args', 'expect-type']);

const compile = (lines) => projectOf(lines).tsc(...FLAGS).stdout;

/** Each error of the compiler, by the index of its line. */
function errorsByLine(output) {
  const errors = output.split(/^(?=main\.mts\()/m).filter(Boolean);
  return new Map(errors.map((error) => [parseInt(error.slice('main.mts('.length)) - 1, error]));
}

test('the inferred type and the type itself are assignable to each other', () => {
  const texts = [...new Set(fc.sample(typeScriptType, SAMPLES).map(({ text }) => text))];
  // TypeScript's `any` would match every type. We infer `unknown` for `any`, and our `{}` refuses primitives.
  const asTypeScript = (text) =>
    text
      .replaceAll('\n', ' ')
      .replace(/\bany\b/g, 'unknown')
      .replaceAll('{  }', 'object');
  const bothWays = (ours, text) =>
    `{ type Ours = ${ours}; type Theirs = ${asTypeScript(text)}; (a: Ours): Theirs => a; (b: Theirs): Ours => b; }`;
  const lines = [
    "import type { Definition, Infer } from 'typeof-args';",
    // A control: the compiler must report these two types as different.
    bothWays("Infer<'[1, 2?]'>", '[1, 2]'),
    ...texts.map((text) => bothWays(`Infer<${quoted(text)}>`, text)),
    ...texts.map((text) => bothWays(`Infer<Definition<${quoted(text)}>>`, text)),
  ];
  const failed = [...errorsByLine(compile(lines)).keys()].map((index) => lines[index]);
  expect(failed).toEqual([lines[1]]);
  expect(texts.length).toBeGreaterThan(Math.max(360 * FLOOR_SCALE, SAMPLES / 2));
});

test('200 everyday signatures compile within the budget, to the types that TypeScript reads in them', () => {
  const withoutBounds = (text) =>
    text.replace(/\d <=? (integer|finite) <= \d+|natural/g, 'number').replace('.length > 0', '');
  const lines = EVERYDAY_SIGNATURES.flatMap((text, index) => [
    `declare function ${withoutBounds(text)}${text.endsWith(')') ? ': void' : ''};`,
    `export const typed${index}: typeof call${index} = typed(${quoted(text)}, (...args) => call${index}(...args));`,
  ]);
  const project = projectOf(["import { typed } from 'typeof-args';", ...lines]);
  expect(project.tsc(...FLAGS).stdout).toBe('');
  const output = project.tsc6(...FLAGS, '--extendedDiagnostics').stdout;
  expect(EVERYDAY_SIGNATURES).toHaveLength(200);
  expect(EVERYDAY_SIGNATURES.map((text) => `${signature(text)}`)).toEqual(EVERYDAY_SIGNATURES);
  expect(output).not.toContain('error TS');
  expect(Number(/Instantiations: +(\d+)/.exec(output)[1])).toBeLessThan(INSTANTIATION_BUDGET);
});

test('large signatures are not too deep for the compiler', () => {
  const lines = LARGE_SIGNATURES.flatMap(([text, args]) => [
    `check([], ${quoted(text)}); bindArguments([], ${quoted(text)}); typed(${quoted(text)}, () => ({}))(${args});`,
    '// @ts-expect-error',
    `typed(${quoted(text)}, () => ({}))(Symbol());`,
  ]);
  expect(compile(["import check, { bindArguments, typed } from 'typeof-args';", ...lines])).toBe('');
});

const asUserSource = (name) =>
  readFileSync(join(ROOT, `tests/infer/${name}.test-d.ts`), 'utf8')
    .replace('../../src/index.js', 'typeof-args')
    .replace("{ expectTypeOf, test } from 'vitest'", "{ expectTypeOf } from 'expect-type'")
    .concat('declare function test(name: string, run: () => void): void;');

test('the tests of static types hold for the built declarations', () => {
  expect(compile([asUserSource('signatures')])).toBe('');
});

test.each(['mts', 'cts'])('so do those of withMessage and checkAll, from .%s', (extension) => {
  const file = `main.${extension}`;
  const project = createProject({ [file]: asUserSource('own-errors') }, [
    'typeof-args',
    'expect-type',
    'zod',
  ]);
  expect(project.tsc(file, '--noEmit', '--skipLibCheck', '--esModuleInterop').stdout).toBe('');
});

const asArguments = (asExpected) => ({
  spell: (text) => `check([], ${quoted(asExpected(text))});`,
  parse: (text) => typeofArguments([], asExpected(text), () => {}),
});

/** In the type of a single value, a leading `...` is a syntax error too. */
const asOneValue = {
  spell: (text) => `assertType(value(), ${quoted(text)});`,
  parse: (text) => ofType(1, text),
};

test.each([
  ['types of one value', expressionText, asOneValue, 78],
  ['expressions', fc.oneof(expressionText, anyExpressionText), asArguments((text) => [text]), 135],
  ['signatures', signatureText, asArguments((text) => text), 95],
])(
  'the compiler refuses the same generated %s as the parser, and says why',
  (_, arbitrary, { spell, parse }, floor) => {
    // The compiler cannot compare a number that has an exponent, and leaves such bounds to run time.
    const texts = [...new Set(fc.sample(arbitrary, 3 * SAMPLES))].filter(
      (text) => !/\de\d+ ?<.*</.test(text),
    );
    const prelude = "import check, { assertType } from 'typeof-args'; declare const value: () => unknown;";
    const errors = errorsByLine(compile([prelude, ...texts.map(spell)]));

    const reasonIn = (error) =>
      /Invalid type expression: expected (.*?)\."/.exec(error)?.[1].replaceAll('\\', '') ?? error;
    const compiled = texts.map((text, index) => [
      text,
      errors.has(index + 1) ? reasonIn(errors.get(index + 1)) : 'fine',
    ]);
    const parsed = texts.map((text) => {
      const { threw = 'fine' } = outcomeOf(() => parse(text));
      return [text, threw.replace(/^[^]*: expected (.*)\.$/, '$1')];
    });
    expect(compiled).toEqual(parsed);
    expect(texts.length - errors.size).toBeGreaterThan(floor * FLOOR_SCALE);
  },
);

const MISTAKES = [
  ["typed('f(a: string > 0)', () => {})", '\\".length\\" before the bound'],
  ["typed(['{ a: string'], () => {})", '\\",\\" or \\"}\\"'],
  ["bindArguments([], 'f(a: 5 <= number <= 1)')", 'bounds that leave room for a value'],
  ["bindArguments([], ['string['])", '\\"]\\"'],
  ["bindArguments([], { name: 'string[' })", '\\"]\\"'],
  ["checkAll([], 'f(a: string[)')", '\\"]\\"'],
  ["checkAll([], ['string['])", '\\"]\\"'],
  ["signature('f(a: List<string>)')", 'the class name alone or the type written out'],
  ["define('{ a: Id }', { Id: 'string[' })", '\\"]\\"'],
  ["ofType(1, '[1?, 2]')", 'no required item after an optional one'],
];

test("each function's compile error says what to write", () => {
  const imports = "import { bindArguments, checkAll, define, ofType, signature, typed } from 'typeof-args';";
  const errors = errorsByLine(compile([imports, ...MISTAKES.map(([call]) => `${call};`)]));
  for (const [index, [call, reason]] of MISTAKES.entries()) {
    expect(errors.get(index + 1), call).toContain(`Invalid type expression: expected ${reason}`);
  }
});
