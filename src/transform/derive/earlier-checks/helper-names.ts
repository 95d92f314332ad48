/** What a helper is called, less the number and the suffix that its file may have given it. */
export const helperNameOf = (name: string): string => name.replace(/\d*(_[\da-f]{6})?$/, '');
