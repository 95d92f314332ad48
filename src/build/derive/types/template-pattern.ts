// The RegExp of a template literal type.
import { escapeCharacter } from '../../source/literals.js';
import { type Alternative, isPrimitiveNamed, type TemplateType } from './type.js';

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
    // Between two strings, the first place of a text is as good as any. To try the others would take polynomial time.
    groups++;
    pattern += `(?=(${ANY_TEXT}?${next.source}))\\${groups}`;
    index++;
  }
  return `^${pattern}$`;
}
