// Source for values that the build step knows.

/** Each of these would end a line, or the `<script>` element that holds the code. */
const UNSAFE = /<(?=\/|!--|script)|[\u2028\u2029]/gi;

export const escapeCharacter = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** In single quotes, unless the text has one. */
export function stringSource(text: string): string {
  if (/^[\w .|[\]]*$/.test(text)) return `'${text}'`;
  const quoted = JSON.stringify(text).replace(UNSAFE, escapeCharacter);
  if (text.includes("'")) return quoted;
  return `'${quoted.slice(1, -1).replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape))}'`;
}

export function literalSource(value: unknown): string {
  if (typeof value === 'string') return stringSource(value);
  if (typeof value === 'bigint') return `${value}n`;
  // `undefined` and `Infinity` are names, which a file may declare.
  return value === undefined ? 'void 0' : String(value).replace('Infinity', '1 / 0');
}

export const isIdentifier = (text: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);

/** What follows a value to read one of its keys. */
export const accessSource = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${stringSource(key)}]`;
