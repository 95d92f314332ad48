// The names of one signature. A name hides the built-in class or the keyword that is spelt the same.
import { isName } from '../functions/function-name.js';

export class Names {
  /** Each name's expression. */
  readonly texts: Map<string, string>;
  /** For a class, source about `value`. */
  readonly tests: Map<string, string>;
  readonly #words: Set<string>;

  constructor(earlier?: Names) {
    this.texts = new Map(earlier?.texts);
    this.tests = new Map(earlier?.tests);
    this.#words = new Set(earlier ? earlier.#words : ['Array', 'Record', 'Map', 'Set', 'PropertyKey']);
  }

  /** The library reads its own words in any case. */
  word(word: string): string {
    if (this.#isTaken(word) && !this.#words.has(word)) return word.toLowerCase();
    this.#words.add(word);
    return word;
  }

  /** Where the name is not to be had, the text stands for itself. */
  alias(name: string, text: string): string | undefined {
    if (this.texts.get(name) === text) return name;
    if (this.#isTaken(name) || !isName(name) || /^[a-z]/.test(name)) return undefined;
    this.texts.set(name, text);
    return name;
  }

  instance(wanted: string, test: string): string {
    let name = isName(wanted) ? wanted.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : 'Instance';
    while (this.#isTaken(name) && this.tests.get(name) !== test) name += '_';
    this.tests.set(name, test);
    return name;
  }

  #isTaken(name: string): boolean {
    return this.texts.has(name) || this.tests.has(name) || this.#words.has(name);
  }
}
