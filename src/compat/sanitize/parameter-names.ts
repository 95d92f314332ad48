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

function scan(source: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let offset = 0;
  const consume = (pattern: RegExp): string => {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0] ?? '';
    offset += text.length;
    return text;
  };

  for (consume(SPACE_OR_COMMENT); offset < source.length; consume(SPACE_OR_COMMENT)) {
    const previous = tokens[tokens.length - 1]?.text ?? '';
    const text = (BEFORE_OPERAND.test(previous) && consume(REGEXP)) || consume(TOKEN);
    const closed = /^[)\]}]$/.test(text) ? open.pop() : undefined;
    tokens.push({ text, depth: open.length });
    if (/^[([{]$/.test(text)) open.push(text);
    if ((text === '`' || closed === '`') && consume(TEMPLATE_TEXT).endsWith('{')) open.push('`');
  }
  return tokens;
}

/** A destructured parameter has no name, and is given as its text. */
function nameOf(parameter: Token[], depth: number): string {
  const end = parameter.findIndex((token) => token.text === '=' && token.depth === depth);
  const texts = (end < 0 ? parameter : parameter.slice(0, end)).map((token) => token.text);
  return texts.slice(texts[0] === '...' ? 1 : 0).join('');
}

export function parameterNames(source: string): string[] {
  const tokens = scan(source);
  const isClass = tokens[0].text === 'class' && tokens[1].text !== '(';
  const start = tokens.findIndex(({ text, depth }, index) =>
    isClass ?
      text === '(' &&
      depth === 1 &&
      /^["']?constructor["']?$/.test(tokens[index - 1].text) &&
      !/^(?:\.|static)$/.test(tokens[index - 2].text)
    : depth === 0 && (text === '(' || text === '=>'),
  );
  if (start < 0) return [];
  if (tokens[start].text === '=>') return [tokens[start - 1].text];

  const depth = tokens[start].depth + 1;
  const parameters: Token[][] = [[]];
  for (const token of tokens.slice(start + 1)) {
    if (token.depth < depth) break;
    if (token.text === ',' && token.depth === depth) parameters.push([]);
    else parameters[parameters.length - 1].push(token);
  }
  return parameters.filter((parameter) => parameter.length).map((parameter) => nameOf(parameter, depth));
}
