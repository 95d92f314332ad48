// Generated types of every form. Each has its `text`, a simple reference matcher `accepts`, and `make` for values that
// mostly pass. `asTs` asks for the rules of a signature, in which a class includes its subclasses.
import fc from 'fast-check';
import { isObject, RULES } from './expression-texts.js';
import { Employee, ORDINARY, Person } from '../values.js';

const POOL = [
  ...Object.values(ORDINARY),
  2,
  5,
  -1,
  0.5,
  Infinity,
  -Infinity,
  'ab',
  [1],
  ['text'],
  { a: 'text' },
];

const pick = (items, next) => items[next() % items.length];
const some = (next, make) => Array.from({ length: next() % 4 }, make);

/** `rank` says how tightly the text binds: 0 for a union or a function, 1 for an intersection, 2 for a bound. */
function node({ text, rank = 3, accepts, make, parts = [], isTypeScript = true }) {
  return {
    text,
    rank,
    accepts,
    // One time in nine, an arbitrary value instead of one that fits.
    make: (next) => (next() % 9 === 0 ? pick(POOL, next) : make(next)),
    isTypeScript: isTypeScript && parts.every((part) => part.isTypeScript),
    [fc.toStringMethod]: () => text,
  };
}

const bound = (part, rank) => (part.rank < rank ? `(${part.text})` : part.text);

function leaf(text, accepts, isTypeScript = true) {
  const passing = POOL.filter((value) => accepts(value, true));
  return node({ text, accepts, make: (next) => pick(passing, next), isTypeScript });
}

const ofClass = (Class, isTypeScript) =>
  leaf(
    // Fake timers replace `Date` with a class of another name.
    Class === Date ? 'Date' : Class.name,
    (value, asTs) => value instanceof Class && (asTs || value.constructor === Class),
    isTypeScript,
  );

const TYPESCRIPT_LEAVES = [
  ...['string', 'boolean', 'bigint', 'symbol', 'undefined', 'any'].map((name) => leaf(name, RULES[name])),
  leaf('number', RULES.Number),
  leaf('null', RULES.NULL),
  leaf('Function', RULES.function),
  leaf('unknown', () => true),
  leaf('void', (value) => value === undefined),
  leaf('never', () => false),
  leaf('object', (value, asTs) => (asTs ? typeof value === 'object' && value !== null : RULES.object(value))),
  ...[Date, Error, RegExp, Uint8Array].map((Class) => ofClass(Class, true)),
  ...[true, false, 0, 1, -1, 0.5, 'text', ''].map((one) =>
    leaf(JSON.stringify(one), (value) => value === one),
  ),
  leaf('1n', (value) => value === 1n),
];

const OWN_LEAVES = [
  ...['integer', 'natural', 'truthy', 'instanceof Error'].map((name) => leaf(name, RULES[name], false)),
  ...['NaN', 'Infinity', '-Infinity', '1e999'].map((text) =>
    leaf(text, (value) => Object.is(value, Number(text)), false),
  ),
  ...[Person, Employee, Array].map((Class) => ofClass(Class, false)),
];

const isList = (value, accepts) => Array.isArray(value) && Array.from(value).every(accepts);

const ARRAY_SPELLINGS = [
  (item) => ({ text: `${bound(item, 3)}[]` }),
  (item) => ({ text: `readonly ${bound(item, 3)}[]`, rank: 2 }),
  (item) => ({ text: `Array<${item.text}>` }),
  (item) => ({ text: `ReadonlyArray<${item.text}>` }),
];

const array = ([item, spell]) =>
  node({
    ...spell(item),
    parts: [item],
    accepts: (value, asTs) => isList(value, (each) => item.accepts(each, asTs)),
    make: (next) => some(next, () => item.make(next)),
  });

/** A slot is `{ type, isOptional }`. */
const fills = ({ type, isOptional }, value, asTs) =>
  (isOptional && value === undefined) || type.accepts(value, asTs);

function tuple([required, optional, rest]) {
  const slots = [
    ...required.map((type) => ({ type })),
    ...optional.map((type) => ({ type, isOptional: true })),
  ];
  const texts = slots.map(({ type, isOptional }) => (isOptional ? `${bound(type, 3)}?` : type.text));
  if (rest) texts.push(`...${bound(rest, 3)}[]`);
  return node({
    text: `[${texts.join(', ')}]`,
    parts: [...required, ...optional, ...(rest ? [rest] : [])],
    accepts: (value, asTs) =>
      isList(value, (item, index) =>
        index < slots.length ? fills(slots[index], item, asTs) : rest?.accepts(item, asTs),
      ) && value.length >= required.length,
    make: (next) =>
      [...slots.map(({ type }) => type), ...(rest ? [rest, rest] : [])]
        .slice(0, required.length + (next() % 4))
        .map((type) => type.make(next)),
  });
}

