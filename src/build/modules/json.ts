// package.json and tsconfig.json, as people save them: with comments, trailing commas or a BOM.
import { withoutBom } from '../source/bom.js';
import { isInvalidSource, parseSource } from '../source/parse.js';

export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json | undefined;
}

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const STRING = /("(?:\\.|[^"\\\n])*")/.source;
const COMMENT = new RegExp(`${STRING}|//.*|/\\*[^]*?\\*/`, 'g');
const TRAILING_COMMA = new RegExp(`${STRING}|,(?=\\s*[}\\]])`, 'g');

/** Replaces the matches outside strings with spaces, so that the position of a later error stays right. */
const blank = (text: string, pattern: RegExp): string =>
  text.replace(pattern, (found, string?: string) => string ?? found.replace(/./g, ' '));

/** Finds the line with the JavaScript parser, since the error of `JSON.parse` has none in some engines. */
function lineOfMistake(json: string): string {
  try {
    parseSource(`(${json})`, 'json.mjs');
    return '';
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    return ` on line ${error.line}`;
  }
}

/** Throws for anything but an object. As for the compiler, a file with nothing in it is an empty one. */
export function parseJsonObject(text: string): JsonObject {
  const json = blank(blank(withoutBom(text), COMMENT), TRAILING_COMMA);
  let value: Json;
  try {
    value = json.trim() === '' ? {} : (JSON.parse(json) as Json);
  } catch (cause) {
    const detail = (cause as Error).message.replace(/,? (\.\.\.)?"[^]*| in JSON at position.*/, '');
    throw new SyntaxError(`It is not valid JSON${lineOfMistake(json)}: ${detail}.`, { cause });
  }
  if (!isJsonObject(value)) throw new SyntaxError('It is not a JSON object.');
  return value;
}

/** Refuses comments and trailing commas. It is for a file that we also write, which would lose its comments. */
export function parseStrictJsonObject(text: string): JsonObject {
  const value = parseJsonObject(text);
  try {
    JSON.parse(withoutBom(text));
  } catch (cause) {
    const problem =
      text.trim() === '' ?
        'It is empty.'
      : 'It has a comment or a trailing comma, which JSON does not allow.';
    throw new SyntaxError(problem, { cause });
  }
  return value;
}
