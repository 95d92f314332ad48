// The flaws that more than one type finds.
import type { Flaw } from './matcher.js';

/* @__NO_SIDE_EFFECTS__ */
export function flawOf(noun: string, remark: string): Flaw {
  return { remark, sentence: `The ${noun} is ${remark}.` };
}

export const TOO_SHORT = flawOf('value', 'too short');
export const TOO_LONG = flawOf('value', 'too long');
export const BOXED_NUMBER = flawOf('number', 'an object, not a primitive');
export const MISSING: Flaw = { remark: 'missing' };
