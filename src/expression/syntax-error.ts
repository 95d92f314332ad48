export function syntaxError(source: string, offset: number, expected: string): SyntaxError {
  const message = `Invalid type expression "${source}" at column ${offset + 1}: expected ${expected}.`;
  return Object.assign(new SyntaxError(message), { code: 'ERR_INVALID_TYPE_EXPRESSION' });
}
