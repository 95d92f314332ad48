// Reads the types in a call from its source, and gives each its inline test.
import { parseExpression } from '../../expression/parser.js';
import { compile } from '../../match/compile.js';
import { type Code, global } from '../source/code.js';
import { getOrCompute } from '../source/collections.js';
import { hasSpread, isFunction, isOneOf, keyName, type Node, stringValue, unwrap } from '../source/syntax.js';
import { readBuilder } from './builders.js';
import { GLOBAL_CLASSES, globalClassTest, instanceTest, kindTest, patternTest } from './class-tests.js';
import type { SourceOf } from './constants.js';
import type { InlineContext } from './context.js';
import { dynamicType } from './dynamic-types.js';
import { nodeTest } from './from-syntax.js';
import { reusable } from './helpers.js';
import { ALWAYS_TRUE, anyTest } from './inline-test.js';
import {
  buildTimeListOf,
  catchInvalidType,
  type NamedTypes,
  type Parsed,
  parsed,
  type ParsedType,
  parsedType,
  type Requirements,
} from './parsed-type.js';

const PRIMITIVE_CLASSES = [String, Number, Boolean, BigInt, Symbol, Function];

const isDefined = <Item>(item: Item | undefined): item is Item => item !== undefined;

/**
 * Whether a guard from a constant's declaration can be used at the call. It can if it reads a generated variable,
 * whereas a name from the source may mean something else there.
 */
const readsSavedPart = (guard: Code): boolean => guard.some((fragment) => typeof fragment !== 'string');

/** `__proto__: type` sets the prototype. */
function propertyNameOf(entry: Node): string | undefined {
  if (entry.type !== 'Property' || entry.kind !== 'init' || entry.method) return undefined;
  const { key, computed } = entry;
  const name =
    key.type === 'Literal' && typeof key.value === 'number' ? String(key.value) : keyName(key, computed);
  return name === '__proto__' ? undefined : name;
}

function globalType(name: string): ParsedType | undefined {
  const primitive = PRIMITIVE_CLASSES.find((each) => each.name === name);
  if (primitive) return parsedType(primitive, kindTest(primitive));
  const type = GLOBAL_CLASSES.find((each) => each.name === name);
  return type && { ...parsedType(type, globalClassTest(name)), testInDefinition: instanceTest(global(name)) };
}

type ItemReader = (node: Node, reader: TypeReader) => ParsedType | undefined;

const readType: ItemReader = (node, reader) => reader.type(node);

/** Reads the types in one call, or in one constant. */
export class TypeReader {
  constructor(
    readonly context: InlineContext,
    readonly sourceOf: SourceOf,
  ) {}

  /** `undefined` for the few expressions that cannot be dynamic types. Throws an `InvalidTypeError`. */
  type(node: Node): ParsedType | undefined {
    const known = this.#knownType(node);
    if (known) return known;
    const value = unwrap(node);
    // As an operand, an anonymous function or class would lose the name that it gets from its position. A literal that
    // got here is no type.
    const isFixed = isFunction(value) || isOneOf(value, 'ClassExpression', 'Literal');
    return isFixed ? undefined : dynamicType(node, this.sourceOf(node), this.context);
  }

  /** Reads a literal that stands in place or in a constant. */
  literal<Result extends Requirements & Pick<ParsedType, 'mayBeRest'>>(
    node: Node,
    read: (value: Node, reader: TypeReader) => Result | undefined,
  ): Result | undefined {
    const constant = this.context.constants.of(node);
    if (!constant) return read(unwrap(node), this);
    const result = read(constant.value, new TypeReader(this.context, constant.sourceOf));
    if (!result) return undefined;
    // A builder has validated its arguments already, though `withMessage` lets a rest through.
    const isValidated = constant.value.type === 'CallExpression' && !result.mayBeRest;
    const guards = isValidated ? [] : result.guards.filter(readsSavedPart);
    return { ...result, operands: [], guards: constant.guard ? [constant.guard, ...guards] : guards };
  }

  text(node: Node): Parsed<string> | undefined {
    return this.literal(node, (value) => {
      const text = stringValue(value);
      return text === undefined ? undefined : parsed(text);
    });
  }

  types(nodes: (Node | null)[], readItem: ItemReader = readType): Parsed<ParsedType[]> | undefined {
    if (hasSpread(nodes)) return undefined;
    const items = nodes.map((node) => (node ? readItem(node, this) : undefined));
    return items.every(isDefined) ? parsed(items, items) : undefined;
  }

  object(node: Node, readItem?: ItemReader): NamedTypes | undefined {
    return this.literal(node, (value, reader) => {
      if (value.type !== 'ObjectExpression') return undefined;
      const keys = value.properties.map(propertyNameOf);
      if (!keys.every(isDefined) || new Set(keys).size < keys.length) return undefined;
      const nodes = value.properties.map((entry) => (entry as { value: Node }).value);
      const types = reader.types(nodes, readItem);
      return types && { ...types, value: new Map(keys.map((key, index) => [key, types.value[index]])) };
    });
  }

  #knownType(node: Node): ParsedType | undefined {
    const { constants, knownTypes } = this.context;
    if (!constants.of(node)) return this.#inPlace(unwrap(node));
    return this.literal(node, (value, reader) =>
      getOrCompute(knownTypes, value, () => {
        // The placeholder stops the recursion for a constant that refers to itself.
        knownTypes.set(value, undefined);
        try {
          const type = reader.#knownType(value);
          return type && { ...type, test: reusable(type.test) };
        } finally {
          knownTypes.delete(value);
        }
      }),
    );
  }

  #inPlace(node: Node): ParsedType | undefined {
    const { library, knownTypes } = this.context;
    const text = stringValue(node);
    if (text !== undefined) return getOrCompute(knownTypes, text, () => this.#expression(text));
    if ('regex' in node) {
      const pattern = catchInvalidType(() => new RegExp(node.regex.pattern, node.regex.flags));
      return parsedType(pattern, patternTest(pattern, this.context));
    }
    if (node.type === 'Literal') return node.raw === 'null' ? parsedType(null, kindTest(null)) : undefined;
    if (library.isUndefined(node)) return parsedType(undefined, kindTest(undefined));
    if (node.type === 'Identifier') return library.scopes.isGlobal(node) ? globalType(node.name) : undefined;
    if (node.type === 'CallExpression') return readBuilder(node, this);
    return node.type === 'ArrayExpression' ? this.#union(node.elements) : undefined;
  }

  #expression(text: string): ParsedType {
    const syntax = catchInvalidType(() => parseExpression(text).root);
    return { ...parsedType(text, nodeTest(syntax, this.context)), syntax };
  }

  #union(elements: (Node | null)[]): ParsedType | undefined {
    const members = this.types(elements)?.value;
    if (!members) return undefined;
    const buildTimeType = buildTimeListOf(members);
    catchInvalidType(() => compile(buildTimeType));
    if (members.length === 0) return parsedType(buildTimeType, ALWAYS_TRUE);
    return {
      ...parsedType(buildTimeType, anyTest(members.map(({ test }) => test)), members),
      testInDefinition: anyTest(members.map((member) => member.testInDefinition ?? member.test)),
    };
  }
}
