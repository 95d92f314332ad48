// A JSDoc type is a TypeScript type, with a few forms of Closure's. Those are masked by text of the same length, so
// that one parser reads both, and each node still leads to what the author wrote.
import type { Arity } from '../../../expression/syntax-tree.js';
import { isInvalidSource, parseSource } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';
import { type Annotation, mistake, type TypeSyntax } from './annotation.js';
import { withoutDeepBrackets } from './nesting.js';

export interface DocType {
  /** For `...T` and `T=`, it is `T`. */
  annotation: Annotation;
  arity: Arity;
}

const PREFIX = 'type T=';
const MASK = '_';

const SKIPPED = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\/\/.*|\/\*.*?\*\//.source;

const STRUCTURE = new RegExp(`${SKIPPED}|=>|[([{<>}\\]),|;=]`, 'g');

/** The offset of the first of `stops` that is outside brackets, or of the bracket that closes what `start` is in. */
export function findEnd(text: string, start: number, stops: string): number {
  let depth = 0;
  STRUCTURE.lastIndex = start;
  for (let match = STRUCTURE.exec(text); match; match = STRUCTURE.exec(text)) {
    const [token] = match;
    if ('([{<'.includes(token)) depth++;
    else if (')]}>'.includes(token)) depth--;
    if (depth < 0 || (depth === 0 && stops.includes(token))) return match.index;
  }
  return text.length;
}

/** In `function(): a|b` and `function(): a=`, the function ends after `a`. */
function findFunctionEnd(text: string, parametersStart: number): number {
  const end = findEnd(text, parametersStart, '') + ')'.length;
  const beforeResult = /^\s*(:|=>)/.exec(text.slice(end))?.[0];
  if (!beforeResult) return end;
  return text.slice(0, findEnd(text, end + beforeResult.length, ',|;=')).trimEnd().length;
}

/** The parser wants a function in a union to have parentheses. */
const FUNCTION_START = new RegExp(
  `${SKIPPED}|(?<opening>\\bfunction\\s*\\(|(?<=\\|\\s*)\\((?=[^()]*\\)\\s*=>))`,
  'g',
);

function maskFunctions(text: string): string {
  let masked = '';
  for (const { index, groups } of text.matchAll(FUNCTION_START)) {
    if (!groups!.opening || index < masked.length) continue;
    const end = findFunctionEnd(text, index + groups!.opening.length);
    masked += text.slice(masked.length, index) + MASK.repeat(end - index);
  }
  return masked + text.slice(masked.length);
}

type MaskRule = [form: RegExp, replacement: string];

const CLOSURE_FORMS: MaskRule[] = [
  [/\.<\s*>|<\s*>|\.(?=<)/, ' '],
  [/\*|(?<![\w$)\]}>'"`]\s*)\?(?=\s*(?:[,)\]}>|=;[]|$))/, MASK],
  // The parser takes `T!` in every place, unlike `T?` and `T=`. The resolver finds the real mark in the text.
  [/\?(?=\s*[|[])|=(?!>)/, '!'],
  [/(?<=\w)[~#](?=\w)/, '.'],
];

/** `module:net~Socket`. It is tried last, since `{ module:string }` looks the same. */
const DOC_NAME: MaskRule = [/\b(?:module|event|external):(?:"[^"]*"|[^\s,|<>()[\]{}=])+/, MASK];

function applyRule(text: string, [form, replacement]: MaskRule): string {
  return text.replace(new RegExp(`(${SKIPPED})|${form.source}`, 'g'), (found, skipped?: string) =>
    skipped ? found : replacement.repeat(found.length),
  );
}

function parse(text: string, rules: MaskRule[]): TypeSyntax | undefined {
  const masked = rules.reduce(applyRule, maskFunctions(text));
  try {
    const [alias, ...others] = parseSource(PREFIX + withoutDeepBrackets(masked), 'comment.mts').program.body;
    const isOneType = alias.type === 'TSTypeAliasDeclaration' && others.length === 0;
    return isOneType ? { node: alias.typeAnnotation, text: PREFIX + text } : undefined;
  } catch (error) {
    if (isInvalidSource(error)) return undefined;
    throw error;
  }
}

export function parseDocType(written: string): DocType {
  const [, dots, body, mark] = /^(\.\.\.)?(.*?)(=?)$/s.exec(written.trim())!;
  const text = body.trim() || '*';
  const annotation = parse(text, CLOSURE_FORMS) ?? parse(text, [DOC_NAME, ...CLOSURE_FORMS]);
  const arity = mark ? 'optional' : 'required';
  if (annotation) return { annotation, arity: dots ? 'rest' : arity };
  const shown = written.replace(/\s+/g, ' ').slice(0, 200);
  return { annotation: { unreadable: mistake(`The type {${shown}} does not parse.`) }, arity: 'required' };
}

/** What the author wrote, if a node is the mask of it. */
export function maskedText(node: Node, { text, docOffset }: Omit<TypeSyntax, 'node'>): string | undefined {
  if (docOffset === undefined || node.type !== 'TSTypeReference') return undefined;
  const written = text.slice(node.typeName.start, node.typeName.end);
  const name = node.typeName.type === 'Identifier' ? node.typeName.name : '';
  return name.startsWith(MASK) && !written.startsWith(MASK) ? written : undefined;
}

/** The types in `function(this: Window, string, number=): void`, but for `this` and `new`. */
export function closureParameters(text: string): string[] {
  const parameters: string[] = [];
  const start = text.indexOf('(') + 1;
  const end = findEnd(text, start, '');
  for (let from = start; from < end;) {
    const to = findEnd(text, from, ',');
    parameters.push(text.slice(from, to).trim());
    from = to + 1;
  }
  return parameters.filter((type) => !/^(this\s*:|new\s*:|$)/.test(type));
}
