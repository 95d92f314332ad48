// The package does not export this, so it gets no check.
export const fill = (character: string, count: number): string => character.repeat(Math.max(0, count));
