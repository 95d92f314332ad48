// Each type in each contender's syntax, with values that pass and one that fails. `$` is the argument.
// `declarations` holds what a program in some dialect must declare first.

const primitive = (name, Class, aproba, good, bad) => ({
  good,
  bad,
  hand: `typeof $ === '${name}'`,
  ours: `'${name}'`,
  original: `'${name}'`,
  signature: name,
  jsdoc: name,
  insist: Class,
  aproba,
  typeCheck: Class,
  ow: `ow.${name}`,
  zod: `z.${name}()`,
  valibot: `v.${name}()`,
  typebox: `Type.${Class}()`,
  arktype: `'${name}'`,
  typia: name,
});

const union = (first, second) => ({
  good: [...first.good, ...second.good],
  bad: 'Symbol.iterator',
  hand: `${first.hand} || ${second.hand}`,
  ours: `${first.ours.slice(0, -1)}|${second.ours.slice(1)}`,
  original: `${first.ours.slice(0, -1)}|${second.ours.slice(1)}`,
  signature: `${first.signature}|${second.signature}`,
  jsdoc: `${first.jsdoc}|${second.jsdoc}`,
  insist: `[${first.insist}, ${second.insist}]`,
  aproba: first.aproba + second.aproba,
  typeCheck: `${first.typeCheck} | ${second.typeCheck}`,
  ow: `ow.any(${first.ow}, ${second.ow})`,
  zod: `z.union([${first.zod}, ${second.zod}])`,
  valibot: `v.union([${first.valibot}, ${second.valibot}])`,
  typebox: `Type.Union([${first.typebox}, ${second.typebox}])`,
  arktype: `${first.arktype.slice(0, -1)}|${second.arktype.slice(1)}`,
  typia: `${first.typia}|${second.typia}`,
});

/** The same type, with another spelling for this library and for typeof-arguments. */
const spelled = (type, ours) => ({ ...type, ours, original: ours });

const instance = (Class, good) => ({
  good,
  bad: '{}',
  hand: `$ instanceof ${Class}`,
  ours: Class,
  original: Class,
  signature: Class,
  jsdoc: Class,
  insist: Class,
  typeCheck: Class,
  ow: `ow.object.instanceOf(${Class})`,
  zod: `z.instanceof(${Class})`,
  valibot: `v.instance(${Class})`,
  arktype: `['instanceof', ${Class}]`,
});

// On a long array of numbers, `every` and `for…of` take ten times as long. On a few strings, `every` is the fastest.
const ARE_NUMBERS = `function areNumbers(list) {
  const { length } = list;
  for (let index = 0; index < length; index++) if (typeof list[index] !== 'number') return false;
  return true;
}`;

const skippable = (type, ours) => ({
  ...type,
  hand: undefined,
  ours,
  signature: `${type.signature}?`,
  insist: `insist.optional(${type.insist})`,
  skippable: true,
});

const numbers = (length) => ({
  good: [
    `Array.from({ length: ${length} }, (_, index) => index)`,
    `Array.from({ length: ${length} }, Math.random)`,
  ],
  bad: `[...Array(${length} - 1).fill(1), 'last']`,
  declarations: { hand: ARE_NUMBERS },
  hand: 'Array.isArray($) && areNumbers($)',
  ours: "'number[]'",
  signature: 'number[]',
  jsdoc: 'number[]',
  insist: 'insist.arrayOf(Number)',
  typeCheck: '[Number]',
  ow: 'ow.array.ofType(ow.number)',
  zod: 'z.array(z.number())',
  valibot: 'v.array(v.number())',
  typebox: 'Type.Array(Type.Number())',
  arktype: "'number[]'",
  typia: 'number[]',
});

const string = primitive('string', 'String', 'S', ["'a'", "''", "'a longer text'"], '1');
const number = primitive('number', 'Number', 'N', ['1', '2.5', '-7', '1e9'], "'1'");
const boolean = primitive('boolean', 'Boolean', 'B', ['true', 'false'], '0');
const nothing = { ...primitive('null', 'Null', 'Z', ['null']), hand: '$ === null', insist: 'null' };

const callback = {
  ...primitive('function', 'Function', 'F', ['() => {}', 'Math.max', 'function named() {}'], '{}'),
  zod: "z.custom((value) => typeof value === 'function')",
  typebox: 'Type.Function([], Type.Unknown())',
  arktype: "'Function'",
  typia: '() => void',
};

