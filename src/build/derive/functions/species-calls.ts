// Calls that the engine makes with arguments of its own, which a check must accept. Built-in methods construct a
// subclass through `Symbol.species`, so `row.map(…)` runs `new Row(length)`. `JSON.stringify` passes `toJSON` a key.
import { TYPED_ARRAYS } from '../../source/built-ins.js';
import { isConstructorMember, type Node, parentOf } from '../../source/syntax.js';
import type { ValueTest } from '../checks/check.js';
import { ancestryOf } from '../declarations/classes.js';
import type { DeclarationFinder } from '../declarations/finder.js';
import { functionName, lastKeyOf } from './function-name.js';

/** How to recognise a call by the engine. `parent` is the built-in whose methods make it. */
export interface SpeciesCall {
  parent: string;
  maxArguments: number;
  /** The first argument passes one of these. */
  first: ValueTest[];
}

const LENGTH: ValueTest = { kind: 'typeof', name: 'number' };
const NOTHING: ValueTest = { kind: 'equals', value: undefined };
const BUFFERS: ValueTest[] = ['ArrayBuffer', 'SharedArrayBuffer'].map((name) => ({ kind: 'builtIn', name }));

const CALLS: SpeciesCall[] = [
  { parent: 'Array', maxArguments: 1, first: [NOTHING, LENGTH] },
  { parent: 'Promise', maxArguments: 1, first: [{ kind: 'typeof', name: 'function' }] },
  { parent: 'RegExp', maxArguments: 2, first: [{ kind: 'builtIn', name: 'RegExp' }] },
  ...['ArrayBuffer', 'SharedArrayBuffer'].map((parent) => ({ parent, maxArguments: 1, first: [LENGTH] })),
  ...TYPED_ARRAYS.map((parent) => ({ parent, maxArguments: 3, first: [LENGTH, ...BUFFERS] })),
];

/** `JSON.stringify` passes the key that the object has in its holder. */
const TO_JSON: SpeciesCall = { parent: 'JSON', maxArguments: 1, first: [{ kind: 'typeof', name: 'string' }] };

/** `undefined` unless the function is `toJSON`, or the constructor of a subclass of a built-in in `CALLS`. */
export function speciesCallOf(fn: Node, finder: DeclarationFinder): SpeciesCall | undefined {
  const member = parentOf(fn);
  if (!isConstructorMember(member)) return lastKeyOf(functionName(fn)) === 'toJSON' ? TO_JSON : undefined;
  const { globals } = ancestryOf(
    { module: finder.moduleReader.current, node: parentOf(parentOf(member)) },
    finder,
  );
  return CALLS.find(({ parent }) => globals.includes(parent));
}
