// Reads a function's parameter names from its source. A full parser would outweigh the library many times over.

const SPACE_OR_COMMENT = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const TOKEN = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(?:[\w$]|[^\0-\x7f\s])+|\.\.\.|=>|\+\+|--|[^]/y;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\])*]|[^/\\\n[])+\//y;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!{)|[^`$\\])*(?:`|\${)/y;

// After these, a slash starts a RegExp and not a division.
const BEFORE_OPERAND = /^(?:[=(,[{:;?!&|+\-*%<>~^]|=>|return|typeof|case)$/;

interface Token {
  text: string;
  /** How many brackets are open around it. */
  depth: number;
}

const OPENING = ['(', '[', '{'];
const CLOSING = [')', ']', '}'];

function scan(source: string): Token[] {
  const tokens: Token[] = [];
  /** The brackets that are open. A backtick stands for a `${` in a template. */
  const open: string[] = [];
  let offset = 0;

  /** Moves past what the pattern matches here, and returns it. */
  function consume(pattern: RegExp): string {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0] ?? '';
    offset += text.length;
    return text;
  }

  function consumeToken(): string {
    const mayBeRegExp = BEFORE_OPERAND.test(tokens.at(-1)?.text ?? '');
    const regExp = mayBeRegExp ? consume(REGEXP) : '';
    return regExp === '' ? consume(TOKEN) : regExp;
  }

  consume(SPACE_OR_COMMENT);
  while (offset < source.length) {
    const text = consumeToken();
    const closed = CLOSING.includes(text) ? open.pop() : undefined;
    tokens.push({ text, depth: open.length });
    if (OPENING.includes(text)) open.push(text);
    if (text === '`' || closed === '`') {
      const templateText = consume(TEMPLATE_TEXT);
      if (templateText.endsWith('{')) open.push('`');
    }
    consume(SPACE_OR_COMMENT);
  }
  return tokens;
}

/** A destructured parameter has no name, and is given as its text. */
function nameOf(parameter: Token[], depth: number): string {
  const end = parameter.findIndex((token) => token.text === '=' && token.depth === depth);
  const texts = (end < 0 ? parameter : parameter.slice(0, end)).map((token) => token.text);
  return texts.slice(texts[0] === '...' ? 1 : 0).join('');
}

function opensConstructor({ text, depth }: Token, index: number, tokens: Token[]): boolean {
  if (text !== '(' || depth !== 1) return false;
  const isNamedSo = /^["']?constructor["']?$/.test(tokens[index - 1].text);
  return isNamedSo && !['.', 'static'].includes(tokens[index - 2].text);
}

/** The opening parenthesis, or the arrow after a lone parameter. */
const marksParameters = ({ text, depth }: Token): boolean => depth === 0 && (text === '(' || text === '=>');

export function parameterNames(source: string): string[] {
  const tokens = scan(source);
  const [first, second] = tokens;
  // A method may be named `class` too.
  const isClass = first.text === 'class' && second.text !== '(';
  const start = tokens.findIndex(isClass ? opensConstructor : marksParameters);
  if (start < 0) return [];
  if (tokens[start].text === '=>') return [tokens[start - 1].text];

  const depth = tokens[start].depth + 1;
  const parameters: Token[][] = [[]];
  for (const token of tokens.slice(start + 1)) {
    if (token.depth < depth) break;
    if (token.text === ',' && token.depth === depth) parameters.push([]);
    else parameters[parameters.length - 1].push(token);
  }
  return parameters.filter((parameter) => parameter.length > 0).map((parameter) => nameOf(parameter, depth));
}
