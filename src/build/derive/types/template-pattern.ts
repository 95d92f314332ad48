// Which texts a template literal type takes.
import { getOrCompute } from '../../source/collections.js';
import { escapeCharacter } from '../../source/literals.js';
import { type Alternative, isPrimitiveNamed, primitiveOf, type TemplateType } from './type.js';

const ANY_TEXT = '[^]*';

const WITH_RADIX = String.raw`0[bB][01]+|0[oO][0-7]+|0[xX][\da-fA-F]+`;

/** The compiler takes any text but the empty one that `Number` reads, if that is not `NaN` or `Infinity`. */
const NUMBER = String.raw`(?:\s*(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|${WITH_RADIX})\s*|\s+)`;
const BIGINT = String.raw`-?(?:0|[1-9]\d*|${WITH_RADIX})`;

const escaped = (text: string): string =>
  text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&').replace(/[^ -;=-~]/g, escapeCharacter);

function sourceOf(choices: Alternative[]): string {
  const sources = choices.map((part) => {
    if (part.kind === 'literal') return escaped(String(part.value));
    if (part.kind === 'template') return part.parts.map(sourceOf).join('');
    if (isPrimitiveNamed(part, 'number')) return NUMBER;
    return isPrimitiveNamed(part, 'bigint') ? BIGINT : ANY_TEXT;
  });
  return sources.length === 1 ? sources[0] : `(?:${sources.join('|') || '[]'})`;
}

function flatPartsOf({ parts }: TemplateType): Alternative[][] {
  return parts.flatMap((choices) =>
    choices.length === 1 && choices[0].kind === 'template' ? flatPartsOf(choices[0]) : [choices],
  );
}

export function templatePattern(template: TemplateType): string {
  const all = flatPartsOf(template).map((choices) => ({
    source: sourceOf(choices),
    isFixed: choices.length === 1 && choices[0].kind === 'literal',
  }));
  const parts = all.filter(({ source }, index) => source !== ANY_TEXT || all[index + 1]?.source !== ANY_TEXT);
  let pattern = '';
  let groups = 0;
  for (let index = 0; index < parts.length; index++) {
    const [{ source }, next, further] = parts.slice(index, index + 3);
    if (source !== ANY_TEXT || !next?.isFixed || further?.source !== ANY_TEXT) {
      pattern += source;
      continue;
    }
    // Fixed text between two `string`s matches only at its first occurrence, since backtracking would take polynomial
    // time. The lookahead and the backreference make an atomic group.
    groups++;
    pattern += `(?=(${ANY_TEXT}?${next.source}))\\${groups}`;
    index++;
  }
  return `^${pattern}$`;
}

const regExps = new WeakMap<TemplateType, RegExp>();

/** Whether a primitive or a template takes all values of a literal or a template. */
export function covers(wide: Alternative, narrow: Alternative): boolean {
  if (narrow.kind === 'primitive' || primitiveOf(narrow) !== primitiveOf(wide)) return false;
  if (wide.kind !== 'template' || narrow.kind !== 'literal') return wide.kind === 'primitive';
  return getOrCompute(regExps, wide, () => new RegExp(templatePattern(wide))).test(String(narrow.value));
}
