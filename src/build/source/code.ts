// `Code` is what `inline` and `derive` generate: text with references to the helpers and globals that it needs. The
// linker merges equal helpers, and the printer names them once a whole file is known, so no mode searches its output.
import { literalSource, stringSource } from './literals.js';

/** The order of the helpers in a file. Similar helpers stand together, for a reader and for gzip. */
export const SECTIONS = [
  'overloads',
  'union',
  'switch',
  'object',
  'tuple',
  'array',
  'collection',
  'test',
  'value',
  'support',
  'report',
] as const;

/** A function at the top level. It is hoisted, so a check that runs early, or in a circular import, finds it. */
export interface Helper {
  kind: 'helper';
  name: string;
  /** The name of an optional parameter ends in `?`. */
  parameters: (string | GeneratedVariable)[];
  /** The TypeScript signature after the name, for a helper whose parameters and result cannot all be `any`. */
  signature?: string;
  /** Lazy, since the body may refer to the helper itself. */
  body: () => Code;
  /** Whether it names something of the user's, and so can stand only in that file. */
  isLocal?: boolean;
  /** Whether it stays apart from helpers with the same code, because a shared one would be slower. */
  isOwnCopy?: boolean;
  /** A statement that stands before it, and imports what only it uses. */
  ownImport?: Code;
  section: (typeof SECTIONS)[number];
  comment?: string;
}

/** Whether a helper is the same in every package, as opposed to the check of one of the user's types. */
export const isGeneral = ({ section }: Helper): boolean => ['value', 'support', 'report'].includes(section);

export interface GeneratedVariable {
  /**
   * - A `variable` belongs to the one helper that uses it, and is declared before that. It has no initial value, so
   *   nothing runs at load.
   * - A `local` is declared inside a function.
   * - A `shared` one may be used by many helpers, and is declared by the code that made it.
   */
  kind: 'variable' | 'local' | 'shared';
  name: string;
}

export type Fragment =
  | string
  | Helper
  | GeneratedVariable
  /** A global, which is printed as `globalThis.name` if the file shadows its name. */
  | { kind: 'global'; name: string }
  /** One of the user's classes, by the names that lead to it in the source. */
  | { kind: 'class'; path: string[] }
  /** Text that only TypeScript gets, and what JavaScript gets in its place. */
  | { kind: 'types'; text: string; otherwise?: string };

export type Code = Fragment[];

type Insertion = Fragment | Code | number;

/** Text joins the text before it, which keeps the list short. */
function add(code: Code, fragment: Fragment): void {
  const last = code.length - 1;
  if (typeof fragment === 'string' && typeof code[last] === 'string') code[last] += fragment;
  else if (fragment !== '') code.push(fragment);
}

/** In a template that starts with a line break, the indentation of the first line is taken off all. */
export function js(texts: TemplateStringsArray, ...insertions: Insertion[]): Code {
  const margin = texts[0].startsWith('\n') ? /^\n */.exec(texts[0])![0] : undefined;
  const code: Code = [];
  for (let index = 0; index < texts.length; index++) {
    add(code, margin ? texts[index].replaceAll(margin, '\n').slice(index === 0 ? 1 : 0) : texts[index]);
    const insertion = insertions[index] ?? '';
    if (Array.isArray(insertion)) for (const fragment of insertion) add(code, fragment);
    else add(code, typeof insertion === 'number' ? String(insertion) : insertion);
  }
  return code;
}

/** Empty parts are left out. */
export function join(parts: Code[], separator: string): Code {
  const code: Code = [];
  for (const part of parts) {
    if (part.length > 0 && code.length > 0) add(code, separator);
    for (const fragment of part) add(code, fragment);
  }
  return code;
}

export const lines = (...parts: Code[]): Code => join(parts, '\n');

const indented = (code: Code): Code =>
  code.map((fragment) => (typeof fragment === 'string' ? fragment.replaceAll('\n', '\n  ') : fragment));

export const block = (head: Code, body: Code): Code => js`${head} {\n  ${indented(body)}\n}`;

/** An array with each item on a line of its own. */
export const multilineArray = (items: Code[]): Code => js`[\n  ${indented(join(items, ',\n'))},\n]`;

export const global = (name: string): Fragment => ({ kind: 'global', name });

export const text = (value: string): Code => [stringSource(value)];

export const valueSource = (value: unknown): Code =>
  value === undefined ? [global('undefined')] : [literalSource(value)];

export const listSource = (values: unknown[]): Code => js`[${join(values.map(valueSource), ', ')}]`;

export const variable = (name: string): GeneratedVariable => ({ kind: 'variable', name });

/** `: any` after a declared name, in TypeScript only. */
export const ANY_ANNOTATION: Fragment = { kind: 'types', text: ': any' };

/** Casts a value to `any` in TypeScript, so that the compiler neither narrows it nor rejects its uses. */
export const untyped = (value: Fragment | Code): Code =>
  js`${{ kind: 'types', text: '(' }}${value}${{ kind: 'types', text: ' as any)' }}`;

export function supportHelper(
  name: string,
  parameters: string[],
  body: () => Code,
  comment?: string,
): Helper {
  return { kind: 'helper', name, parameters, body, section: 'support', comment };
}

/** `check` and `item list` give `checkItemList`. */
export function nameFrom(verb: string, words: string): string {
  const parts = words.slice(0, 50).match(/[A-Za-z\d]+/g) ?? ['value'];
  return verb + parts.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}
