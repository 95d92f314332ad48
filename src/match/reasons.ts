/** Why a value fails although its class is right. Examples are "negative" and "too short". */
export interface Reason {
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
export function createReason(fields: Partial<Reason> & Pick<Reason, 'remark'>): Reason {
  return { sentence: undefined, isOutOfRange: false, isGivenUp: false, ...fields };
}

/* @__NO_SIDE_EFFECTS__ */
export function reasonOf(noun: string, remark: string): Reason {
  return createReason({ remark, sentence: `The ${noun} is ${remark}.` });
}

// The reasons that more than one type gives.
export const TOO_SHORT = reasonOf('value', 'too short');
export const TOO_LONG = reasonOf('value', 'too long');
export const BOXED_NUMBER = reasonOf('number', 'an object, not a primitive');
export const MISSING = createReason({ remark: 'missing' });
