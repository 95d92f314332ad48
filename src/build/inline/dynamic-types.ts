// Inline tests for a dynamic type: one that only the running program knows, such as a class, a schema or a
// predicate.
import { brandSource, restSource } from '../../match/exchange.js';
import { type Helper, js, variable } from '../source/code.js';
import { getOrCompute } from '../source/collections.js';
import type { Scopes } from '../source/scopes.js';
import { isOneOf, type Node, unwrap } from '../source/syntax.js';
import { instanceTest, isClassCode, libraryTest, ownClassTest } from './class-tests.js';
import type { InlineContext } from './context.js';
import { callOf, dynamicTypeVariable, valueHelper, withCatch } from './helpers.js';
import { allTests, ALWAYS_FALSE, anyTest, keyOf, safeTest, SYMBOL, throwingTest } from './inline-test.js';
import type { InlineVariable } from './output.js';
import type { ParsedType } from './parsed-type.js';

type Guess = 'class' | 'built' | 'unknown';

/** What an expression is likely to be. A wrong guess only sends more values to the library. */
function guessKind(node: Node, scopes: Scopes): Guess {
  const value = scopes.fixedValueOf(node) ?? node;
  if (isOneOf(value, 'ClassDeclaration', 'ClassExpression', 'FunctionDeclaration', 'FunctionExpression')) {
    return 'class';
  }
  return value.type === 'CallExpression' && !scopes.isGlobal(value.callee, 'require') ? 'built' : 'unknown';
}

/**
 * A helper that accepts a class, a schema, or a built type other than `rest(…)`. Any other dynamic type may be invalid
 * or change the number of arguments, so its call goes to the library.
 */
function guardHelper({ isMini, output }: InlineContext): Helper {
  const symbol = output.print([SYMBOL]);
  const isClass = isClassCode('value');
  // The mini entry takes only a class, and none that `typed` has wrapped.
  if (isMini) {
    return valueHelper('isClass', () =>
      withCatch(js`return ${isClass} && !(${brandSource(symbol)} in value);`),
    );
  }
  const last = variable('lastType');
  const hasValidate = `typeof value?.['~standard']?.validate === 'function' && !('~standard' in {}) && !('validate' in {})`;
  const body = js`
    if (${isClass}) return true;
    if (value !== void 0 && value === ${last}) return true;
    if (!(${hasValidate}) || ${restSource('value', symbol)}) return false;
    ${last} = value;
    return true;`;
  return { ...valueHelper('isMember', () => withCatch(body)), isOwnCopy: true };
}

function createType(kind: Guess, source: string | InlineVariable, context: InlineContext): ParsedType {
  const type = dynamicTypeVariable(source);
  const byLibrary = kind === 'class' ? ALWAYS_FALSE : libraryTest(type, context);
  const standaloneTest = kind === 'built' ? ALWAYS_FALSE : ownClassTest(type);
  const isClass = kind === 'built' ? ALWAYS_FALSE : throwingTest(() => isClassCode(type));
  // In the `names` of a definition, a string may refer to the other names, which `ofType` would not know.
  const isNoText = safeTest(() => js`typeof ${type} !== 'string'`);
  return {
    test: anyTest([standaloneTest, byLibrary]),
    testInDefinition: anyTest([allTests([isClass, instanceTest(type)]), allTests([isNoText, byLibrary])]),
    dynamic: { variable: type, standaloneTest },
    mayBeRest: kind !== 'class',
    buildTimeType: Object,
    operands: [],
    guards: kind === 'class' ? [] : [callOf(guardHelper(context), [source])],
    hasDynamicTypes: true,
  };
}

/** `source` reads the type at the call. */
export function dynamicType(node: Node, source: string | InlineVariable, context: InlineContext): ParsedType {
  const kind = guessKind(unwrap(node), context.library.scopes);
  const key = `${kind} ${keyOf(source)}`;
  const type = getOrCompute(context.dynamicTypes, key, () => createType(kind, source, context));
  return { ...type, operands: [node] };
}
