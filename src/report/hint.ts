import type { AnyFunction } from '../infer/type.js';
import type { Description } from '../match/description.js';
import { isInstance } from '../match/extra-types.js';
import { type ClassInfo, descendsFromName } from '../value/class-info.js';
import { classOf, hasMembers, ownName, sourceOf } from '../value/class-of.js';
import { isObject } from '../value/kinds.js';
import { readUnpolluted } from '../value/pollution.js';
import { falseOnThrow } from '../value/safe-reads.js';
import { findMeantWord } from './spelling.js';

/** The hint for a value that was refused although its class, or an ancestor, has the expected name. */
function classHint(name: string, info: ClassInfo): string | undefined {
  if (name === info.lowerName) return `Two different classes are named ${info.name}.`;
  if (name !== 'object' && descendsFromName(info, name)) return `Did you mean "instanceof ${name}"?`;
  return undefined;
}

/** True when nothing about a function says "class": not its syntax, its name or its prototype. */
const mayBePredicate = falseOnThrow((value) => {
  const fn = value as AnyFunction;
  const prototype: unknown = readUnpolluted(fn, 'prototype');
  if (!isObject(prototype)) return true;
  return !hasMembers(prototype) && !/^[A-Z]/.test(ownName(fn)) && !/^class\b/.test(sourceOf(fn));
});

/** A likely reason why a type refuses a value. */
export function findHint(value: unknown, { names, phrase, givenClass }: Description): string | undefined {
  const info = classOf(value);
  const wasWrittenAsText = phrase !== undefined;
  for (const name of names) {
    // `bindArguments` reports a missing argument as `undefined`, even if the type accepts that. `classHint` would then
    // claim that two classes have that name.
    if (name === 'undefined') continue;
    const hint = classHint(name, info);
    if (hint) return hint;
    const isBoolean = name === 'true' || name === 'false';
    const meant = wasWrittenAsText && !isBoolean && findMeantWord(name, info);
    if (meant) return `Did you mean "${meant}"?`;
  }
  if (names.includes('object') && isInstance(value)) {
    return 'Did you mean "objectable" or "instance"?';
  }
  return givenClass && mayBePredicate(givenClass) ?
      'A function as a type stands for a class. For a predicate, use where().'
    : undefined;
}
