import { isKeyword, type Keyword } from '../match/keywords.js';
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

/** For a value of the right class, which a keyword refuses for another reason. */
function keywordHint(keyword: Keyword, value: unknown, info: ClassInfo): string | undefined {
  if (Number.isNaN(value)) return `NaN is not ${keyword}.`;
  if (keyword === 'validdate' && descendsFromName(info, 'date')) return 'The date is invalid.';

  if (keyword !== 'integer' && keyword !== 'natural' && keyword !== 'finite') return undefined;
  if (info.id !== 'Number') return undefined;
  if (typeof value !== 'number') return 'The number is an object, not a primitive.';
  if (!Number.isFinite(value)) return 'The number is not finite.';
  return Number.isInteger(value) ? 'The number is negative.' : 'The number is not whole.';
}

function spellingHint(name: string, info: ClassInfo): string | undefined {
  const classNames = lineageOf(info).map(({ lowerName }) => lowerName);
  const meant = findMeantWord(name, classNames);
  return meant && `Did you mean "${meant}"?`;
}

/** A likely reason why a type refuses a value. */
export function findHint(
  value: unknown,
  { names = [], phrase, mayBePredicate }: Description,
): string | undefined {
  const info = classOf(value);
  const wasWrittenAsText = phrase !== undefined;
  for (const name of names) {
    let hint = classHint(name, info);
    if (wasWrittenAsText) {
      hint ??= isKeyword(name) ? keywordHint(name, value, info) : spellingHint(name, info);
    }
    if (hint) return hint;
  }
  return mayBePredicate ?
      'A function as a type stands for a class. For a predicate, use where().'
    : undefined;
}
