// The mini entry, which has no parser, keeps to this too.
export const MAX_LENGTH = 10_000;
