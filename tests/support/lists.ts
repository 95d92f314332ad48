export const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
