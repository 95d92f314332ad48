// The members of a union, as text in the library's own types.
import type { Literal } from '../annotations/annotation.js';

export interface Alternative {
  text: string;
  /** The results of `typeof`, and `null`, of which it accepts every value. */
  covers: string[];
  /** For a literal, its `typeof`. */
  within?: string;
}

export const PRIMITIVES = ['string', 'number', 'boolean', 'bigint', 'symbol'];

const KINDS = [...PRIMITIVES, 'object', 'function', 'null', 'undefined'];

export const kind = (name: string): Alternative => ({ text: name, covers: [name] });

export const partial = (text: string): Alternative => ({ text, covers: [] });

export const EVERYTHING: Alternative = { text: 'unknown', covers: KINDS };

export const OBJECTS = [kind('object'), kind('function')];

export function acceptsAll(alternatives: Alternative[]): boolean {
  return KINDS.every((name) => alternatives.some(({ covers }) => covers.includes(name)));
}

/** The library's strings have no escapes. `undefined` for a text that it cannot quote, or that would break a line. */
export function quoted(text: string): string | undefined {
  const quote = ['"', "'"].find((mark) => !text.includes(mark));
  return quote && !/[\r\n]/.test(text) ? quote + text + quote : undefined;
}

export function literalAlternative(value: Literal): Alternative {
  const text = typeof value === 'string' ? quoted(value) : `${value}${typeof value === 'bigint' ? 'n' : ''}`;
  const isWritable = text !== undefined && (typeof value !== 'number' || Number.isFinite(value));
  return isWritable ? { text, covers: [], within: typeof value } : kind(typeof value);
}

/** Each once, with `true | false` as `boolean`, and no literal beside its own type. */
export function simplify(alternatives: Alternative[]): Alternative[] {
  const booleans = ['true', 'false'];
  const hasBoth = booleans.every((name) => alternatives.some(({ text }) => text === name));
  const merged = alternatives.map((each) =>
    hasBoth && booleans.includes(each.text) ? kind('boolean') : each,
  );
  if (acceptsAll(merged)) return [EVERYTHING];
  const covered = new Set<string | undefined>(merged.flatMap(({ covers }) => covers));
  const needed = merged.filter(({ within }) => !covered.has(within));
  return [...new Map(needed.map((each) => [each.text, each])).values()];
}

export const textOf = (alternatives: Alternative[]): string =>
  alternatives.map(({ text }) => text).join(' | ') || 'never';

/** Fit to stand before `[]` or `?`. */
export const groupOf = (alternatives: Alternative[]): string =>
  alternatives.length > 1 ? `(${textOf(alternatives)})` : textOf(alternatives);

/** For a slot that is marked optional. */
export function withoutUndefined(alternatives: Alternative[]): Alternative[] {
  const others = alternatives.filter(({ text }) => text !== 'undefined');
  return others.length > 0 ? others : [kind('undefined')];
}
