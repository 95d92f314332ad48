// Small packages that call their own public functions in every way, with values that the declared types forbid.
import fc from 'fast-check';

const DECLARATIONS = `
export function plain(a: string, b?: string): unknown;
export function arrow(a: string, b?: string): unknown;
export function defaulted(a: string, b?: string): unknown;
export function pattern(a: { text: string }, b?: string): unknown;
export function rest(...items: string[]): unknown;
export function unnamed(a: string, b?: string): unknown;
export function overloaded(a: string): unknown;
export function overloaded(a: boolean, b: string): unknown;
export function guarded(a: string, b?: string): unknown;
export function later(a: string, b?: string): Promise<unknown>;
export function generate(a: string, b?: string): Generator<unknown>;
export function fails(a: string, b?: string): never;
export function tag(strings: string, value?: string): unknown;
export function listened(a: string): unknown;
export function bound(a: string, b: string): unknown;
export class Box {
  constructor(a: string, b?: string);
  static make(a: string, b?: string): unknown;
  get(a: string, b?: string): unknown;
  field(a: { text: string }, b?: string): unknown;
  map(a: string): unknown;
  set size(value: string);
}
interface Cursor { seek(a: string, b?: string): unknown; next(a: string): Cursor }
export function connect(): { send(a: string, b?: string): unknown; take: (a: string, b?: string) => unknown; cursor(): Cursor };
export function connectLater(): Promise<{ ask(a: string, b?: string): unknown }>;
export function run(log: unknown, user: unknown): Promise<unknown>;`;

const LIBRARY = `
let log = [];
const record = (name, self, args) => (log.push([name, self?.constructor?.name === 'Object' ? 'object' : self?.kind, ...args]), name);
const quietly = (call) => { try { return call(); } catch (error) { return error.message; } };
function setLog(next) { log = next; }
function plain(a, b) { return record('plain', undefined, arguments); }
const arrow = (a, b) => record('arrow', undefined, [a, b]);
function defaulted(a = 1, b = quietly(() => fails(0))) { return record('defaulted', undefined, [a, b]); }
const pattern = ({ text } = {}, b) => record('pattern', undefined, [text, b]);
const rest = (...items) => record('rest', undefined, items);
function unnamed() { return record('unnamed', undefined, arguments); }
function overloaded(a, b) { return record('overloaded', undefined, arguments); }
function guarded(a, b) {
  if (a === 'never') throw new RangeError('Never.')
  return record('guarded', undefined, arguments);
}
async function later(a, b) { await 0; return record('later', undefined, [a, b]); }
function* generate(a, b,) { yield record('generate', undefined, [a, b]); }
function fails(a, b) { throw new Error(record('fails', undefined, arguments)); }
function tag(strings, value) { return record('tag', undefined, [strings.raw, value]); }
function listened(a) { return record('listened', undefined, [a]); }
function bound(a, b) { return record('bound', undefined, [a, b]); }
const cursorMethods = {
  kind: 'cursor',
  seek(a, b) { return record('seek', this, arguments); },
  next(a) { return this.seek(a, 5), Object.create(cursorMethods); },
};
function connect() {
  const take = (a, b) => record('take', undefined, [a, b]);
  const client = { send(a, b) { return [take(5), record('send', this, arguments)]; }, take };
  return Object.assign(client, { cursor: () => Object.create(cursorMethods) });
}
async function connectLater() { await 0; return { ask: (a, b) => record('ask', undefined, [a, b]) }; }
class Box {
  kind = 'box';
  first = quietly(() => fails(1));
  second = plain(2);
  field = ({ text } = {}, b) => record('field', this, [text, b]);
  constructor(a, b) { record('Box', this, arguments); }
  static make(a, b) { return new this(a, b).kind; }
  get(a, b) { return record('get', this, arguments); }
  map(a) { return record('map', this, [typeof a]); }
  get size() { return 3; }
  set size(value) { record('size', this, [value]); }
}`;

