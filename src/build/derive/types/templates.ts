// Template literal types.
import { flatten, withPrecisionOf } from './flatten.js';
import {
  type Alternative,
  approximate,
  isPrimitiveNamed,
  literal,
  type ResolvedType,
  STRING,
  unionOf,
} from './type.js';

/** A template with more combinations than this is matched by a RegExp, not expanded into literals. */
const MAX_LITERALS = 1000;

const MAX_PARTS = 10_000;

/** What a placeholder may be filled with. */
function textsOf(type: Alternative): Alternative[] {
  if (type.kind === 'literal') return [literal(String(type.value))];
  if (type.kind === 'template' || isPrimitiveNamed(type, 'number', 'bigint')) return [type];
  if (isPrimitiveNamed(type, 'boolean')) return [literal('true'), literal('false')];
  return [type.kind === 'primitive' && type.name !== 'string' ? literal(type.name) : STRING];
}

const sizes = new WeakMap<Alternative, number>();

function sizeOf(type: Alternative): number {
  return type.kind === 'literal' ? 1 + String(type.value).length / 10 : (sizes.get(type) ?? 1);
}

function templateOf(parts: Alternative[][]): ResolvedType {
  const size = parts.flat().reduce((sum, part) => sum + sizeOf(part), 0);
  if (size > MAX_PARTS) return approximate(STRING, `A template has more than ${MAX_PARTS} parts.`);
  if (parts.every((choices) => choices.every((part) => part === STRING)) && parts.flat().length > 0) {
    return STRING;
  }
  const combinations = parts.reduce((count, choices) => count * choices.length, 1);
  if (combinations > MAX_LITERALS || parts.flat().some(({ kind }) => kind !== 'literal')) {
    const template: Alternative = { kind: 'template', parts };
    sizes.set(template, size);
    return template;
  }
  let texts = [''];
  for (const choices of parts) {
    texts = texts.flatMap((start) =>
      choices.map((choice) => start + (choice.kind === 'literal' ? choice.value : '')),
    );
  }
  return unionOf(texts.map(literal));
}

/** `texts` stand around the placeholders, so there is one more of them. */
export function templateType(texts: (string | null)[], types: ResolvedType[]): ResolvedType {
  const placeholders = types.map(flatten);
  const parts = texts.flatMap((text, index) => [
    ...(text ? [[literal(text)]] : []),
    ...(index < types.length ? [placeholders[index].alternatives.flatMap(textsOf)] : []),
  ]);
  return withPrecisionOf(templateOf(parts), ...placeholders);
}
