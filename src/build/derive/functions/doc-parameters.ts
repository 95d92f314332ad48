// The parameters of a function in JavaScript, with the types that its JSDoc gives them.
import { groupBy } from '../../source/collections.js';
import { isConstructorMember, type Node, parentOf } from '../../source/syntax.js';
import { type DocComment, hasTag, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import { type DocTag, PARAMETER_TAGS } from '../annotations/doc-tags.js';
import { propertyKey } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type DocParameter, readSignatureTags, readTags, restItemOf } from '../types/doc-keys.js';
import { flatten } from '../types/flatten.js';
import { typeLabelOf } from '../types/labels.js';
import { constraintType } from '../types/references.js';
import type { Binding, TypeResolver } from '../types/resolver.js';
import { approximate, arrayType, unchecked, unionOf } from '../types/type.js';
import { impliedParameters, RESULT_TAGS } from './contextual-types.js';
import type { FunctionNode } from './find-functions.js';
import { allowShifts } from './shifts.js';
import type {
  FunctionAnnotations,
  OffsetNote,
  OverloadAnnotations,
  TypedParameter,
} from './typed-parameter.js';

/** A constructor's parameters may be in the comment on its class. */
export function commentsOn(fn: Node, { comments }: Module): DocComment[] {
  const own = comments.on(fn);
  const member = parentOf(fn);
  if (!isConstructorMember(member) || own.some((comment) => hasTag(comment, ...PARAMETER_TAGS))) return own;
  return comments.on(parentOf(parentOf(member))).filter((comment) => hasTag(comment, ...PARAMETER_TAGS));
}

/** An `@overload` has the tags up to its `@returns`, and the `@template` tags at the top of its comment. */
function splitOverloads(comments: DocComment[]): { own: RawTag[]; overloads: RawTag[][] } {
  const overloads: RawTag[][] = [];
  let own: RawTag[] = [];
  for (const { tags } of comments) {
    const firstOverload = tags.findIndex(({ kind }) => kind === 'overload');
    // Only the last comment is about the function itself.
    own = [];
    let current = own;
    for (const tag of tags) {
      if (tag.kind === 'overload') {
        current = tagsOf(tags.slice(0, firstOverload), 'template');
        overloads.push(current);
      }
      current.push(tag);
      if (RESULT_TAGS.includes(tag.kind)) current = own;
    }
  }
  return { own, overloads };
}

/** Older JSDoc writes overloads as stacked comments. Gives all but the last, which is read as the function's own. */
const stackedOverloads = (comments: DocComment[]): RawTag[][] =>
  comments
    .slice(0, -1)
    .filter((comment) => hasTag(comment, ...PARAMETER_TAGS) && !hasTag(comment, 'typedef'))
    .map(({ tags }) => tags);

const parameterTagsIn = (tags: RawTag[], fn: FunctionNode, module: Module): DocTag[] =>
  tagsOf(tags, ...PARAMETER_TAGS).map((tag) => module.tags.read(tag, fn.start));

/** The keys that a pattern destructures. With `isDefaulted`, only those that have a default. */
function keysIn(pattern: Node | undefined, isDefaulted = false): Set<string> {
  const keys = (pattern?.type === 'ObjectPattern' ? pattern.properties : [])
    .filter((entry) => entry.type === 'Property')
    .filter(({ value }) => !isDefaulted || value.type === 'AssignmentPattern')
    .flatMap(({ key, computed }) => propertyKey(key, computed) ?? []);
  return new Set(keys);
}

/**
 * Matches tags to parameters by name. A destructured parameter has none, so it takes the tag at its position, unless
 * that tag names another parameter or one of the pattern's keys.
 */
function matchDocParameters(parameters: DeclaredParameter[], documented: DocParameter[]): DocParameter[][] {
  const byName = groupBy(documented, ({ name }) => name);
  const names = new Set(parameters.map(({ name }) => name));
  let isInOrder = documented.length <= parameters.length;
  return parameters.map(({ name, target }, index) => {
    const tag = documented.at(index);
    if (name === undefined) {
      return tag && isInOrder && !names.has(tag.name) && !keysIn(target).has(tag.name) ? [tag] : [];
    }
    isInOrder &&= name === tag?.name;
    return byName.get(name) ?? [];
  });
}