const NAMES =
  `setLog quietly plain arrow defaulted pattern rest unnamed overloaded guarded later generate fails tag
  listened bound connect connectLater Box`.split(/\s+/);

/** Calls from outside that must be refused, whatever the package has done before. */
export const WRONG_CALLS = {
  plain: (lib) => lib.plain(7),
  arrow: (lib) => lib.arrow('a', 7),
  defaulted: (lib) => lib.defaulted(7),
  pattern: (lib) => lib.pattern({ text: 7 }),
  rest: (lib) => lib.rest(7),
  unnamed: (lib) => lib.unnamed(7),
  overloaded: (lib) => lib.overloaded(7),
  guarded: (lib) => lib.guarded(7),
  generate: (lib) => lib.generate(7).next(),
  Box: (lib) => new lib.Box(7),
  get: (lib) => new lib.Box('a').get(7),
  field: (lib) => new lib.Box('a').field({ text: 7 }),
  send: (lib) => lib.connect().send(7),
  take: (lib) => lib.connect().take('a', 7),
  seek: (lib) => lib.connect().cursor().next('a').seek(7),
};

const FUNCTIONS = ['plain', 'arrow', 'defaulted', 'pattern', 'rest', 'unnamed', 'overloaded', 'guarded'];

/** The ways to write a call. Each takes a function's name, and the text of its arguments. */
export const FORMS = {
  direct: (name, args) => `${name}(${args})`,
  'in parentheses': (name, args) => `(0, ${name})(${args})`,
  optional: (name, args) => `${name}?.(${args})`,
  call: (name, args) => `${name}.call(null, ${args})`,
  apply: (name, args) => `${name}.apply(null, [${args}])`,
  'Reflect.apply': (name, args) => `Reflect.apply(${name}, null, [${args}])`,
  bind: (name, args) => `${name}.bind(null)(${args})`,
  alias: (name, args) => `((alias) => alias)(${name})(${args})`,
  parameter: (name, args) => `invoke(${name}, [${args}])`,
  table: (name, args) => `({ key: ${name} })[note('key')](${args})`,
  list: (name, args) => `[${name}].at(0)(${args})`,
  map: (name, args) => `[${args}].map(${name})`,
  then: (name) => `await Promise.resolve(5).then(${name})`,
  new: (_, args) => `new Box(${args}).kind`,
  'new with no list': () => `(new Box).kind`,
  'Reflect.construct': (_, args) => `Reflect.construct(Box, [${args}]).kind`,
  super: (_, args) => `new Sub(${args}).kind`,
  'inherited constructor': (_, args) => `new Same(${args}).kind`,
  'this.constructor': (_, args) => `new box.constructor(${args}).kind`,
  static: (_, args) => `Box.make(${args})`,
  method: (_, args) => `box.get(${args})`,
  'super method': (_, args) => `new Sub().inherited(${args})`,
  'computed method': (_, args) => `box[note('get')](${args})`,
  'method named map': (name) => `box.map(${name})`,
  field: (_, args) => `box.field(${args})`,
  chain: (_, args) => `box?.get(${args}).length`,
  'cut chain': (_, args) => `nothing?.get(${args}).length`,
  'method of a Map': (_, args) => `maps[0].get(${args})`,
  'method of a result': (_, args) => `connect().send(${args})`,
  'kept result': (_, args) => `client.take(${args})`,
  'computed method of a result': (_, args) => `client[note('send')](${args})`,
  'destructured result': (_, args) => `(({ take }) => take)(connect())(${args})`,
  'copied result': (_, args) => `({ ...client, other: client.take }).other(${args})`,
  'method of a result as a callback': (_, args) => `[${args}].map(client.take)`,
  'result of a result': (_, args) => `client.cursor().next(5).seek(${args})`,
  'promised result': (_, args) => `(await connectLater()).ask(${args})`,
  setter: () => `(box.size = note(5))`,
  'computed setter': () => `(box[note('size')] = 5)`,
  'compound setter': () => `(box.size += note(5))`,
  update: () => `box.size++`,
  'Object.assign': () => `Object.assign(box, { size: 5 }).kind`,
  tag: () => 'tag`a${note(5)}b`',
  'bare tag': () => 'tag`a`',
  async: (_, args) => `await later(${args})`,
  generator: (_, args) => `[generate(${args}), plain(5)][0].next().value`,
  throw: (_, args) => `quietly(() => fails(5))`,
  listener: () => `emitter.once('event', listened).emit('event', 5)`,
  'bind with arguments': () => `bound.bind(null, 5)(6)`,
};

