// The values that are one token: strings, numbers and RegExps.
/* global ParseError */
/* exported QUOTE, NUMBER, REGEXP, takeString, parseString, parseNumber, parseRegExp */

const QUOTE = /["'`]/y;
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|`[^`\\]*(?:\\[^][^`\\]*)*`/y;
const ESCAPE_OR_SUBSTITUTION = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|\d+|[^])|\$\{/g;
const SHORT_ESCAPES = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0', '\n': '' };
/** Wider than a valid number, so that an error quotes the whole of `1.2.3` or `10px`. */
const NUMBER = /-?\.?\d(?:[eE][+-]|[\w.])*/y;
const DIGIT_SEPARATOR = /(?<=[\da-f])_(?=[\da-f])/gi;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y;

/** The string as it was typed, with its quotes. */
function takeString(scanner) {
  return scanner.take(STRING) ?? scanner.fail('This string is not closed.');
}

/** What stands for the text after a backslash, if that is a valid escape. */
function decodeEscape(escape) {
  if (Object.hasOwn(SHORT_ESCAPES, escape)) return SHORT_ESCAPES[escape];
  if (!/^[xu\d]/.test(escape)) return escape;
  const codePoint = parseInt(escape.replace(/^(?:x|u\{?)|^\d+/, ''), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}

function parseString(scanner) {
  const contentStart = scanner.position + 1;
  const text = takeString(scanner);
  return text.slice(1, -1).replace(ESCAPE_OR_SUBSTITUTION, (match, offset) => {
    const fail = (message) => {
      const start = contentStart + offset;
      throw new ParseError(message, { start, end: start + match.length });
    };
    if (match !== '${') return decodeEscape(match.slice(1)) ?? fail(`"${match}" is not a valid escape.`);
    return text.startsWith('`') ? fail('Nothing is run here, so a template cannot have "${…}".') : match;
  });
}

/** The number or bigint that unsigned digits spell, or else NaN. */
function magnitudeOf(digits) {
  // Number() reads 010 as ten, while JavaScript reads it as eight, or refuses it.
  if (/^0\d/.test(digits)) return NaN;
  if (!digits.endsWith('n')) return Number(digits);
  try {
    return BigInt(digits.slice(0, -1));
  } catch {
    return NaN;
  }
}

function parseNumber(scanner) {
  const start = scanner.position;
  const text = scanner.take(NUMBER);
  const magnitude = magnitudeOf(text.replace(/^-/, '').replace(DIGIT_SEPARATOR, ''));
  if (Number.isNaN(magnitude))
    throw new ParseError(`"${text}" is not a valid number.`, scanner.spanFrom(start));
  return text.startsWith('-') ? -magnitude : magnitude;
}

function parseRegExp(scanner) {
  const start = scanner.position;
  const text = scanner.take(REGEXP) ?? scanner.fail('This RegExp is not closed.');
  const lastSlash = text.lastIndexOf('/');
  try {
    return new RegExp(text.slice(1, lastSlash), text.slice(lastSlash + 1));
  } catch (error) {
    throw new ParseError(error.message, scanner.spanFrom(start));
  }
}
