// Generated types, as plain data from which either copy of the library can build them.
import fc from 'fast-check';
import * as v from 'valibot';
import * as z from 'zod';
import { expressionText, printed, typeTree } from '../support/generators/expression-texts.js';
import { Employee, Legacy, ODD, ORDINARY, Person } from '../support/values.js';

export function HandMade() {}
HandMade.prototype = Object.create(Person.prototype);

export class BehindGetter {}
Object.defineProperty(BehindGetter.prototype, 'constructor', { get: () => BehindGetter });

export const isEven = (number) => number % 2 === 0;

const CLASSES = [
  ...[String, Number, Boolean, BigInt, Symbol, Object, Array, Function, Date, Error, TypeError, Map],
  ...[Person, Employee, Legacy, HandMade, BehindGetter, isEven, null, undefined],
];
const WORDS = [
  '',
  '|',
  'instance',
  'arguments',
  'person',
  'instanceof Person',
  'strng',
  'bool',
  '"cat"',
  '"dog"',
  ...['unknown', 'void', 'never', 'true', 'false|string', '1|404'],
];
const PATTERNS = [
  /^(String|Date)$/,
  /error$/i,
  /^Function$/,
  /truthy|null/,
  /falsy/,
  /objectable|instance/,
  /^$/,
];
const SCHEMAS = [
  z.string(),
  z.object({ a: z.array(z.number()) }),
  z.map(z.string(), z.string()),
  z.string().refine(async () => true),
  v.object({ a: v.string() }),
];

const key = fc.oneof(
  { weight: 30, arbitrary: fc.constantFrom('a', 'b', 'kind', 'length') },
  fc.constant(Symbol.iterator),
);
const objectOf = (item) => fc.array(fc.tuple(key, item), { maxLength: 3 }).map(Object.fromEntries);

const plain = (arbitrary) => arbitrary.map((type) => ({ form: 'plain', type }));
const built = (form, fields) => fc.record({ form: fc.constant(form), ...fields });

export const { description } = fc.letrec((tie) => {
  const inner = tie('description');
  const tagged = built('shape', {
    properties: fc
      .tuple(objectOf(inner), plain(fc.constantFrom('"cat"', '"dog"')))
      .map(([properties, kind]) => ({ ...properties, kind })),
  });
  return {
    description: fc.oneof(
      { maxDepth: 3 },
      {
        weight: 6,
        arbitrary: plain(
          fc.oneof(
            { weight: 4, arbitrary: typeTree.map(printed) },
            { weight: 8, arbitrary: fc.constantFrom(...WORDS, ...CLASSES, ...PATTERNS, ...SCHEMAS) },
            { weight: 2, arbitrary: fc.array(fc.constantFrom(...CLASSES), { maxLength: 3 }) },
            fc.oneof(expressionText, fc.constantFrom(1, { a: 'string' }, ['string'])),
          ),
        ),
      },
      built('anyOf', { members: fc.array(inner, { minLength: 1, maxLength: 3 }) }),
      built('anyOf', { members: fc.tuple(tagged, tagged) }),
      built('shape', { properties: objectOf(inner), exact: fc.boolean() }),
      built('arrayOf', { inner }),
      built('optional', { inner }),
      built('where', { inner }),
      fc.oneof(
        built('rest', { inner }),
        built('oneOf', { values: fc.subarray([1, 'text', 'cat', null, NaN]) }),
        built('instanceOf', { type: fc.constantFrom(Person, Error, Object, BehindGetter) }),
        built('typed', { type: fc.constantFrom(Person, Legacy) }),
      ),
    ),
  };
});

/** Builds the described type. `choose` returns the copy of the library that builds each part. */
export function build(described, choose) {
  const api = choose();
  const { form, type, inner, members, properties, exact, values } = described;
  const part = (each) => build(each, choose);
  if (form === 'plain') return type;
  if (form === 'anyOf') return api.anyOf(...members.map(part));
  if (form === 'oneOf') return api.oneOf(values);
  if (form === 'instanceOf') return api.instanceOf(type);
  if (form === 'typed') return api.typed([], type);
  if (form === 'where') return api.where(part(inner), Boolean, 'truthy one');
  if (form === 'optional') return api.optional(part(inner), 'fallback');
  if (form !== 'shape') return api[form](part(inner));
  const entries = Reflect.ownKeys(properties).map((key) => [key, part(properties[key])]);
  return api.shape(Object.fromEntries(entries), { exact });
}

// The endless Proxy is slow to refuse, and the sparse array to print.
const ODD_VALUES = Object.entries(ODD).flatMap(([label, [value]]) =>
  /endless|sparse/.test(label) ? [] : [value],
);

const makerOf = (...values) => fc.constantFrom(...values.map((value) => () => value));
const makeObject = (makers) => Object.fromEntries(Reflect.ownKeys(makers).map((key) => [key, makers[key]()]));

/** Generates functions that return a value, since fast-check itself throws on some odd values. */
export const { valueMaker } = fc.letrec((tie) => {
  const inner = tie('valueMaker');
  const tagged = fc.tuple(objectOf(inner), makerOf('cat', 'dog')).map(([rest, kind]) => ({ ...rest, kind }));
  return {
    valueMaker: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: makerOf(...Object.values(ORDINARY), 'cat', 'dog', -1) },
      makerOf(...ODD_VALUES, new HandMade(), new BehindGetter(), new Map([['a', 1]]), process.env),
      fc.array(inner, { maxLength: 2 }).map((items) => () => items.map((make) => make())),
      objectOf(inner).map((makers) => () => makeObject(makers)),
      tagged.map((makers) => () => makeObject(makers)),
    ),
  };
});
