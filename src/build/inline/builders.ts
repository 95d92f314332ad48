// Inline tests for the calls of builders. The real builder is run at build time first, so it decides which types
// are invalid.
import * as builders from '../../api/builders.js';
import { define, signature } from '../../api/define.js';
import { withMessage } from '../../api/with-message.js';
import { hasEffects } from '../calls/effects.js';
import type { LibraryCall } from '../calls/library.js';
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
import { buildTimeTypesOf, readDefinitionArguments } from './definition-arguments.js';
import {
  allTests,
  anyTest,
  disjunction,
  equalTo,
  type InlineTest,
  IS_UNDEFINED,
  throwingTest,
  typeofIs,
} from './inline-test.js';
import {
  catchInvalidType,
  mergeRequirements,
  NO_REQUIREMENTS,
  type ParsedType,
  type Requirements,
} from './parsed-type.js';
import type { TypeGroup, TypeReader } from './type-reader.js';

// Their static types are for descriptions that the compiler can see.
const BUILD = { ...builders, define, signature, withMessage } as unknown as Record<
  string,
  (...args: unknown[]) => unknown
>;

/** A builder's test, and the arguments with which to run it at build time. */
interface BuilderCall {
  requirements: Requirements;
  buildTimeArguments: unknown[];
  /** What holds for it because it holds for the type inside. */
  inherited?: Pick<ParsedType, 'mayBeRest' | 'syntax'>;
  /** Called only once the builder has accepted those arguments. */
  createTest: () => InlineTest;
}

type BuilderReader = (args: Node[], reader: TypeReader) => BuilderCall | undefined;

/** Whether an argument that no test needs can go unevaluated. With no parenthesis, it holds no check either. */
function canSkipEvaluation(node: Node | undefined, { state: { library } }: TypeReader): boolean {
  if (!node || stringValue(node) !== undefined) return true;
  return !hasEffects([node], library) && !library.file.code.slice(node.start, node.end).includes('(');
}

function around(
  node: Node,
  reader: TypeReader,
  wrap: (test: InlineTest) => InlineTest,
): BuilderCall | undefined {
  const inner = reader.type(node);
  return (
    inner && {
      requirements: inner,
      buildTimeArguments: [inner.buildTimeType],
      createTest: () => wrap(inner.test),
    }
  );
}

/** In a list, to tell `undefined` from no primitive at all. */
function primitiveValue(node: Node | null, reader: TypeReader): unknown[] {
  if (!node) return [];
  if (reader.state.library.isUndefined(node)) return [undefined];
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const [size] = primitiveValue(node.argument, reader);
    return typeof size === 'number' || typeof size === 'bigint' ? [-size] : [];
  }
  if (node.type === 'Literal') return 'regex' in node ? [] : [node.value];
  return stringValue(node) === undefined ? [] : [stringValue(node)];
}

function readChoices(node: Node, reader: TypeReader): TypeGroup<unknown[]> | undefined {
  return reader.literal(node, (value) => {
    if (value.type !== 'ArrayExpression') return undefined;
    const items = value.elements.flatMap((element) => primitiveValue(element, reader));
    return items.length === value.elements.length ? { ...NO_REQUIREMENTS, items } : undefined;
  });
}

function readExact(options: Node | undefined): boolean | undefined {
  const object = options && unwrap(options);
  if (!object) return false;
  if (object.type !== 'ObjectExpression' || object.properties.length !== 1) return undefined;
  const [entry] = object.properties;
  const isExact = entry.type === 'Property' && keyName(entry.key, entry.computed) === 'exact';
  return isExact && entry.value.type === 'Literal' ? Boolean(entry.value.value) : undefined;
}

/** No test needs a message, but the library must see one that may be neither a string nor a function. */
function readMessage(node: Node | undefined, reader: TypeReader): TypeGroup<unknown> {
  if (!node) return { ...NO_REQUIREMENTS, items: undefined };
  const written = primitiveValue(unwrap(node), reader);
  if (written.length > 0) return { ...NO_REQUIREMENTS, items: written[0] };
  // As an operand, a function that holds a check stays open to edits.
  const isInside = ({ call }: LibraryCall): boolean => call.start > node.start && call.end <= node.end;
  if (isFunction(unwrap(node)) && !reader.state.library.calls.some(isInside)) {
    return { ...NO_REQUIREMENTS, items: '' };
  }
  const source = reader.printExpression(node);
  const guard = disjunction(['string', 'function'].map((name) => typeofIs(name).print(source, false)));
  return { ...NO_REQUIREMENTS, operands: [node], guards: [guard], items: '' };
}