const VALUES = [
  '5',
  'NaN',
  'undefined',
  'value',
  '{ text: 5 }',
  'note(6)',
  '(note(1), 2)',
  'await note(8)',
  '...[5, 6]',
  'user(value)',
  'value++',
];

const { call } = fc.letrec((tie) => ({
  argument: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...VALUES).map((text) => ({ text, forms: [] })), weight: 4 },
    { arbitrary: tie('call'), weight: 1 },
  ),
  call: fc
    .record({
      form: fc.constantFrom(...Object.keys(FORMS)),
      name: fc.constantFrom(...FUNCTIONS),
      args: fc.array(tie('argument'), { maxLength: 3 }),
      separator: fc.constantFrom(', ', ',\n/* ) */ '),
    })
    .map(({ form, name, args, separator }) => ({
      text: FORMS[form](name, args.map(({ text }) => text).join(separator)),
      forms: [form, ...args.flatMap(({ forms }) => forms)],
    })),
}));

const callerOf = (calls) => `
const invoke = (fn, args) => fn(...args);
class Same extends Box {}
class Sub extends Box {
  constructor(a, b) { super(a, b); }
  inherited(a, b) { return super.get(a, b); }
}
async function run(log, user) {
  setLog(log);
  const note = (given) => (log.push(['note', given]), given);
  const [box, nothing, emitter, maps] = [new Box(1), null, new EventEmitter(), [new Map()]];
  const client = connect();
  let value = 5;
${calls.map(({ text }) => `  log.push(${text});`).join('\n')}
  log.push([plain, arrow, defaulted, pattern, generate, Box].map(({ length }) => length), box.constructor === Box);
}`;

const umd = (code, names) => `(function (factory) {
  if (typeof module === 'object') factory(exports, require); else factory(globalThis);
})(function (exports, require) {
'use strict';${code}
${names.map((name) => `exports.${name} = ${name};`).join(' ')}
});`;

const EMITTER = "const { EventEmitter } = require('node:events');";
const ALL = [...NAMES, 'run'];

/** Each gives the files of a package, from the code that makes the calls. */
export const LAYOUTS = {
  'ES modules': (caller) => ({
    'lib.mjs': `${LIBRARY}\nexport { ${NAMES} };`,
    'index.mjs': `import { EventEmitter } from 'node:events';\nimport { ${NAMES} } from './lib.mjs';${caller}\nexport { ${ALL} };`,
  }),
  CommonJS: (caller) => ({
    'lib.js': `'use strict';${LIBRARY}\nmodule.exports = { ${NAMES} };`,
    'index.js': `${EMITTER}\nconst { ${NAMES} } = require('./lib.js');${caller}\nmodule.exports = { ${ALL} };`,
  }),
  UMD: (caller) => ({ 'index.js': umd(`${EMITTER}${LIBRARY}${caller}`, ALL) }),
};

export const ownCallingPackage = fc
  .record({
    layout: fc.constantFrom(...Object.keys(LAYOUTS)),
    calls: fc.array(call, { minLength: 1, maxLength: 8 }),
    isMinified: fc.boolean(),
  })
  .map(({ layout, calls, isMinified }) => {
    const code = LAYOUTS[layout](callerOf(calls));
    const main = Object.keys(code).at(-1);
    const manifest = JSON.stringify({ name: 'lib', main, types: 'types.d.ts' });
    const files = { ...code, 'package.json': manifest, 'types.d.ts': DECLARATIONS };
    return { files, main, layout, isMinified, forms: calls.flatMap(({ forms }) => forms) };
  });
