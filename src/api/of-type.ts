import type { Checked } from '../match/checked.js';
import { matches } from '../match/compile.js';
import type { Certain, Infer } from '../match/infer.js';
import type { Type } from '../match/type.js';
import type { Narrowed, WhenCertain, WhenMarkable } from './narrow.js';

/**
 * Whether a value has a type. `false` when `type` is missing or is no type; a malformed string throws.
 * @example if (ofType(input, 'string[]')) input.join();
 */
export function ofType<const Described extends Type>(
  value: WhenCertain<Infer<Described>, Certain<Described>>,
  type: Checked<Described>,
): value is WhenCertain<Infer<Described>, Certain<Described>> & Infer<Described>;
export function ofType<Given, const Described extends Type>(
  value: Given | Narrowed<Given, Infer<Described>, Certain<Described>>,
  type: Checked<Described>,
  ...only: [WhenMarkable<Given, Infer<Described>, Certain<Described>>] extends [never] ? [never] : []
): value is Narrowed<Given, Infer<Described>, Certain<Described>>;
export function ofType<const Described extends Type>(value: unknown, type: Checked<Described>): boolean;
export function ofType(value: unknown, type: unknown): boolean {
  return arguments.length > 1 && matches(value, type);
}
