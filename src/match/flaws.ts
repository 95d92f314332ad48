/** What is wrong with a value whose class is right. */
export interface Flaw {
  /** A few words, which a signature's message has in brackets. */
  remark: string;
  /** The same as a sentence, for the hint of any other report. */
  sentence: string | undefined;
  /** True when only a bound fails. */
  isOutOfRange: boolean;
  /** True when the value may well have the type, and the check gave up. */
  isGivenUp: boolean;
}

/* @__NO_SIDE_EFFECTS__ */
export function createFlaw(fields: Partial<Flaw> & Pick<Flaw, 'remark'>): Flaw {
  return { sentence: undefined, isOutOfRange: false, isGivenUp: false, ...fields };
}

/* @__NO_SIDE_EFFECTS__ */
export function flawOf(noun: string, remark: string): Flaw {
  return createFlaw({ remark, sentence: `The ${noun} is ${remark}.` });
}

// The flaws that more than one type finds.
export const TOO_SHORT = flawOf('value', 'too short');
export const TOO_LONG = flawOf('value', 'too long');
export const BOXED_NUMBER = flawOf('number', 'an object, not a primitive');
export const MISSING = createFlaw({ remark: 'missing' });
