// The parameters of a function in JavaScript, with the types that its JSDoc gives them.
import { groupBy } from '../../source/collections.js';
import { isConstructorMember, type Node, parentOf } from '../../source/syntax.js';
import { type DocComment, hasTag, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import { PARAMETER_TAGS } from '../annotations/doc-tags.js';
import { propertyKey } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type DocParameter, readSignatureTags, readTags, restItemOf } from '../types/doc-keys.js';
import { flatten } from '../types/flatten.js';
import { typeLabelOf } from '../types/labels.js';
import { constraintType } from '../types/references.js';
import type { Binding, TypeResolver } from '../types/resolver.js';
import { approximate, arrayType, unchecked, unionOf } from '../types/type.js';
import { impliedParameters } from './contextual-types.js';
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

/** The tags of one way to call a function, and the `@template` tags that count for them. */
interface Section {
  tags: RawTag[];
  templates: RawTag[];
}

/** An `@overload` has the tags up to its `@returns`. The function has the others of its last comment. */
function splitOverloads(comments: DocComment[]): { own: RawTag[]; overloads: Section[] } {
  const overloads: Section[] = [];
  let own: RawTag[] = [];
  for (const { tags } of comments) {
    const firstOverload = tags.findIndex(({ kind }) => kind === 'overload');
    const templates = firstOverload === -1 ? [] : tagsOf(tags.slice(0, firstOverload), 'template');
    own = [];
    let current = own;
    for (const tag of tags) {
      if (tag.kind === 'overload') {
        current = [];
        overloads.push({ tags: current, templates });
      }
      current.push(tag);
      if (tag.kind === 'returns' || tag.kind === 'return') current = own;
    }
  }
  return { own, overloads };
}

/** Before `@overload`, each form of a call got a comment of its own. These are all but the last. */
function stackedOverloads(comments: DocComment[]): Section[] {
  return comments
    .slice(0, -1)
    .filter((comment) => hasTag(comment, ...PARAMETER_TAGS) && !hasTag(comment, 'typedef'))
    .map(({ tags }) => ({ tags, templates: [] }));
}

/** The keys that a pattern takes apart. With `isDefaulted`, those that have a default. */
function keysIn(pattern: Node | undefined, isDefaulted = false): Set<string> {
  const keys = (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((docParameter) => {
    if (
      docParameter.type !== 'Property' ||
      (isDefaulted && docParameter.value.type !== 'AssignmentPattern')
    ) {
      return [];
    }
    return propertyKey(docParameter.key, docParameter.computed) ?? [];
  });
  return new Set(keys);
}

/** A pattern has no name, so it takes the tag at its position, unless that is about another or one of its keys. */
function matchDocParameters(
  parameters: DeclaredParameter[],
  docParameters: DocParameter[],
): DocParameter[][] {
  const byName = groupBy(docParameters, ({ name }) => name);
  const names = new Set(parameters.map(({ name }) => name));
  let isInOrder = docParameters.length <= parameters.length;
  return parameters.map(({ name, target }, index) => {
    const docParameter = docParameters.at(index);
    if (name === undefined) {
      return (
          docParameter && isInOrder && !names.has(docParameter.name) && !keysIn(target).has(docParameter.name)
        ) ?
          [docParameter]
        : [];
    }
    isInOrder &&= name === docParameter?.name;
    return byName.get(name) ?? [];
  });
}

function typedParameterOf({ name, arity }: DeclaredParameter, docParameters: DocParameter[]): TypedParameter {
  const isOptional =
    arity === 'required' && docParameters.some((docParameter) => docParameter.arity !== 'required');
  const type = unionOf(
    docParameters.map((docParameter) => (arity === 'rest' ? restItemOf(docParameter) : docParameter.type)),
  );
  const isOnlyFirst = arity !== 'rest' && docParameters.some((docParameter) => docParameter.arity === 'rest');
  return {
    name: name ?? (docParameters[0].name || undefined),
    type:
      isOnlyFirst ?
        approximate(type, 'It is not a rest parameter, so the arguments after it are not read.')
      : type,
    arity: isOptional ? 'optional' : arity,
    start: docParameters[0].start,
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
  const { module } = resolver.context;
  const parameters = declaredParameters(fn);
  const read = tagsOf(tags, ...PARAMETER_TAGS).map((tag) => module.tags.read(tag, fn.start));
  const docParameters = readTags(read, resolver, (position) => keysIn(parameters[position]?.target, true));
  const matched = matchDocParameters(parameters, docParameters);
  const taken = new Set(matched.flat());
  const unmatched = new Set(
    docParameters.filter((docParameter) => docParameter.isTyped && !taken.has(docParameter)),
  );

  const own = parameters.flatMap((parameter, index): TypedParameter | TypedParameter[] => {
    const inline = inlineDocParameters(parameter, fn, resolver);
    const typed = inline.length > 0 ? inline : matched[index];
    if (typed.some(({ isTyped }) => isTyped)) return typedParameterOf(parameter, typed);
    // An unmatched tag was meant for the parameter at its position, which therefore counts as annotated.
    if (typed.length > 0 || !unmatched.delete(docParameters[index])) {
      return impliedParameters(parameter, index, fn, resolver);
    }
    const { start, ...reason } = noteOnUnmatched(docParameters[index]);
    return { name: parameter.name, type: unchecked(reason), arity: parameter.arity, start };
  });
  return { own, notes: [...unmatched].map(noteOnUnmatched) };
}

function textOf(typedParameters: TypedParameter[]): string {
  const texts = typedParameters.map(({ name = '', type, arity }) =>
    arity === 'rest' ?
      `...${name}: ${typeLabelOf(arrayType(type))}`
    : `${name}${arity === 'optional' ? '?' : ''}: ${typeLabelOf(type)}`,
  );
  return texts.join(', ');
}

function overloadParameters(
  { tags, templates }: Section,
  fn: FunctionNode,
  outer: TypeResolver,
): TypedParameter[] {
  const { module } = outer.context;
  const bindings = new Map<string, Binding>();
  const resolver = outer.with({ bindings });
  for (const parameter of module.tags.typeParameters([...templates, ...tags], fn.start)) {
    bindings.set(parameter.name, { type: constraintType(parameter, () => resolver) });
  }
  const read = tagsOf(tags, ...PARAMETER_TAGS).map((tag) => module.tags.read(tag, fn.start));
  return readSignatureTags(read, resolver);
}

export function readDocParameters(fn: FunctionNode, resolver: TypeResolver): FunctionAnnotations {
  const { module } = resolver.context;
  const comments = commentsOn(fn, module);
  const sections = splitOverloads(comments);
  const { own, notes } = ownParameters(fn, sections.own, resolver);
  const shifted = (typedParameters: TypedParameter[]): OverloadAnnotations => ({
    typedParameters: allowShifts(typedParameters, fn, module),
    text: textOf(typedParameters),
  });
  if (sections.overloads.length > 0) {
    const all = sections.overloads.map((section) => overloadParameters(section, fn, resolver));
    return {
      own,
      overloads: all.map((typedParameters) => ({ typedParameters, text: textOf(typedParameters) })),
      notes,
    };
  }
  const stacked = stackedOverloads(comments).map((section) => overloadParameters(section, fn, resolver));
  const overloads = stacked.length > 0 ? [...stacked, own].map(shifted) : [];
  return { own: allowShifts(own, fn, module), overloads, notes };
}
