// From the syntax tree to a matcher.
import {
  alternativesOf,
  type Arity,
  isEmptyObject,
  type ItemsForm,
  type Member,
  type TypeNode,
} from '../expression/syntax-tree.js';
import { ALL_KINDS, Kind, NO_KINDS } from '../value/kinds.js';
import { isArray } from '../value/safe-reads.js';
import { arrayLikeMatcher, arrayMatcher } from './array-matcher.js';
import { boundsMatcher } from './bounds-matcher.js';
import { searchMap, searchSet } from './collection-matcher.js';
import { ContainerMatcher } from './container-matcher.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { type Alternatives, ExpressionMatcher } from './expression-matcher.js';
import { intersectionMatcher } from './intersection-matcher.js';
import { isKeyword, keywordTest } from './keywords.js';
import { createMatcher, type Matcher } from './matcher.js';
import { recordMatcher } from './record-matcher.js';
import { ShapeMatcher } from './shape-matcher.js';
import { searchTuple, type Tuple } from './tuple-matcher.js';

/**
 * The names that the text of `define` or a signature can use. Having a scope also makes class names accept subclasses,
 * as in TypeScript. A plain expression has none, and matches classes exactly.
 */
export interface NameScope {
  readonly definedNames: readonly string[];
  resolve(name: string): Matcher;
}

function addName(name: string, alternatives: Alternatives, scope?: NameScope): void {
  if (scope && name === 'object') {
    alternatives.kinds |= Kind.Object;
    return;
  }
  alternatives.names.push(name);
  if (isKeyword(name)) alternatives.keywordTests.push(keywordTest(name));
  if (name === 'any' || name === 'unknown') alternatives.kinds |= ALL_KINDS;
  if (!scope) return;
  alternatives.ancestors.push(name);
  // `isArray` accepts subclasses too, and is ten times as fast as looking up the prototype.
  if (name === 'array') alternatives.keywordTests.push(isArray);
}

function addPart(part: Matcher, alternatives: Alternatives): void {
  alternatives.kinds |= part.kinds;
  alternatives.parts.push(part);
}

function addAlternative(node: TypeNode, alternatives: Alternatives, scope?: NameScope): void {
  if (node.type === 'literal') {
    alternatives.literals.push(node.value);
    if (node.name) alternatives.names.push(node.name);
    return;
  }
  if (node.type === 'name') addName(node.name, alternatives, scope);
  else if (node.type === 'instanceof') alternatives.ancestors.push(node.name);
  else if (node.type === 'function') alternatives.kinds |= Kind.Function;
  else return addPart(matcherOf(node, scope), alternatives);

  const isOneValue = node.type === 'name' && (node.name === 'null' || node.name === 'undefined');
  alternatives.isLiteral &&= isOneValue;
}

/**
 * The matcher of a whole expression, a parameter, a property or an item. An optional one accepts `undefined`
 * too.
 */
export function expressionMatcher(node: TypeNode, arity: Arity, scope?: NameScope): Matcher {
  const alternatives: Alternatives = {
    kinds: arity === 'optional' ? Kind.Undefined : NO_KINDS,
    names: [],
    keywordTests: [],
    ancestors: [],
    literals: [],
    isLiteral: true,
    parts: [],
  };
  for (const alternative of alternativesOf(node)) addAlternative(alternative, alternatives, scope);
  // An optional parameter whose type is a name takes that type's fallback.
  const fallback =
    arity === 'optional' && node.type === 'reference' ? scope!.resolve(node.name).fallback : undefined;
  return new ExpressionMatcher(node.text, alternatives, arity, fallback);
}

function memberMatcher({ value, arity }: Member, scope?: NameScope): Matcher {
  return arity === 'optional' ? expressionMatcher(value, arity, scope) : matcherOf(value, scope);
}

function tupleOf(items: Member[], scope?: NameScope): Tuple {
  const matchers = items.map((item) => memberMatcher(item, scope));
  const found = items.findIndex(({ arity }) => arity === 'rest');
  const restIndex = found === -1 ? items.length : found;
  return {
    leading: matchers.slice(0, restIndex),
    rest: matchers.at(restIndex),
    trailing: matchers.slice(restIndex + 1),
    minLength: items.filter(({ arity }) => arity === 'required').length,
  };
}

/** For `Promise<T>` and `Iterable<T>`. `T` is not checked, since a check awaits and consumes nothing. */
function protocolMatcher({ type, item }: ItemsForm, label: string, scope?: NameScope): Matcher {
  const resolved = type === 'promise' ? expressionMatcher(item, 'required', scope) : undefined;
  return createMatcher({
    test: keywordTest(type === 'promise' ? 'thenable' : 'iterable'),
    describe: () => ({ ...EMPTY_DESCRIPTION, label, resolved }),
  });
}

const NOT_NULLISH = createMatcher({
  kinds: ALL_KINDS & ~(Kind.Null | Kind.Undefined),
  describe: () => ({ ...EMPTY_DESCRIPTION, label: '{}' }),
});

function matcherOf(node: TypeNode, scope?: NameScope): Matcher {
  const { text } = node;
  const part = (inner: TypeNode): Matcher => matcherOf(inner, scope);
  switch (node.type) {
    case 'name':
    case 'instanceof':
    case 'literal':
    case 'function':
    case 'union':
      return expressionMatcher(node, 'required', scope);
    case 'reference':
      return scope!.resolve(node.name);
    case 'array':
      return arrayMatcher(part(node.item), text);
    case 'arraylike':
      return arrayLikeMatcher(part(node.item), text);
    case 'set':
      return new ContainerMatcher(searchSet, part(node.item), text);
    case 'promise':
    case 'iterable':
      return protocolMatcher(node, text, scope);
    case 'record':
      return recordMatcher({ key: part(node.key), value: part(node.value) }, text);
    case 'map':
      return new ContainerMatcher(searchMap, { key: part(node.key), value: part(node.value) }, text);
    case 'tuple':
      return new ContainerMatcher(searchTuple, tupleOf(node.items, scope), text);
    case 'object': {
      const properties = node.properties.map((member) => ({
        key: member.name,
        matcher: memberMatcher(member, scope),
      }));
      return new ShapeMatcher(properties, text);
    }
    case 'bounded':
      return boundsMatcher(part(node.subject), node, text);
    case 'intersection':
      return intersectionMatcher(
        node.members.map((member) => (isEmptyObject(member) ? NOT_NULLISH : part(member))),
        text,
      );
  }
}
