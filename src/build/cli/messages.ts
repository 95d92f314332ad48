export const DONE = 0;
export const WOULD_CHANGE = 1;
export const FAILED = 2;

/** Standard output is kept for code, and for the command that an audit runs. */
export function printMessage(text: string): void {
  process.stderr.write(`${text}\n`);
}

export const pluralize = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`;
