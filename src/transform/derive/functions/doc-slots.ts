// The parameters of a function in JavaScript, with the types that its JSDoc gives them.
import { type Node, parentOf } from '../../source/syntax.js';
import { type Annotation, ANY, itemsOf, union } from '../annotations/annotation.js';
import { type DocComment, hasTag, type RawTag } from '../annotations/doc-comments.js';
import { DocReader, type Entry } from '../annotations/doc-reader.js';
import { PARAMETER_TAGS, parseTag } from '../annotations/doc-tags.js';
import { propertyKey } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from './find-functions.js';
import { allowShifts } from './shifts.js';
import type { Annotated, Finding, Slot } from './slot.js';

const isParameterTag = ({ kind }: RawTag): boolean => PARAMETER_TAGS.includes(kind);

/** A constructor's parameters may be in the comment on its class. */
function commentsOn(fn: FunctionNode, { comments }: Module): DocComment[] {
  const own = comments.on(fn);
  const member = parentOf(fn);
  const isConstructor = member.type === 'MethodDefinition' && member.kind === 'constructor';
  if (!isConstructor || own.some((comment) => hasTag(comment, ...PARAMETER_TAGS))) return own;
  return comments.on(parentOf(parentOf(member))).filter((comment) => hasTag(comment, ...PARAMETER_TAGS));
}

/** An `@overload` has the tags up to its `@returns`. The function has the others of its last comment. */
function splitOverloads(comments: DocComment[]): { own: RawTag[]; overloads: RawTag[][] } {
  const overloads: RawTag[][] = [];
  let own: RawTag[] = [];
  for (const { tags } of comments) {
    own = [];
    let current = own;
    for (const tag of tags) {
      if (tag.kind === 'overload') {
        current = tags.filter(({ kind }) => kind === 'template');
        overloads.push(current);
      }
      current.push(tag);
      if (tag.kind === 'returns' || tag.kind === 'return') current = own;
    }
  }
  return { own, overloads };
}

/** Before `@overload`, each form of a call got a comment of its own. These are the tags of all but the last. */
function stackedOverloads(comments: DocComment[]): RawTag[][] {
  return comments
    .slice(0, -1)
    .map(({ tags }) => tags)
    .filter((tags) => tags.some(isParameterTag));
}

/** The keys that a pattern takes apart. With `isDefaulted`, those that have a default. */
function keysIn(pattern: Node | undefined, isDefaulted = false): string[] {
  return (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((entry) => {
    if (entry.type !== 'Property' || (isDefaulted && entry.value.type !== 'AssignmentPattern')) return [];
    return propertyKey(entry.key, entry.computed) ?? [];
  });
}

/** A pattern has no name, so it takes the tag at its position, unless that is about another or one of its keys. */
function entriesFor(
  { name, target }: DeclaredParameter,
  index: number,
  entries: Entry[],
  all: DeclaredParameter[],
): Entry[] {
  if (name !== undefined) return entries.filter((entry) => entry.name === name);
  const entry = entries.at(index);
  const isInOrder = all
    .slice(0, index)
    .every((earlier, at) => [undefined, entries[at]?.name].includes(earlier.name));
  const isOther = entries.length > all.length || all.some((other) => other.name === entry?.name);
  return entry && isInOrder && !isOther && !keysIn(target).includes(entry.name) ? [entry] : [];
}

/** `{...T}`, `{T}` and `{T[]}` all stand on rest parameters. In `{...T[]}`, either may be meant. */
function restItem({ value, arity }: Entry): Annotation {
  return arity === 'rest' ? union(value, itemsOf(value, true)) : itemsOf(value, true);
}

function slotOf({ name, arity, node }: DeclaredParameter, entries: Entry[], implied: Annotation): Slot {
  if (entries.length === 0) return { name, annotation: implied, arity, start: node.start };
  const isOptional = arity === 'required' && entries.some((entry) => entry.arity !== 'required');
  return {
    name: name ?? entries[0].name,
    annotation: union(...entries.map((entry) => (arity === 'rest' ? restItem(entry) : entry.value))),
    arity: isOptional ? 'optional' : arity,
    start: entries[0].start,
  };
}

function strayFinding({ name, start, value }: Entry): Finding {
  if (name === '' && value.type === 'unchecked') return { ...value.doubt, start };
  return { reason: name === '' ? 'A @param has no name.' : `"@param ${name}" names no parameter.`, start };
}

export function readDocSlots(fn: FunctionNode, module: Module): Annotated {
  const comments = commentsOn(fn, module);
  const { own: tags, overloads } = splitOverloads(comments);
  const typeTag = tags.find(({ kind }) => kind === 'type');
  if (!typeTag && !tags.some(isParameterTag) && overloads.length === 0) {
    return { own: [], overloads: [], findings: [] };
  }

  const readerOf = (some: RawTag[]): DocReader =>
    DocReader.forFunction(some, fn, module.file.scopes, module.comments);
  const reader = readerOf(tags);
  const declared = declaredParameters(fn);
  const entries = reader.entries(tags.filter(isParameterTag), (_, position) =>
    keysIn(declared[position]?.target, true),
  );
  const whole = typeTag && reader.typeOf(parseTag(typeTag)).value;
  const isSetter = (parentOf(fn) as { kind?: string }).kind === 'set';
  const impliedAt = (index: number): Annotation => {
    if (!whole || declared[index].arity === 'rest') return ANY;
    return isSetter ? whole : { type: 'argument', callee: whole, index };
  };

  const matched = declared.map((parameter, index) => entriesFor(parameter, index, entries, declared));
  const slots = declared.map((parameter, index) => slotOf(parameter, matched[index], impliedAt(index)));
  const strays = entries.filter((entry) => entry.isTyped && !matched.flat().includes(entry));
  const findings: Finding[] = [];
  for (const stray of strays) {
    // The tag was meant for the parameter in its place, which so counts as annotated.
    const index = entries.indexOf(stray);
    const { start, ...doubt } = strayFinding(stray);
    if (matched[index]?.length === 0) {
      slots[index] = { ...slots[index], annotation: { type: 'unchecked', doubt }, start };
    } else findings.push({ ...doubt, start });
  }

  const overloadSlots = (some: RawTag[]): Slot[] =>
    readerOf(some)
      .entries(some.filter(isParameterTag))
      .map((entry) => ({ ...entry, annotation: entry.arity === 'rest' ? restItem(entry) : entry.value }));
  const own = allowShifts(slots, fn, module);
  const stacked = overloads.length > 0 ? [] : stackedOverloads(comments);
  if (stacked.length === 0) return { own, overloads: overloads.map(overloadSlots), findings };
  const earlier = stacked.map((some) => allowShifts(overloadSlots(some), fn, module));
  return { own, overloads: [...earlier, own], findings };
}
