// Parses a JSDoc type as TypeScript. Closure's forms, such as `*` and `function(string)`, are first masked by valid
// text of the same length, so that each node's offsets still lead to what the author wrote.
import type { Arity } from '../../../expression/syntax-tree.js';
import { isInvalidSource, parseSource } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';
import { type Annotation, mistake, type TypeSyntax } from './annotation.js';
import { withoutDeepBrackets } from './nesting.js';

export interface DocType {
  /** For `...T` and `T=`, this is only `T`. The rest is in `arity`. */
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

/** The start of a function type that the parser would refuse: Closure's, or an arrow in a union with no parentheses. */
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
  // `T?` and `T=` become `T!`, which parses in every position. The resolver reads the real suffix from the text.
  [/\?(?=\s*[|[])|=(?!>)/, '!'],
  [/(?<=\w)[~#](?=\w)/, '.'],
];

/**
 * A JSDoc namepath, such as `module:net~Socket`. It is masked only on a second try, as `{ module:string }` matches too.
 */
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

/** The original text of a node that is a mask. `undefined` for any other node. */
export function maskedText(node: Node, { text, docOffset }: Omit<TypeSyntax, 'node'>): string | undefined {
  if (docOffset === undefined || node.type !== 'TSTypeReference') return undefined;
  const written = text.slice(node.typeName.start, node.typeName.end);
  const name = node.typeName.type === 'Identifier' ? node.typeName.name : '';
  return name.startsWith(MASK) && !written.startsWith(MASK) ? written : undefined;
}

/** The parameter types in `function(this: Window, string, number=): void`, without `this` and `new`. */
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
