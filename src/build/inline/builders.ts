// Inline tests for the calls of builders. The real builder is run at build time, so it decides which types are invalid.
import * as builders from '../../api/builders.js';
import { define, signature } from '../../api/define.js';
import { withMessage } from '../../api/with-message.js';
import { hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { global, js } from '../source/code.js';
import {
  type Call,
  hasSpread,
  isFunction,
  keyName,
  type Node,
  stringValue,
  unwrap,
} from '../source/syntax.js';
import { instanceTest } from './class-tests.js';
import { arrayTest, shapeTest } from './container-tests.js';
import { DefinitionTests } from './definitions.js';
import {
  allTests,
  ALWAYS_FALSE,
  anyTest,
  equalTo,
  type InlineTest,
  IS_UNDEFINED,
  throwingTest,
  typeofIs,
} from './inline-test.js';
import {
  buildTimeListOf,
  buildTimeObjectOf,
  catchInvalidType,
  type NamedTypes,
  type Parsed,
  parsed,
  type ParsedType,
  parsedType,
  propertyTestsOf,
} from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

// The builders' own signatures are for types that the compiler can see, and these are read from source.
const BUILDERS = { ...builders, define, signature, withMessage } as unknown as Record<
  string,
  (...args: unknown[]) => unknown
>;

export const build = (builder: string, args: unknown[]): unknown =>
  catchInvalidType(() => BUILDERS[builder](...args));

type BuilderReader = (args: Node[], reader: TypeReader) => ParsedType | undefined;

/** For a builder that takes one type. */
function around(builder: string, wrap: (test: InlineTest) => InlineTest): BuilderReader {
  return ([node], reader) => {
    const inner = reader.type(node);
    return inner && parsedType(build(builder, [inner.buildTimeType]), wrap(inner.test), [inner]);
  };
}

/** A primitive literal's value, in an array of one item. The array is empty for any other node. */
function primitiveValue(node: Node | null, library: Library): unknown[] {
  if (!node) return [];
  if (library.isUndefined(node)) return [undefined];
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const [size] = primitiveValue(node.argument, library);
    return typeof size === 'number' || typeof size === 'bigint' ? [-size] : [];
  }
  if (node.type === 'Literal') return 'regex' in node ? [] : [node.value];
  return stringValue(node) === undefined ? [] : [stringValue(node)];
}

function readExact(options: Node | undefined): boolean | undefined {
  const object = options && unwrap(options);
  if (!object) return false;
  if (object.type !== 'ObjectExpression' || object.properties.length !== 1) return undefined;
  const [entry] = object.properties;
  const isExact = entry.type === 'Property' && keyName(entry.key, entry.computed) === 'exact';
  return isExact && entry.value.type === 'Literal' ? Boolean(entry.value.value) : undefined;
}

/**
 * The fast path needs no message. One that may be neither a string nor a function gets a guard, so that the library
 * still reports that mistake.
 */
function readMessage(node: Node | undefined, reader: TypeReader): Parsed<unknown> {
  if (!node) return parsed(undefined);
  const { library } = reader.context;
  const written = primitiveValue(unwrap(node), library);
  if (written.length > 0) return parsed(written[0]);
  // A function that contains a check is made an operand below, so that the check inside can be edited too.
  const isInside = ({ call }: LibraryCall): boolean => call.start > node.start && call.end <= node.end;
  if (isFunction(unwrap(node)) && !library.calls.some(isInside)) return parsed('');
  const source = reader.sourceOf(node);
  const guard = js`(typeof ${source} === 'string' || typeof ${source} === 'function')`;
  return { ...parsed(''), operands: [node], guards: [guard] };
}

/** Reads one of the `names`. A string may refer to the other names, so `DefinitionTests` makes its test later. */
function readName(node: Node, reader: TypeReader): ParsedType | undefined {
  const text = reader.text(node);
  return text ? parsedType(text.value, ALWAYS_FALSE, [text]) : reader.type(node);
}

/** The arguments of `define` or `signature`. */
export function readDefinition(
  [textNode, namesNode, further]: Node[],
  reader: TypeReader,
): { text: Parsed<string>; names: NamedTypes } | undefined {
  const text = textNode && !further ? reader.text(textNode) : undefined;
  const names = namesNode ? reader.object(namesNode, readName) : parsed(new Map<string, ParsedType>());
  return text && names && { text, names };
}

