// Inline tests for a dynamic type: one that only the running program knows, such as a class, a schema or a
// predicate.
import { brandSource, restSource } from '../../match/exchange.js';
import { asNode, type Scopes } from '../source/scopes.js';
import { isOneOf, type Node, unwrap } from '../source/syntax.js';
import { isClassSource, ownClassOrSubclassTest, ownClassTest } from './class-tests.js';
import type { InlineContext } from './context.js';
import { allTests, ALWAYS_FALSE, anyTest, type InlineTest, safeTest, throwingTest } from './inline-test.js';

/** What an expression is likely to be. A wrong guess only sends more values to the library. */
function guessKind(expression: Node, scopes: Scopes): 'class' | 'built' | 'unknown' {
  const node = unwrap(expression);
  const variable = scopes.variableOf(node);
  const declaration =
    variable?.defs[0] && scopes.isFixed(variable) ? asNode(variable.defs[0].node) : undefined;
  if (variable?.defs[0]?.type === 'ClassName' || variable?.defs[0]?.type === 'FunctionName') {
    return declaration ? 'class' : 'unknown';
  }
  const isNamed = declaration?.type === 'VariableDeclarator' && declaration.id.type === 'Identifier';
  const value = isNamed && declaration.init ? unwrap(declaration.init) : node;
  if (isOneOf(value, 'ClassExpression', 'FunctionExpression')) return 'class';
  const isLoaded = value.type === 'CallExpression' && scopes.isGlobal(value.callee, 'require');
  return value.type === 'CallExpression' && !isLoaded ? 'built' : 'unknown';
}

/** Source that is true for a class, a schema or a built type that is no rest. The library must see anything else. */
function isMemberSource(source: string, { helpers }: InlineContext): string {
  const last = helpers.variable('lastType', source);
  const hasValidate = `typeof value?.['~standard']?.validate === 'function' && !('~standard' in {}) && !('validate' in {})`;
  const body =
    `if (${isClassSource('value')}) return true; if (value !== void 0 && value === ${last}) return true; ` +
    `if (!(${hasValidate}) || ${restSource('value', helpers.global('Symbol'))}) return false; ` +
    `${last} = value; return true;`;
  return helpers.test('isMember', () => body).print(source, false);
}

/** The mini entry takes no class that `typed` has wrapped. */
function isPlainClassSource(source: string, { helpers }: InlineContext): string {
  const body = `return ${isClassSource('value')} && !(${brandSource(helpers.global('Symbol'))} in value);`;
  return helpers.test('isClass', () => body).print(source, false);
}

export interface DynamicTypeTests {
  test: InlineTest;
  /** For one of the names of `define` or `signature`, where a class includes its subclasses. */
  testInDefinition: InlineTest;
  /** The same as `test`, with no help from the library. */
  standaloneTest: InlineTest;
  mayBeRest: boolean;
  guard: string;
}

/** `source` reads the type at the call. */
export function dynamicTypeTests(
  part: Node,
  source: string,
  scopes: Scopes,
  context: InlineContext,
): DynamicTypeTests {
  const { helpers, ofType } = context;
  const kind = guessKind(part, scopes);
  const type = helpers.dynamicType(source);
  const byLibrary =
    ofType && kind !== 'class' ? throwingTest((value) => `${ofType}(${value}, ${type})`) : ALWAYS_FALSE;
  const standaloneTest = kind === 'built' ? ALWAYS_FALSE : ownClassTest(type, context);
  const guardSource = context.isMini ? isPlainClassSource : isMemberSource;
  // Among names, a string is read with those names.
  const isNoText = safeTest(() => `typeof ${type} !== 'string'`);
  return {
    test: anyTest([standaloneTest, byLibrary]),
    testInDefinition: anyTest([
      kind === 'built' ? ALWAYS_FALSE : ownClassOrSubclassTest(type),
      allTests([isNoText, byLibrary]),
    ]),
    standaloneTest,
    mayBeRest: kind !== 'class',
    guard: kind === 'class' ? 'true' : guardSource(source, context),
  };
}
