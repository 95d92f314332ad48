import { typeName } from '../value/class-of.js';
import { isObject } from '../value/kinds.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { cutLabel } from './labels.js';
import { createMatcher, type Matcher } from './matcher.js';

export function choiceLabel(choice: unknown): string {
  if (typeof choice === 'string') return `"${choice}"`;
  return isObject(choice) ? typeName(choice) : String(choice);
}

/** Accepts one of these values. */
export function choiceMatcher(choices: Iterable<unknown>): Matcher {
  const allowed = new Set(choices);
  return createMatcher({
    test: (value) => allowed.has(value),
    describe() {
      const listed = [...allowed];
      return {
        ...EMPTY_DESCRIPTION,
        label: cutLabel(listed.map(choiceLabel).join('|')),
        isLiteral: true,
        choices: listed,
      };
    },
  });
}
