// Every way in which today's code differs from the first release, for a check of one value against one type.
// A new entry here is a change to what was promised.
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { ODD } from '../support/values.js';
import { BehindGetter, HandMade, isEven } from './generated-types.js';

const plain = (type) => ({ form: 'plain', type });
const shape = (types) => ({
  form: 'shape',
  properties: Object.fromEntries(Reflect.ownKeys(types).map((key) => [key, plain(types[key])])),
});

/** A type's description, as generated-types.ts makes it, and all the descriptions nested in it. */
function partsOf(described) {
  const { inner, members = [], properties = {} } = described;
  const children = [...members, ...Reflect.ownKeys(properties).map((key) => properties[key])];
  return [described, ...(inner ? [inner] : children).flatMap(partsOf)];
}

/** A value and what the generator put inside it. */
function contentsOf(value, depth = 4) {
  try {
    const isContainer = [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
    if (!isContainer || depth === 0) return [value];
    return [value, ...Reflect.ownKeys(value).flatMap((key) => contentsOf(value[key], depth - 1))];
  } catch {
    return [value];
  }
}

function isA(Class) {
  return (value) => {
    try {
      return Class === Array ? Array.isArray(value) : value instanceof Class;
    } catch {
      return false;
    }
  };
}

const holds = (value, isWanted) => contentsOf(value).some(isWanted);
const uses = (described, isWanted) => partsOf(described).some(isWanted);
const names =
  (wanted) =>
  ({ type }) =>
    [type].flat().includes(wanted);
const isShape = ({ form }) => form === 'shape';

const hasNewWord = ({ type }) =>
  typeof type === 'string' && /\b(unknown|void|never|true|false|\d+)\b/i.test(type);

/** The first release's error for a text with punctuation that only the later grammar accepts. */
const WIDER_GRAMMAR = /^SyntaxError: Invalid type expression "[^]*[-[(.{<&][^]*" at column/;

/** Whether the release and today's code both refuse, with reports that agree apart from these fields. */
function agreeApartFrom({ before, after }, ...fields) {
  const blanks = Object.fromEntries(fields.map((field) => [field, undefined]));
  return (
    before.report &&
    after.report &&
    isDeepStrictEqual({ ...before.report, ...blanks }, { ...after.report, ...blanks })
  );
}

const gainsHint = (pattern) => (found) =>
  agreeApartFrom(found, 'hint') && pattern.test(found.after.report.hint);
const gainsSentence =
  (pattern) =>
  ({ before, after }) =>
    before.threw &&
    after.threw?.startsWith(before.threw) &&
    pattern.test(after.threw.slice(before.threw.length));

/** Puts a message of the release into today's wording, so that the rest of its report can still be compared. */
export const reworded = (message) =>
  message.replace(/(has been found, while) \[(none|never\??)] is expected/, '$1 it must be left out');

/** `explains` gets the description, the value, and the outcomes `before` and `after`. */
export const CORRECTIONS = [
  {
    name: "a prototype's constructor may be a getter",
    example: [plain(BehindGetter), new BehindGetter()],
    explains: ({ value }) => holds(value, isA(BehindGetter)),
  },
  {
    name: 'process.env is an object',
    example: [plain('object'), process.env],
    explains: ({ value }) => holds(value, (part) => part === process.env),
  },
  {
    name: 'a prototype that was assigned by hand is its class',
    example: [plain(HandMade), new HandMade()],
    explains: ({ described, value }) => uses(described, names(HandMade)) && holds(value, isA(HandMade)),
  },
  {
    name: 'a shape refuses a function or array with none of its keys',
    example: [shape({ a: 'number?' }), []],
    explains: ({ described, value, after }) =>
      after.report &&
      contentsOf(value).some(
        (part) =>
          (typeof part === 'function' || isA(Array)(part)) &&
          uses(
            described,
            (type) =>
              isShape(type) && Object.keys(type.properties).length > 0 && !('length' in type.properties),
          ),
      ),
  },
  {
    name: 'a shape checks its symbol keys',
    example: [shape({ [Symbol.iterator]: 'function' }), {}],
    explains: ({ described }) =>
      uses(described, (type) => isShape(type) && Symbol.iterator in type.properties),
  },
  {
    name: 'a literal key picks the branch to explain',
    example: [
      {
        form: 'anyOf',
        members: [shape({ a: 'any', b: 'any', kind: '"dog"' }), shape({ kind: '"cat"', b: 'number' })],
      },
      { kind: 'cat' },
    ],
    explains: (found) =>
      agreeApartFrom(found, 'path', 'message', 'hint') &&
      uses(
        found.described,
        ({ members = [] }) => members.filter((member) => uses(member, isShape)).length > 1,
      ),
  },
  {
    name: "a schema's path goes as far as the value does",
    example: [plain(z.map(z.string(), z.string())), new Map([['a', 1]])],
    explains: (found) =>
      agreeApartFrom(found, 'path', 'message', 'hint') &&
      /has been found, while \[\w+ schema]/.test(found.before.report.message),
  },
  {
    name: 'a predicate as a type gets a hint',
    example: [plain(isEven), 2],
    isHintOnly: true,
    explains: gainsHint(/use where\(\)/),
  },
  {
    name: 'a keyword says why it refuses a number or a date',
    example: [plain('integer'), 1.5],
    isHintOnly: true,
    explains: gainsHint(/^The (number|date) is/),
  },
  {
    name: 'an instance against "object" gets a hint',
    example: [plain('object'), new Intl.Collator()],
    isHintOnly: true,
    explains: gainsHint(/"objectable" or "instance"/),
  },
  {
    name: "another language's word gets a hint",
    example: [plain('bool'), true],
    isHintOnly: true,
    explains: (found) => gainsHint(/"boolean"/)(found) && uses(found.described, names('bool')),
  },
  {
    name: 'an object as a type points to shape',
    example: [plain({ a: 'string' }), {}],
    explains: gainsSentence(/^ Use shape\(\)/),
  },
  {
    name: 'the error for an async schema names its vendor',
    example: [plain(z.string().refine(async () => true)), 'a'],
    explains: gainsSentence(/^ The zod schema/),
  },
  {
    name: 'a hint is about the value at the path, and not about what another read gave',
    example: [plain('string[]|symbol[]'), ODD['symbol as a length'][0]],
    explains: (found) =>
      agreeApartFrom(found, 'hint') && holds(found.value, (part) => part === ODD['symbol as a length'][0]),
  },
  {
    name: 'a text that was malformed is read by the wider grammar',
    example: [plain('[]'), []],
    explains: ({ before }) => WIDER_GRAMMAR.test(before.threw),
  },
  {
    name: 'a new word accepts its value',
    example: [plain('unknown'), 1],
    explains: ({ described, before, after }) => uses(described, hasNewWord) && before.report && !after.report,
  },
  {
    name: 'a new word is not taken for a typo, and a part that it accepts is not blamed',
    example: [plain('false'), 0],
    explains: (found) =>
      uses(found.described, hasNewWord) &&
      (agreeApartFrom(found, 'hint') ||
        (agreeApartFrom(found, 'path', 'message', 'hint') && found.before.report.path)),
  },
];