const READERS: Record<string, BuilderReader> = {
  anyOf(args, reader) {
    const members = reader.types(args)?.value;
    if (!members) return undefined;
    const test = anyTest(members.map((member) => member.test));
    return parsedType(build('anyOf', buildTimeListOf(members)), test, members);
  },
  arrayOf: around('arrayOf', arrayTest),
  optional: around('optional', (test) => anyTest([IS_UNDEFINED, test])),
  rest: around('rest', (test) => test),
  shape([types, options], reader) {
    const properties = reader.object(types);
    const isExact = readExact(options);
    if (!properties || isExact === undefined) return undefined;
    const test = shapeTest(propertyTestsOf(properties), isExact);
    return parsedType(build('shape', [buildTimeObjectOf(properties)]), test, [properties]);
  },
  instanceOf([node], reader) {
    const inner = reader.type(node);
    if (!inner || (inner.hasDynamicTypes && !inner.dynamic)) return undefined;
    const built = build('instanceOf', [inner.buildTimeType]);
    if (!inner.dynamic) {
      const { name } = inner.buildTimeType as { name: string };
      return parsedType(built, instanceTest(global(name)), [inner]);
    }
    const source = reader.sourceOf(node);
    const guards = [js`typeof ${source} === 'function' && !!${source}.prototype`];
    return parsedType(built, instanceTest(inner.dynamic.variable), [{ ...inner, guards }]);
  },
  oneOf: ([values], reader) =>
    reader.literal(values, (list) => {
      if (list.type !== 'ArrayExpression') return undefined;
      const choices = list.elements.flatMap((element) => primitiveValue(element, reader.context.library));
      if (choices.length < list.elements.length) return undefined;
      return parsedType(build('oneOf', [choices]), anyTest(choices.map(equalTo)));
    }),
  // With a predicate, the whole call is a dynamic type.
  where([baseNode, patternNode, description], reader) {
    const pattern = patternNode && reader.type(patternNode);
    if (!(pattern?.buildTimeType instanceof RegExp)) return undefined;
    const base = description && stringValue(description) === undefined ? undefined : reader.type(baseNode);
    if (!base) return undefined;
    const matches = throwingTest((value) => js`${value}.search(${String(pattern.buildTimeType)}) !== -1`);
    const test = allTests([base.test, typeofIs('string'), matches]);
    return parsedType(build('where', buildTimeListOf([base, pattern])), test, [base, pattern]);
  },
  withMessage([node, messageNode], reader) {
    const inner = reader.type(node);
    if (!inner) return undefined;
    const message = readMessage(messageNode, reader);
    const built = build('withMessage', [inner.buildTimeType, message.value]);
    const { test, mayBeRest, syntax } = inner;
    return { ...parsedType(built, test, [inner, message]), mayBeRest, syntax };
  },
  define(args, reader) {
    const definition = readDefinition(args, reader);
    if (!definition) return undefined;
    const { text, names } = definition;
    const built = build('define', [text.value, buildTimeObjectOf(names)]);
    return parsedType(built, new DefinitionTests(names, reader.context).define(text.value), [text, names]);
  },
};

/** How many arguments a reader looks at, if more than one. Any further ones must be inert. */
const ARGUMENTS_READ: Record<string, number> = {
  anyOf: Infinity,
  shape: 2,
  where: 3,
  withMessage: 2,
  define: 2,
};

/** Whether an argument that the fast path ignores can go unevaluated: it has no side effect, and contains no call. */
function isInert(node: Node, library: Library): boolean {
  if (stringValue(node) !== undefined) return true;
  return !hasEffects([node], library) && !library.file.code.slice(node.start, node.end).includes('(');
}

/** `undefined` for any other call, and for a builder whose type only the library can test. */
export function readBuilder({ callee, arguments: args }: Call, reader: TypeReader): ParsedType | undefined {
  const { library } = reader.context;
  const builder = library.provedTargetOf(callee) ?? '';
  if (!Object.hasOwn(READERS, builder) || hasSpread(args)) return undefined;
  if (args.length === 0) {
    // Most builders throw without arguments, and the note then quotes that error.
    build(builder, []);
    return undefined;
  }
  const unread = args.slice(ARGUMENTS_READ[builder] ?? 1);
  if (hasEffects([callee], library) || !unread.every((node) => isInert(node, library))) return undefined;
  return READERS[builder](args, reader);
}