function typedParameterOf({ name, arity }: DeclaredParameter, tags: DocParameter[]): TypedParameter {
  const isOptional = arity === 'required' && tags.some((tag) => tag.arity !== 'required');
  let type = unionOf(tags.map((tag) => (arity === 'rest' ? restItemOf(tag) : tag.type)));
  if (arity !== 'rest' && tags.some((tag) => tag.arity === 'rest')) {
    type = approximate(type, 'It is not a rest parameter, so the arguments after it are not read.');
  }
  return {
    name: name ?? (tags[0].name || undefined),
    type,
    arity: isOptional ? 'optional' : arity,
    start: tags[0].start,
  };
}

function noteOnUnmatched({ name, start, type }: DocParameter): OffsetNote {
  const [reason] = name === '' ? flatten(type).reasons : [];
  return {
    ...(reason ?? { text: name === '' ? 'A @param has no name.' : `"@param ${name}" names no parameter.` }),
    start,
  };
}

/** A `@type` right before the parameter. */
function inlineDocParameters(
  { node, name = '' }: DeclaredParameter,
  fn: FunctionNode,
  resolver: TypeResolver,
): DocParameter[] {
  const { comments, tags } = resolver.context.module;
  // An arrow with no parentheses starts where its parameter does.
  const [raw] = node.start === fn.start ? [] : tagsOf(comments.before(node)?.tags ?? [], 'type');
  return raw ? readTags([{ ...tags.read(raw, fn.start), name }], resolver) : [];
}

function ownParameters(
  fn: FunctionNode,
  tags: RawTag[],
  resolver: TypeResolver,
): Omit<FunctionAnnotations, 'overloads'> {
  const parameters = declaredParameters(fn);
  const read = parameterTagsIn(tags, fn, resolver.context.module);
  const documented = readTags(read, resolver, (position) => keysIn(parameters[position]?.target, true));
  const matched = matchDocParameters(parameters, documented);
  const taken = new Set(matched.flat());
  const unmatched = new Set(documented.filter((tag) => tag.isTyped && !taken.has(tag)));

  const own = parameters.flatMap((parameter, index): TypedParameter | TypedParameter[] => {
    const inline = inlineDocParameters(parameter, fn, resolver);
    const typed = inline.length > 0 ? inline : matched[index];
    if (typed.some(({ isTyped }) => isTyped)) return typedParameterOf(parameter, typed);
    // An unmatched tag was meant for the parameter at its position, which therefore counts as annotated.
    if (typed.length > 0 || !unmatched.delete(documented[index])) {
      return impliedParameters(parameter, index, fn, resolver);
    }
    const { start, ...reason } = noteOnUnmatched(documented[index]);
    return { name: parameter.name, type: unchecked(reason), arity: parameter.arity, start };
  });
  return { own, notes: [...unmatched].map(noteOnUnmatched) };
}

function overloadOf(typedParameters: TypedParameter[]): OverloadAnnotations {
  const texts = typedParameters.map(({ name = '', type, arity }) =>
    arity === 'rest' ?
      `...${name}: ${typeLabelOf(arrayType(type))}`
    : `${name}${arity === 'optional' ? '?' : ''}: ${typeLabelOf(type)}`,
  );
  return { typedParameters, text: texts.join(', ') };
}

function overloadParameters(tags: RawTag[], fn: FunctionNode, outer: TypeResolver): TypedParameter[] {
  const { module } = outer.context;
  const bindings = new Map<string, Binding>();
  const resolver = outer.with({ bindings });
  for (const parameter of module.tags.typeParameters(tags, fn.start)) {
    bindings.set(parameter.name, { type: constraintType(parameter, () => resolver) });
  }
  return readSignatureTags(parameterTagsIn(tags, fn, module), resolver);
}

export function readDocParameters(fn: FunctionNode, resolver: TypeResolver): FunctionAnnotations {
  const { module } = resolver.context;
  const comments = commentsOn(fn, module);
  const sections = splitOverloads(comments);
  const { own, notes } = ownParameters(fn, sections.own, resolver);
  if (sections.overloads.length > 0) {
    const overloads = sections.overloads.map((tags) => overloadOf(overloadParameters(tags, fn, resolver)));
    return { own, overloads, notes };
  }
  const stacked = stackedOverloads(comments).map((tags) => overloadParameters(tags, fn, resolver));
  const overloads = (stacked.length > 0 ? [...stacked, own] : []).map((typedParameters) => ({
    ...overloadOf(typedParameters),
    typedParameters: allowShifts(typedParameters, fn, module),
  }));
  return { own: allowShifts(own, fn, module), overloads, notes };
}
