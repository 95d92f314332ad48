// The compiler drops each member of a union that a wider one covers, so `'a' | string` has no key `a`.
import { getOrCompute } from '../../source/collections.js';
import { templatePattern } from './template-pattern.js';
import { type Alternative, primitiveOf, type TemplateType } from './type.js';

const regExps = new WeakMap<TemplateType, RegExp>();

/** Whether a primitive or a template takes all values of a literal or a template. */
export function covers(wide: Alternative, narrow: Alternative): boolean {
  if (narrow.kind === 'primitive' || primitiveOf(narrow) !== primitiveOf(wide)) return false;
  if (wide.kind !== 'template' || narrow.kind !== 'literal') return wide.kind === 'primitive';
  return getOrCompute(regExps, wide, () => new RegExp(templatePattern(wide))).test(String(narrow.value));
}

export function withoutCovered(alternatives: Alternative[]): Alternative[] {
  const wide = alternatives.filter(({ kind }) => kind === 'primitive' || kind === 'template');
  return alternatives.filter((narrow) => !wide.some((each) => covers(each, narrow)));
}
