// The keys with a `*` in `exports` and `typesVersions`.

/** What `*` stands for, if a text fits a pattern. */
export function matchOf(pattern: string, text: string): string | undefined {
  const [prefix, ...others] = pattern.split('*');
  const length = (text.length - pattern.length + others.length) / others.length;
  const match = text.slice(prefix.length, prefix.length + length);
  return length > 0 && pattern.replaceAll('*', () => match) === text ? match : undefined;
}

/** A path goes to the pattern that names most of it. */
export function patternFor(path: string, keys: string[]): string | undefined {
  return keys
    .filter((key) => key.includes('*') && matchOf(key, path) !== undefined)
    .sort((first, second) => second.indexOf('*') - first.indexOf('*') || second.length - first.length)
    .at(0);
}
