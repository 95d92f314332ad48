// Helpers: the generated functions that hold the inline tests which are long or may throw.
import { type Code, type Fragment, type GeneratedVariable, type Helper, join, js } from '../source/code.js';
import { getOrCompute } from '../source/collections.js';
import { variablesIn } from '../source/printer.js';
import { ALWAYS_FALSE, ALWAYS_TRUE, type InlineTest, safeTest } from './inline-test.js';
import { type InlineVariable, printedLength } from './output.js';

/** A longer test goes into a helper, so that a type which is used twice is written once. */
const MAX_LENGTH_IN_PLACE = 160;

/**
 * After this many steps through nested containers, the library takes over. Unlike a fast path, it checks an object only
 * once, however often the data refers to it.
 */
const MAX_STEPS = 100_000;

/** The parameter that counts the steps and the depth of a walk through nested data. */
export const WALK: GeneratedVariable = { kind: 'local', name: 'walk' };

/**
 * `WALK`, the dynamic types, and the helpers that use either. Only the outermost helper catches their errors: if an
 * inner helper turned an error into a failure, another member of a union could still accept the value.
 */
const uncaught = new WeakSet<Exclude<Fragment, string>>([WALK]);

export const needsOuterCatch = (code: Code): boolean =>
  code.some((fragment) => typeof fragment !== 'string' && uncaught.has(fragment));

/** The variable by which helpers know a dynamic type. It is a parameter, unless the whole file can read `source`. */
export function dynamicTypeVariable(source: string | InlineVariable): InlineVariable {
  const isOfFile = typeof source !== 'string' && source.declaration !== undefined;
  const variable: InlineVariable = isOfFile ? source : { kind: 'shared', name: 'type', argument: source };
  uncaught.add(variable);
  return variable;
}

/** The parameters that some code needs, beside its value. */
export const extraParametersOf = (code: Code): InlineVariable[] =>
  variablesIn(code).filter((variable) => variable === WALK || 'argument' in variable);

export const withCatch = (body: Code): Code => js`try { ${body} } catch { return false; }`;

/** A helper whose first parameter is `value`. */
export function valueHelper(name: string, body: () => Code, extra: Helper['parameters'] = []): Helper {
  return { kind: 'helper', name, parameters: ['value', ...extra], body, section: 'test' };
}

export function callOf(callee: Fragment, args: Fragment[]): Code {
  const items = args.map((argument) => [argument]);
  return js`${callee}(${join(items, ', ')})`;
}

/** A test that calls a helper, whose body is statements about `value`. */
export function helperTest(name: string, printBody: (isRepeated: boolean) => Code): InlineTest {
  function define(body: Code): Helper {
    if (!needsOuterCatch(body)) return valueHelper(name, () => withCatch(body));
    const helper = valueHelper(name, () => body, extraParametersOf(body));
    uncaught.add(helper);
    return helper;
  }

  const helpers = new Map<boolean, Helper>();
  return safeTest((value, isRepeated = false) => {
    const helper = getOrCompute(helpers, isRepeated, () => define(printBody(isRepeated)));
    return callOf(helper, [value, ...helper.parameters.slice(1)]);
  });
}

/**
 * Makes a test cheap to use many times, as that of a named type is. Printed anew at each use, the code could double
 * with each level of nesting.
 */
export function reusable(test: InlineTest): InlineTest {
  if (printedLength(test.print('value')) > MAX_LENGTH_IN_PLACE) {
    return helperTest('isType', (isRepeated) => js`return ${test.print('value', isRepeated)};`);
  }
  if (test === ALWAYS_TRUE || test === ALWAYS_FALSE) return test;
  const printed = new Map<string, Code>();
  return {
    ...test,
    print: (value, isRepeated = false) =>
      getOrCompute(printed, `${isRepeated} ${value}`, () => test.print(value, isRepeated)),
  };
}

/** The test as an expression for the call site. It never throws, and uses none of the helpers' parameters. */
export function atCallSite(test: InlineTest, value: string): Code {
  const condition = test.print('value');
  const isShort = printedLength(condition) <= MAX_LENGTH_IN_PLACE;
  if (!test.mayThrow && !needsOuterCatch(condition) && isShort) return test.print(value);

  const types = extraParametersOf(condition).filter((parameter) => parameter !== WALK);
  const start = condition.includes(WALK) ? js`const ${WALK} = { steps: ${MAX_STEPS}, depth: 0 }; ` : [];
  const helper = valueHelper('isValid', () => withCatch(js`${start}return ${condition};`), types);
  helper.isOwnCopy = test.needsOwnCopy && isShort;
  return callOf(helper, [value, ...types.map(({ argument }) => argument!)]);
}
