// Quick tests for a part of a type that only the running program knows: a class, a schema or a predicate.
import { brandSource, restSource } from '../../match/exchange.js';
import { asNode, type Scopes } from '../source/scopes.js';
import { isOneOf, type Node, unwrap } from '../source/syntax.js';
import { isClass, ownClassTest, ownFamilyTest } from './class-tests.js';
import { allOf, anyOf, NEVER, plainTest, type QuickTest, riskyTest } from './combinators.js';
import type { Toolkit } from './toolkit.js';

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
function isMemberSource(source: string, { helpers }: Toolkit): string {
  const last = helpers.variable('lastType', source);
  const hasValidate = `typeof value?.['~standard']?.validate === 'function' && !('~standard' in {}) && !('validate' in {})`;
  const body =
    `if (${isClass('value')}) return true; if (value !== void 0 && value === ${last}) return true; ` +
    `if (!(${hasValidate}) || ${restSource('value', helpers.global('Symbol'))}) return false; ` +
    `${last} = value; return true;`;
  return helpers.test('isMember', () => body).print(source, false);
}

/** The mini entry takes no class that `typed` has wrapped. */
function isPlainClassSource(source: string, { helpers }: Toolkit): string {
  const body = `return ${isClass('value')} && !(${brandSource(helpers.global('Symbol'))} in value);`;
  return helpers.test('isClass', () => body).print(source, false);
}

export interface PartTests {
  test: QuickTest;
  /** For one of the names of `define` or `signature`, where a class includes its subclasses. */
  asName: QuickTest;
  /** The same as `test`, with no help from the library. */
  alone: QuickTest;
  mayBeRest: boolean;
  guard: string;
}

/** `source` reads the part where the check is. */
export function partTests(part: Node, source: string, scopes: Scopes, toolkit: Toolkit): PartTests {
  const { helpers, ofType } = toolkit;
  const kind = guessKind(part, scopes);
  const type = helpers.part(source);
  const byLibrary = ofType && kind !== 'class' ? riskyTest((value) => `${ofType}(${value}, ${type})`) : NEVER;
  const alone = kind === 'built' ? NEVER : ownClassTest(type, toolkit);
  const guardSource = toolkit.isMini ? isPlainClassSource : isMemberSource;
  // Among names, a string is read with those names.
  const isNoText = plainTest(() => `typeof ${type} !== 'string'`);
  return {
    test: anyOf([alone, byLibrary]),
    asName: anyOf([kind === 'built' ? NEVER : ownFamilyTest(type), allOf([isNoText, byLibrary])]),
    alone,
    mayBeRest: kind !== 'class',
    guard: kind === 'class' ? 'true' : guardSource(source, toolkit),
  };
}