function object([properties, separator]) {
  const entries = Object.entries(properties);
  const texts = entries.map(([key, { type, isOptional, isReadonly }]) => {
    const name = key.includes('-') ? `'${key}'` : key;
    return `${isReadonly ? 'readonly ' : ''}${name}${isOptional ? '?' : ''}: ${type.text}`;
  });
  return node({
    text: `{ ${texts.join(separator)} }`,
    parts: entries.map(([, { type }]) => type),
    accepts: (value, asTs) =>
      isObject(value) &&
      entries.every(([key, slot]) => fills(slot, value[key], asTs)) &&
      // No function or array of the pool has any of the keys.
      (entries.length === 0 || !(typeof value === 'function' || Array.isArray(value))),
    make: (next) =>
      Object.fromEntries(
        entries
          .filter(([, { isOptional }]) => !isOptional || next() % 2)
          .map(([key, { type }]) => [key, type.make(next)]),
      ),
  });
}

const record = ([keys, item]) =>
  node({
    text: `Record<${keys ? keys.map((key) => `"${key}"`).join('|') : 'string'}, ${item.text}>`,
    parts: [item],
    accepts: (value, asTs) =>
      isObject(value) &&
      ![Function, Array, Map, Set].some((Class) => value instanceof Class) &&
      (keys ?? Object.keys(value)).every((key) => key in value && item.accepts(value[key], asTs)),
    make: (next) => Object.fromEntries(['a', 'b'].slice(0, next() % 4).map((key) => [key, item.make(next)])),
  });

const map = ([prefix, key, item]) =>
  node({
    text: `${prefix}Map<${key.text}, ${item.text}>`,
    parts: [key, item],
    accepts: (value, asTs) =>
      value instanceof Map &&
      [...value].every((entry) => key.accepts(entry[0], asTs) && item.accepts(entry[1], asTs)),
    make: (next) => new Map(some(next, () => [key.make(next), item.make(next)])),
  });

const set = ([prefix, item]) =>
  node({
    text: `${prefix}Set<${item.text}>`,
    parts: [item],
    accepts: (value, asTs) => value instanceof Set && [...value].every((each) => item.accepts(each, asTs)),
    make: (next) => new Set(some(next, () => item.make(next))),
  });

const opaque = (text, rule, parts, rank) => ({
  ...leaf(
    text,
    rule,
    parts.every((part) => part.isTypeScript),
  ),
  rank,
});

/** Any parameter may be optional in a signature. In TypeScript, only the last ones may be. */
function parameterList([slots, rest]) {
  const texts = slots.map(({ type, isOptional }, index) => `p${index}${isOptional ? '?' : ''}: ${type.text}`);
  if (rest) texts.push(`...others: ${bound(rest, 3)}[]`);
  const parts = [...slots.map(({ type }) => type), ...(rest ? [rest] : [])];
  const isInOrder = slots.every(({ isOptional }, index) => isOptional || !slots[index - 1]?.isOptional);
  return {
    text: `(${texts.join(', ')})`,
    slots,
    rest,
    isTypeScript: isInOrder && parts.every((part) => part.isTypeScript),
  };
}

const union = (members) =>
  node({
    text: members.map((member) => bound(member, 1)).join(' | '),
    rank: 0,
    parts: members,
    accepts: (value, asTs) => members.some((member) => member.accepts(value, asTs)),
    make: (next) => pick(members, next).make(next),
  });

/** In an intersection, `{}` accepts a primitive too, as in TypeScript. */
const acceptsInIntersection = (member, value, asTs) =>
  member.text === '{  }' ? value !== null && value !== undefined : member.accepts(value, asTs);

const intersection = (members) =>
  node({
    text: members.map((member) => bound(member, 2)).join(' & '),
    rank: 1,
    parts: members,
    accepts: (value, asTs) => members.every((member) => acceptsInIntersection(member, value, asTs)),
    make: (next) => pick(members, next).make(next),
  });

const LIMITS = [
  [(text) => `${text} > 0`, (amount) => amount > 0],
  [(text) => `${text} >= 2`, (amount) => amount >= 2],
  [(text) => `${text} < 1`, (amount) => amount < 1],
  [(text) => `1 <= ${text}`, (amount) => amount >= 1],
  [(text) => `-1 < ${text} <= 2`, (amount) => amount > -1 && amount <= 2],
  [(text) => `0 <= ${text} < Infinity`, (amount) => amount >= 0 && amount < Infinity],
  [(text) => `-Infinity < ${text} <= 1e999`, (amount) => amount > -Infinity],
  [(text) => `0.5<=${text}<5n`, (amount) => amount >= 0.5 && amount < 5],
];

