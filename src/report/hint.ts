import { isKeyword } from '../match/keywords.js';
import type { Description } from '../match/matcher.js';
import { type ClassInfo, descendsFromName, lineageOf } from '../value/class-info.js';
import { classOf } from '../value/class-of.js';
import { findMeantWord } from './spelling.js';

/** For a class name that the value has, or inherits, and that still refuses it. */
function classHint(name: string, info: ClassInfo): string | undefined {
  // An argument that is missing is reported as `undefined`, even to a type that accepts that.
  if (name === 'undefined') return undefined;
  if (name === info.lowerName) return `Two different classes are named ${info.name}.`;
  if (name !== 'object' && descendsFromName(info, name)) return `Did you mean "instanceof ${name}"?`;
  return undefined;
}

function spellingHint(name: string, info: ClassInfo): string | undefined {
  const classNames = lineageOf(info).map(({ lowerName }) => lowerName);
  const meant = findMeantWord(name, classNames);
  return meant && `Did you mean "${meant}"?`;
}

const isBareLiteral = (word: string, choice: unknown): boolean =>
  typeof choice === 'boolean' && String(choice) === word;

/** A likely reason why a type refuses a value. */
export function findHint(
  value: unknown,
  { names = [], choices = [], phrase, mayBePredicate }: Description,
): string | undefined {
  const info = classOf(value);
  const wasWrittenAsText = phrase !== undefined;
  for (const name of names) {
    let hint = classHint(name, info);
    const isKnownWord = isKeyword(name) || choices.some((choice) => isBareLiteral(name, choice));
    if (wasWrittenAsText && !isKnownWord) hint ??= spellingHint(name, info);
    if (hint) return hint;
  }
  return mayBePredicate ?
      'A function as a type stands for a class. For a predicate, use where().'
    : undefined;
}
