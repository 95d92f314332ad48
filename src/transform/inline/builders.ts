// Quick tests for the calls of builders. The real builder is run on a model first, and so decides what is a mistake.
import * as builders from '../../api/builders.js';
import { define, signature } from '../../api/define.js';
import { hasEffects } from '../calls/effects.js';
import { type Call, hasSpread, keyName, type Node, stringValue, unwrap } from '../source/syntax.js';
import { instanceTest } from './class-tests.js';
import { arrayTest, shapeTest } from './container-tests.js';
import { allOf, anyOf, equalTo, IS_UNDEFINED, type QuickTest, riskyTest, typeofIs } from './combinators.js';
import { type Needs, needsOf, NO_NEEDS, judge, type Written } from './written.js';
import { modelsOf, readNamed } from './written-names.js';
import type { Group, TypeReader } from './written-types.js';

// Their static types are for descriptions that the compiler can see.
const BUILD = { ...builders, define, signature } as unknown as Record<
  string,
  (...args: unknown[]) => unknown
>;

/** A builder's test, and the arguments for its model. */
interface Reading {
  needs: Needs;
  models: unknown[];
  /** Called only once the builder has accepted the models. */
  createTest: () => QuickTest;
}

type Reader = (args: Node[], reader: TypeReader) => Reading | undefined;

/** Whether an argument that no test needs can go unevaluated. With no parenthesis, it holds no check either. */
function isInert(node: Node | undefined, { sources: { library } }: TypeReader): boolean {
  if (!node || stringValue(node) !== undefined) return true;
  return !hasEffects([node], library) && !library.file.code.slice(node.start, node.end).includes('(');
}

function around(node: Node, reader: TypeReader, wrap: (test: QuickTest) => QuickTest): Reading | undefined {
  const inner = reader.type(node);
  return inner && { needs: inner, models: [inner.model], createTest: () => wrap(inner.test) };
}

/** In a list, to tell `undefined` from no primitive at all. */
function primitiveValue(node: Node | null, reader: TypeReader): unknown[] {
  if (!node) return [];
  if (reader.sources.library.isUndefined(node)) return [undefined];
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const [size] = primitiveValue(node.argument, reader);
    return typeof size === 'number' || typeof size === 'bigint' ? [-size] : [];
  }
  if (node.type === 'Literal') return 'regex' in node ? [] : [node.value];
  return stringValue(node) === undefined ? [] : [stringValue(node)];
}

function readChoices(node: Node, reader: TypeReader): Group<unknown[]> | undefined {
  return reader.literal(node, (value) => {
    if (value.type !== 'ArrayExpression') return undefined;
    const items = value.elements.flatMap((element) => primitiveValue(element, reader));
    return items.length === value.elements.length ? { ...NO_NEEDS, items } : undefined;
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

const READERS: Record<string, Reader> = {
  anyOf(args, reader) {
    const members = reader.types(args);
    if (!members) return undefined;
    const { items } = members;
    return {
      needs: members,
      models: items.map(({ model }) => model),
      createTest: () => anyOf(items.map(({ test }) => test)),
    };
  },
  arrayOf: ([item], reader) =>
    around(item, reader, (test) => arrayTest(test, reader.sources.toolkit.helpers)),
  optional: ([inner], reader) => around(inner, reader, (test) => anyOf([IS_UNDEFINED, test])),
  rest: ([item], reader) => around(item, reader, (test) => test),
  shape([types, options], reader) {
    const properties = reader.object(types);
    const isExact = readExact(options);
    if (!properties || isExact === undefined) return undefined;
    const tests = [...properties.items].map(([key, { test }]) => ({ key, test }));
    const createTest = (): QuickTest => shapeTest(tests, isExact, reader.sources.toolkit.helpers);
    return { needs: properties, models: [modelsOf(properties.items)], createTest };
  },
  instanceOf([node], reader) {
    const { toolkit } = reader.sources;
    const known = reader.type(node);
    if (known && !known.hasParts) {
      const { name } = Object(known.model) as { name: string };
      return { needs: known, models: [known.model], createTest: () => instanceTest(name, toolkit) };
    }
    if (!known?.alone) return undefined;
    const source = reader.readPart(node);
    const type = toolkit.helpers.part(source);
    const guards = [`typeof ${source} === 'function' && !!${source}.prototype`];
    const createTest = (): QuickTest => riskyTest((value) => `${value} instanceof ${type}`);
    return { needs: { ...known, guards }, models: [Object], createTest };
  },
  oneOf([values], reader) {
    const choices = readChoices(values, reader);
    return (
      choices && {
        needs: choices,
        models: [choices.items],
        createTest: () => anyOf(choices.items.map(equalTo)),
      }
    );
  },
  // With a predicate, the whole call is a part.
  where([base, patternNode, description], reader) {
    const pattern = patternNode && reader.type(patternNode);
    if (!(pattern?.model instanceof RegExp) || (description && stringValue(description) === undefined)) {
      return undefined;
    }
    const matches = riskyTest((value) => `${value}.search(${pattern.model}) !== -1`);
    const reading = around(base, reader, (test) => allOf([test, typeofIs('string'), matches]));
    return (
      reading && {
        ...reading,
        needs: needsOf([reading.needs, pattern]),
        models: [...reading.models, pattern.model],
      }
    );
  },
  define(args, reader) {
    const named = readNamed(args, reader);
    return named && { ...named, createTest: () => named.createTests(named.text).resolve('this') };
  },
};

/** How many arguments each reader looks at. Any further ones must be inert. */
const ARGUMENTS_READ: Record<string, number> = { anyOf: Infinity, shape: 2, where: 3, define: 2 };

export const buildModel = (builder: string, models: unknown[]): unknown =>
  judge(() => BUILD[builder](...models));

/** `undefined` for any other call, and for a builder whose type only the library can test. */
export function readBuilder({ callee, arguments: args }: Call, reader: TypeReader): Written | undefined {
  const { library } = reader.sources;
  const builder = library.provedTargetOf(callee) ?? '';
  if (!Object.hasOwn(READERS, builder) || hasSpread(args)) return undefined;
  if (args.length === 0) {
    // Most builders refuse that.
    buildModel(builder, []);
    return undefined;
  }
  const unread = args.slice(ARGUMENTS_READ[builder] ?? 1);
  if (hasEffects([callee], library) || !unread.every((node) => isInert(node, reader))) return undefined;

  const reading = READERS[builder](args, reader);
  if (!reading) return undefined;
  const model = buildModel(builder, reading.models);
  return { ...needsOf([reading.needs]), model, test: reading.createTest() };
}
