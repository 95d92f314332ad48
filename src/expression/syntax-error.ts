export const syntaxError = (source: string, offset: number, expected: string): never => {
  throw Object.assign(
    new SyntaxError(`Invalid type expression "${source}" at column ${offset + 1}: expected ${expected}.`),
    { code: 'ERR_INVALID_TYPE_EXPRESSION' },
  );
};

/** What the compiler shows in place of a malformed literal. */
export type SyntaxMessage<Expected extends string> = `Invalid type expression: expected ${Expected}.`;
