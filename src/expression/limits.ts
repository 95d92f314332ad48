// The longest type expression. It has its own file so that the mini entry can import it without the parser.
export const MAX_LENGTH = 10_000;