const READERS: Record<string, BuilderReader> = {
  anyOf(args, reader) {
    const members = reader.types(args);
    if (!members) return undefined;
    const { items } = members;
    return {
      requirements: members,
      buildTimeArguments: items.map(({ buildTimeType }) => buildTimeType),
      createTest: () => anyTest(items.map(({ test }) => test)),
    };
  },
  arrayOf: ([item], reader) => around(item, reader, (test) => arrayTest(test, reader.state.context.helpers)),
  optional: ([inner], reader) => around(inner, reader, (test) => anyTest([IS_UNDEFINED, test])),
  rest: ([item], reader) => around(item, reader, (test) => test),
  shape([types, options], reader) {
    const properties = reader.object(types);
    const isExact = readExact(options);
    if (!properties || isExact === undefined) return undefined;
    const tests = [...properties.items].map(([key, { test }]) => ({ key, test }));
    const createTest = (): InlineTest => shapeTest(tests, isExact, reader.state.context.helpers);
    return { requirements: properties, buildTimeArguments: [buildTimeTypesOf(properties.items)], createTest };
  },
  instanceOf([node], reader) {
    const { context } = reader.state;
    const known = reader.type(node);
    if (known && !known.hasDynamicTypes) {
      const { name } = Object(known.buildTimeType) as { name: string };
      return {
        requirements: known,
        buildTimeArguments: [known.buildTimeType],
        createTest: () => instanceTest(name, context),
      };
    }
    if (!known?.standaloneTest) return undefined;
    const source = reader.printExpression(node);
    const type = context.helpers.dynamicType(source);
    const guards = [`typeof ${source} === 'function' && !!${source}.prototype`];
    const createTest = (): InlineTest => throwingTest((value) => `${value} instanceof ${type}`);
    return { requirements: { ...known, guards }, buildTimeArguments: [Object], createTest };
  },
  oneOf([values], reader) {
    const choices = readChoices(values, reader);
    return (
      choices && {
        requirements: choices,
        buildTimeArguments: [choices.items],
        createTest: () => anyTest(choices.items.map(equalTo)),
      }
    );
  },
  // With a predicate, the whole call is a dynamic type.
  where([base, patternNode, description], reader) {
    const pattern = patternNode && reader.type(patternNode);
    if (
      !(pattern?.buildTimeType instanceof RegExp) ||
      (description && stringValue(description) === undefined)
    ) {
      return undefined;
    }
    const matches = throwingTest((value) => `${value}.search(${pattern.buildTimeType}) !== -1`);
    const builderCall = around(base, reader, (test) => allTests([test, typeofIs('string'), matches]));
    return (
      builderCall && {
        ...builderCall,
        requirements: mergeRequirements([builderCall.requirements, pattern]),
        buildTimeArguments: [...builderCall.buildTimeArguments, pattern.buildTimeType],
      }
    );
  },
  withMessage([node, messageNode], reader) {
    const inner = reader.type(node);
    if (!inner) return undefined;
    const message = readMessage(messageNode, reader);
    return {
      requirements: mergeRequirements([inner, message]),
      buildTimeArguments: [inner.buildTimeType, message.items],
      inherited: { mayBeRest: inner.mayBeRest, syntax: inner.syntax },
      createTest: () => inner.test,
    };
  },
  define(args, reader) {
    const named = readDefinitionArguments(args, reader);
    return named && { ...named, createTest: () => named.createTests(named.text).resolve('this') };
  },
};

/** How many arguments each reader looks at. Any further ones must be inert. */
const ARGUMENTS_READ: Record<string, number> = {
  anyOf: Infinity,
  shape: 2,
  where: 3,
  withMessage: 2,
  define: 2,
};

export const runBuilder = (builder: string, buildTimeArguments: unknown[]): unknown =>
  catchInvalidType(() => BUILD[builder](...buildTimeArguments));

/** `undefined` for any other call, and for a builder whose type only the library can test. */
export function readBuilder({ callee, arguments: args }: Call, reader: TypeReader): ParsedType | undefined {
  const { library } = reader.state;
  const builder = library.provedTargetOf(callee) ?? '';
  if (!Object.hasOwn(READERS, builder) || hasSpread(args)) return undefined;
  if (args.length === 0) {
    // Most builders refuse that.
    runBuilder(builder, []);
    return undefined;
  }
  const unread = args.slice(ARGUMENTS_READ[builder] ?? 1);
  if (hasEffects([callee], library) || !unread.every((node) => canSkipEvaluation(node, reader))) {
    return undefined;
  }

  const builderCall = READERS[builder](args, reader);
  if (!builderCall) return undefined;
  const buildTimeType = runBuilder(builder, builderCall.buildTimeArguments);
  const { requirements, inherited, createTest } = builderCall;
  return { ...mergeRequirements([requirements]), ...inherited, buildTimeType, test: createTest() };
}