const object = {
  ...primitive('object', 'Object', 'O', ['{}', '{ id: 1 }', "{ name: 'a', size: 2 }"], "'{}'"),
  // The same verdict as ours: an array or a Date is no 'object'.
  hand: "typeof $ === 'object' && $ !== null && $.constructor === Object",
  zod: 'z.object({})',
  valibot: 'v.object({})',
  typebox: 'Type.Object({})',
};

const array = {
  ...primitive('array', 'Array', 'A', ['[]', '[1, 2]', "['a']"], '{}'),
  hand: 'Array.isArray($)',
  zod: 'z.instanceof(Array)',
  valibot: 'v.instance(Array)',
  typebox: 'Type.Array(Type.Unknown())',
  arktype: "'Array'",
  typia: 'unknown[]',
};

const userValue = (id, zip) =>
  `{ id: ${id}, name: 'user ${id}', active: ${id % 2 === 0}, tags: ['a', 'b'], address: { city: 'Oslo', zip: ${zip} } }`;

const USER =
  '{ id: number, name: string, active: boolean, tags: string[], address: { city: string, zip: number } }';

const user = {
  good: [1, 2, 3].map((id) => userValue(id, 1000 + id)),
  bad: userValue(4, "'1004'"),
  hand: `typeof $ === 'object' && $ !== null && typeof $.id === 'number' && typeof $.name === 'string' &&
    typeof $.active === 'boolean' && Array.isArray($.tags) && $.tags.every((tag) => typeof tag === 'string') &&
    typeof $.address === 'object' && $.address !== null && typeof $.address.city === 'string' &&
    typeof $.address.zip === 'number'`,
  declarations: {
    // Like the other contenders' schemas, a built type is made once.
    ours: `const User = shape({ id: 'number', name: 'string', active: 'boolean', tags: 'string[]',
      address: shape({ city: 'string', zip: 'number' }) });`,
  },
  ours: 'User',
  signature: USER,
  jsdoc: USER,
  typeCheck:
    '{ id: Number, name: String, active: Boolean, tags: [String], address: { city: String, zip: Number, ... }, ... }',
  ow: `ow.object.partialShape({ id: ow.number, name: ow.string, active: ow.boolean,
    tags: ow.array.ofType(ow.string), address: { city: ow.string, zip: ow.number } })`,
  zod: `z.object({ id: z.number(), name: z.string(), active: z.boolean(), tags: z.array(z.string()),
    address: z.object({ city: z.string(), zip: z.number() }) })`,
  valibot: `v.object({ id: v.number(), name: v.string(), active: v.boolean(), tags: v.array(v.string()),
    address: v.object({ city: v.string(), zip: v.number() }) })`,
  typebox: `Type.Object({ id: Type.Number(), name: Type.String(), active: Type.Boolean(),
    tags: Type.Array(Type.String()), address: Type.Object({ city: Type.String(), zip: Type.Number() }) })`,
  arktype: `{ id: 'number', name: 'string', active: 'boolean', tags: 'string[]',
    address: { city: 'string', zip: 'number' } }`,
  typia: USER,
};

/** A union of `type` and a new class, so that no two functions of a large program share the type. */
export function orClass(type, name) {
  const { hand, signature, jsdoc, typeCheck, zod, valibot } = union(type, instance(name, []));
  // A derived check takes a class for its members, so one with no member would accept almost any value.
  const declaration = `class ${name} { id = 0; }`;
  return {
    ...spelled({ good: type.good, bad: type.bad }, `${type.ours.slice(0, -1)}|${name}'`),
    ...{ hand, signature, jsdoc, typeCheck, zod, valibot },
    declarations: { hand: declaration, jsdoc: declaration, zod: declaration, valibot: declaration },
  };
}

export const TYPES = {
  string,
  number,
  boolean,
  callback,
  object,
  array,
  numberOrNull: union(number, nothing),
  stringOrNumber: union(string, number),

  stringClass: spelled(string, 'String'),
  numberClassOrNull: spelled(union(number, nothing), '[Number, null]'),
  stringOrNumberPattern: spelled(union(string, number), '/^(String|Number)$/'),
  callbackPattern: spelled(callback, '/function/i'),
  errorPattern: spelled(instance('Error', ['new Error()', 'new TypeError()']), '/Error$/'),
  date: instance('Date', ['new Date(0)', 'new Date()']),
  map: instance('Map', ['new Map()', 'new Map([[1, 2]])']),
  point: instance('Point', ['new Point()']),

  user,
  numbers1000: numbers(1000),
  numbers10000: numbers(10_000),

  skippableObject: skippable(object, "'object?'"),
  skippableNumber: skippable(number, "'number?'"),
  skippableString: skippable(string, "'string?'"),
};
