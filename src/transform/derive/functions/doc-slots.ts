// The parameters of a function in JavaScript, with the types that its JSDoc gives them.
import { groupBy } from '../../source/maps.js';
import { isConstructorMember, type Node, parentOf } from '../../source/syntax.js';
import { type DocComment, hasTag, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import { PARAMETER_TAGS } from '../annotations/doc-tags.js';
import { propertyKey } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type Entry, readSignatureTags, readTags, restItemOf } from '../types/doc-keys.js';
import { flatten } from '../types/flatten.js';
import { labelOf } from '../types/labels.js';
import { constraintType } from '../types/references.js';
import type { Binding, Resolver } from '../types/resolver.js';
import { approximate, arrayOf, unchecked, unionOf } from '../types/type.js';
import { impliedSlots } from './context.js';
import type { FunctionNode } from './find-functions.js';
import { allowShifts } from './shifts.js';
import type { Annotated, OffsetNote, Overload, Slot } from './slot.js';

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
    .filter((comment) => hasTag(comment, ...PARAMETER_TAGS))
    .map(({ tags }) => ({ tags, templates: [] }));
}

/** The keys that a pattern takes apart. With `isDefaulted`, those that have a default. */
function keysIn(pattern: Node | undefined, isDefaulted = false): Set<string> {
  const keys = (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((entry) => {
    if (entry.type !== 'Property' || (isDefaulted && entry.value.type !== 'AssignmentPattern')) return [];
    return propertyKey(entry.key, entry.computed) ?? [];
  });
  return new Set(keys);
}

/** A pattern has no name, so it takes the tag at its position, unless that is about another or one of its keys. */
function matchEntries(parameters: DeclaredParameter[], entries: Entry[]): Entry[][] {
  const byName = groupBy(entries, ({ name }) => name);
  const names = new Set(parameters.map(({ name }) => name));
  let isInOrder = entries.length <= parameters.length;
  return parameters.map(({ name, target }, index) => {
    const entry = entries.at(index);
    if (name === undefined) {
      return entry && isInOrder && !names.has(entry.name) && !keysIn(target).has(entry.name) ? [entry] : [];
    }
    isInOrder &&= name === entry?.name;
    return byName.get(name) ?? [];
  });
}

function slotOf({ name, arity }: DeclaredParameter, entries: Entry[]): Slot {
  const isOptional = arity === 'required' && entries.some((entry) => entry.arity !== 'required');
  const type = unionOf(entries.map((entry) => (arity === 'rest' ? restItemOf(entry) : entry.type)));
  const isOnlyFirst = arity !== 'rest' && entries.some((entry) => entry.arity === 'rest');
  return {
    name: name ?? (entries[0].name || undefined),
    type:
      isOnlyFirst ?
        approximate(type, 'It is no rest parameter, so the arguments after it are not read.')
      : type,
    arity: isOptional ? 'optional' : arity,
    start: entries[0].start,
  };
}

function noteOnStray({ name, start, type }: Entry): OffsetNote {
  const [reason] = name === '' ? flatten(type).reasons : [];
  return {
    ...(reason ?? { text: name === '' ? 'A @param has no name.' : `"@param ${name}" names no parameter.` }),
    start,
  };
}

/** A `@type` right before the parameter. */
function inlineEntries(
  { node, name = '' }: DeclaredParameter,
  fn: FunctionNode,
  resolver: Resolver,
): Entry[] {
  const { comments, tags } = resolver.place.module;
  // An arrow with no parentheses starts where its parameter does.
  const [raw] = node.start === fn.start ? [] : tagsOf(comments.before(node)?.tags ?? [], 'type');
  return raw ? readTags([{ ...tags.read(raw, fn.start), name }], resolver) : [];
}

function ownSlots(fn: FunctionNode, tags: RawTag[], resolver: Resolver): Omit<Annotated, 'overloads'> {
  const { module } = resolver.place;
  const parameters = declaredParameters(fn);
  const read = tagsOf(tags, ...PARAMETER_TAGS).map((tag) => module.tags.read(tag, fn.start));
  const entries = readTags(read, resolver, (position) => keysIn(parameters[position]?.target, true));
  const matched = matchEntries(parameters, entries);
  const taken = new Set(matched.flat());
  const strays = new Set(entries.filter((entry) => entry.isTyped && !taken.has(entry)));

  const own = parameters.flatMap((parameter, index): Slot | Slot[] => {
    const inline = inlineEntries(parameter, fn, resolver);
    const typed = inline.length > 0 ? inline : matched[index];
    if (typed.some(({ isTyped }) => isTyped)) return slotOf(parameter, typed);
    // A stray tag was meant for the parameter in its place, which so counts as annotated.
    if (typed.length > 0 || !strays.delete(entries[index])) {
      return impliedSlots(parameter, index, fn, resolver);
    }
    const { start, ...reason } = noteOnStray(entries[index]);
    return { name: parameter.name, type: unchecked(reason), arity: parameter.arity, start };
  });
  return { own, notes: [...strays].map(noteOnStray) };
}

function textOf(slots: Slot[]): string {
  const texts = slots.map(({ name = '', type, arity }) =>
    arity === 'rest' ?
      `...${name}: ${labelOf(arrayOf(type))}`
    : `${name}${arity === 'optional' ? '?' : ''}: ${labelOf(type)}`,
  );
  return texts.join(', ');
}

function overloadSlots({ tags, templates }: Section, fn: FunctionNode, outer: Resolver): Slot[] {
  const { module } = outer.place;
  const bindings = new Map<string, Binding>();
  const resolver = outer.with({ bindings });
  for (const parameter of module.tags.typeParameters([...templates, ...tags], fn.start)) {
    bindings.set(parameter.name, { type: constraintType(parameter, () => resolver) });
  }
  const read = tagsOf(tags, ...PARAMETER_TAGS).map((tag) => module.tags.read(tag, fn.start));
  return readSignatureTags(read, resolver);
}

export function readDocSlots(fn: FunctionNode, resolver: Resolver): Annotated {
  const { module } = resolver.place;
  const comments = commentsOn(fn, module);
  const sections = splitOverloads(comments);
  const { own, notes } = ownSlots(fn, sections.own, resolver);
  const shifted = (slots: Slot[]): Overload => ({
    slots: allowShifts(slots, fn, module),
    text: textOf(slots),
  });
  if (sections.overloads.length > 0) {
    const all = sections.overloads.map((section) => overloadSlots(section, fn, resolver));
    return { own, overloads: all.map((slots) => ({ slots, text: textOf(slots) })), notes };
  }
  const stacked = stackedOverloads(comments).map((section) => overloadSlots(section, fn, resolver));
  const overloads = stacked.length > 0 ? [...stacked, own].map(shifted) : [];
  return { own: allowShifts(own, fn, module), overloads, notes };
}
