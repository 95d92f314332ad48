import type { NameScope } from '../../match/from-syntax.js';
import type { Library } from '../calls/library.js';
import type { Fragment } from '../source/code.js';
import type { Node } from '../source/syntax.js';
import type { Constants } from './constants.js';
import type { InlineTest } from './inline-test.js';
import type { Output } from './output.js';
import type { ParsedType } from './parsed-type.js';

/** How the names in the text of a signature or of `define` are read. There, a class includes its subclasses. */
interface TestScope {
  resolve(name: string): InlineTest;
  /** The library's own reading of the names, where all of them are known before the program runs. */
  matchers: NameScope | undefined;
}

/** What the inline tests of one file are made with. */
export interface InlineContext {
  library: Library;
  output: Output;
  constants: Constants;
  /** The library's `ofType`, where the file can reach it. */
  ofType: Fragment | undefined;
  /** True for the calls of the mini entry, which refuses most kinds of type. */
  isMini: boolean;
  /** The types of strings and of constants, each of which is read once. */
  knownTypes: Map<string | Node, ParsedType | undefined>;
  /** The dynamic types, cached by the code that reads each. */
  dynamicTypes: Map<string, ParsedType>;
  scope?: TestScope;
}