const bounded = ([[subject, measure], [spell, isWithin]]) =>
  node({
    text: spell(bound(subject, 3) + (measure ? `.${measure}` : '')),
    rank: 2,
    isTypeScript: false,
    accepts(value, asTs) {
      const amount = measure ? value?.[measure] : value;
      return subject.accepts(value, asTs) && !isObject(amount) && isWithin(amount);
    },
    make: subject.make,
  });

const named = (text) => [...TYPESCRIPT_LEAVES, ...OWN_LEAVES].find((each) => each.text === text);

function grammar(isTypeScript) {
  const leaves = isTypeScript ? TYPESCRIPT_LEAVES : [...TYPESCRIPT_LEAVES, ...OWN_LEAVES];
  return fc.letrec((tie) => {
    const type = tie('type');
    const few = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
    const slot = fc.record({ type, isOptional: fc.boolean(), isReadonly: fc.boolean() });
    const prefix = fc.constantFrom('', 'Readonly');
    const arrays = fc.tuple(type, fc.constantFrom(...ARRAY_SPELLINGS)).map(array);
    const sets = fc.tuple(prefix, type).map(set);
    const properties = fc.dictionary(fc.constantFrom('a', 'b', 'Key', 'x-y'), slot, { maxKeys: 3 });
    const measured = fc.oneof(
      fc.tuple(fc.constantFrom(...['number', 'integer', 'bigint'].map(named))),
      fc.tuple(fc.oneof(fc.constant(named('string')), arrays), fc.constant('length')),
      fc.tuple(sets, fc.constant('size')),
    );
    const forms = [
      arrays,
      sets,
      fc.tuple(few(type, 2), few(type, 1), fc.option(type, { freq: 2 })).map(tuple),
      fc.tuple(properties, fc.constantFrom(', ', ';\n')).map(object),
      fc.tuple(fc.constantFrom(null, null, ['a'], ['a', 'b']), type).map(record),
      fc.tuple(prefix, type, type).map(map),
      fc.oneof(
        type.map((item) => opaque(`Promise<${item.text}>`, RULES.thenable, [item], 3)),
        type.map((item) => opaque(`Iterable<${item.text}>`, RULES.iterable, [item], 3)),
      ),
      fc
        .tuple(tie('parameters'), type)
        .map(([list, result]) => opaque(`${list.text} => ${result.text}`, RULES.function, [list, result], 0)),
      few(type, 3, 2).map(union),
      few(type, 2, 2).map(intersection),
      ...(isTypeScript ? [] : [fc.tuple(measured, fc.constantFrom(...LIMITS)).map(bounded)]),
    ];
    return {
      type: fc.oneof({ maxDepth: 3 }, { weight: 5, arbitrary: fc.constantFrom(...leaves) }, ...forms),
      parameters: fc.tuple(few(slot, 3), fc.option(type, { freq: 2 })).map(parameterList),
    };
  });
}

const WHOLE_GRAMMAR = grammar(false);

export const anyType = WHOLE_GRAMMAR.type;

/** Only the types that are also valid TypeScript. */
export const typeScriptType = grammar(true).type.filter(({ isTypeScript }) => isTypeScript);

export const anySignature = fc
  .array(WHOLE_GRAMMAR.parameters, { minLength: 1, maxLength: 3 })
  .map((overloads) => {
    const text = overloads.map((overload) => `f${overload.text}`).join('; ');
    const longest = Math.max(...overloads.map(({ slots, rest }) => (rest ? Infinity : slots.length)));
    const takes = ({ slots, rest }, args) =>
      slots.every((slot, index) => fills(slot, args[index], true)) &&
      args
        .slice(slots.length, longest)
        .every((value) => (rest ? rest.accepts(value, true) : value === undefined));
    return {
      text,
      overloads,
      accepts: (args) => overloads.some((overload) => takes(overload, args)),
      make(next) {
        const { slots, rest = null } = pick(overloads, next);
        const given = slots
          .filter(({ isOptional }) => !isOptional || next() % 3)
          .map(({ type }) => type.make(next));
        return [...given, ...some(next, () => rest?.make(next)).slice(1)];
      },
      [fc.toStringMethod]: () => text,
    };
  });

/** A seeded generator of pseudo-random numbers, for `make`. */
export const numbers = fc.integer({ min: 1, max: 2 ** 31 - 2 }).map((seed) => ({
  start() {
    let state = seed;
    return () => {
      state = (state * 48_271) % (2 ** 31 - 1);
      return state >> 4;
    };
  },
  [fc.toStringMethod]: () => `seed ${seed}`,
}));
