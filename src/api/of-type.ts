import type { Checked } from '../infer/checked.js';
import type { Certain, Infer } from '../infer/infer.js';
import type { Narrowed, WhenCertain, WhenMarkable } from '../infer/narrow.js';
import type { Type } from '../infer/type.js';
import { matches } from '../match/compile.js';

/**
 * Whether a value has a type. It returns `false` if `type` is missing or is not a type, but throws for a malformed
 * string.
 * @example if (ofType(input, 'string[]')) input.join();
 */
export function ofType<const Described extends Type>(
  value: unknown,
  type: Checked<Described> & WhenCertain<Infer<Described>, Certain<Described>>,
): value is Infer<Described>;
export function ofType<Given, const Described extends Type>(
  value: Given,
  type: Checked<Described> & NoInfer<WhenMarkable<Given, Infer<Described>, Certain<Described>>>,
): value is Extract<Narrowed<Given, Infer<Described>, Certain<Described>>, Given>;
export function ofType<const Described extends Type>(value: unknown, type: Checked<Described>): boolean;
export function ofType(value: unknown, type: unknown): boolean {
  return arguments.length > 1 && matches(value, type);
}
