// Reads the types in a call from its source, and gives each its inline test.
import { parseExpression } from '../../expression/parser.js';
import { compile } from '../../match/compile.js';
import type { Library } from '../calls/library.js';
import { hasSpread, isFunction, keyName, type Node, stringValue, unwrap } from '../source/syntax.js';
import { readBuilder } from './builders.js';
import {
  GLOBAL_CLASSES,
  globalClassTest,
  instanceTest,
  kindTest,
  patternTest,
  PRIMITIVE_CLASSES,
} from './class-tests.js';
import type { Constants, ExpressionPrinter } from './constants.js';
import type { InlineContext } from './context.js';
import { dynamicTypeTests } from './dynamic-types.js';
import { nodeTest } from './from-syntax.js';
import { GENERATED_NAME } from './helpers.js';
import { ALWAYS_TRUE, anyTest } from './inline-test.js';
import {
  catchInvalidType,
  mergeRequirements,
  NO_REQUIREMENTS,
  type ParsedType,
  type Requirements,
} from './parsed-type.js';

/** Several types, as an array or an object has them. */
export interface TypeGroup<Items> extends Requirements {
  items: Items;
}

/** What all the readers of a file share. */
export interface ReaderState {
  library: Library;
  context: InlineContext;
  constants: Constants;
  /** The types of strings and of constants, each of which is read once. */
  known: Map<string | Node, ParsedType | undefined>;
}

const isDefined = <Item>(item: Item | undefined): item is Item => item !== undefined;

/** `__proto__: type` sets the prototype. */
function keyOf(entry: Node): string | undefined {
  if (entry.type !== 'Property' || entry.kind !== 'init' || entry.method) return undefined;
  const { key, computed } = entry;
  const name =
    key.type === 'Literal' && typeof key.value === 'number' ? String(key.value) : keyName(key, computed);
  return name === '__proto__' ? undefined : name;
}

type ItemReader = (node: Node, reader: TypeReader) => ParsedType | undefined;

const readType: ItemReader = (node, reader) => reader.type(node);

/** Reads the types in one call, or in one constant. */
export class TypeReader {
  constructor(
    readonly state: ReaderState,
    readonly printExpression: ExpressionPrinter,
  ) {}

  /** `undefined` for the few expressions that cannot be dynamic types. Throws an `InvalidTypeError`. */
  type(node: Node): ParsedType | undefined {
    return this.#knownType(node) ?? this.dynamicType(node);
  }

  /** A type that only the running program knows. */
  dynamicType(node: Node): ParsedType | undefined {
    const value = unwrap(node);
    // A function takes its name from where it stands, and a literal that got here is no type.
    const isFixed = isFunction(value) || value.type === 'ClassExpression' || value.type === 'Literal';
    if (isFixed || stringValue(value) !== undefined) return undefined;
    const { library, context } = this.state;
    const { guard, ...tests } = dynamicTypeTests(node, this.printExpression(node), library.scopes, context);
    return { ...tests, buildTimeType: Object, operands: [node], guards: [guard], hasDynamicTypes: true };
  }

  /** Reads a literal that stands in place or in a constant. */
  literal<Result extends Requirements & Pick<ParsedType, 'mayBeRest'>>(
    node: Node,
    read: (value: Node, reader: TypeReader) => Result | undefined,
  ): Result | undefined {
    const constant = this.state.constants.of(node);
    if (!constant) return read(unwrap(node), this);
    const result = read(constant.value, new TypeReader(this.state, constant.printExpression));
    if (!result) return undefined;
    // A builder has validated its arguments already, though `withMessage` lets a rest through. Of the other guards,
    // those on saved types can be read at the call.
    const isValidated = constant.value.type === 'CallExpression' && !result.mayBeRest;
    const guards = isValidated ? [] : result.guards.filter((guard) => GENERATED_NAME.test(guard));
    return { ...result, operands: [], guards: constant.guard ? [constant.guard, ...guards] : guards };
  }

  list(node: Node): TypeGroup<ParsedType[]> | undefined {
    return this.literal(node, (value, reader) =>
      value.type === 'ArrayExpression' ? reader.types(value.elements) : undefined,
    );
  }

  types(nodes: (Node | null)[], readItem: ItemReader = readType): TypeGroup<ParsedType[]> | undefined {
    if (hasSpread(nodes)) return undefined;
    const items = nodes.map((node) => (node ? readItem(node, this) : undefined));
    return items.every(isDefined) ? { items, ...mergeRequirements(items) } : undefined;
  }

  object(node: Node, readItem?: ItemReader): TypeGroup<Map<string, ParsedType>> | undefined {
    return this.literal(node, (value, reader) => {
      if (value.type !== 'ObjectExpression') return undefined;
      const keys = value.properties.map(keyOf);
      if (!keys.every(isDefined) || new Set(keys).size < keys.length) return undefined;
      const types = reader.types(
        value.properties.map((entry) => (entry as { value: Node }).value),
        readItem,
      );
      return types && { ...types, items: new Map(keys.map((key, index) => [key, types.items[index]])) };
    });
  }

  #knownType(node: Node): ParsedType | undefined {
    const { constants, known, context } = this.state;
    if (!constants.of(node)) return this.#inPlace(unwrap(node));
    return this.literal(node, (value, reader) => {
      if (!known.has(value)) {
        // Set first, for a constant that names itself.
        known.set(value, undefined);
        try {
          const parsed = reader.#knownType(value);
          known.set(value, parsed && { ...parsed, test: context.helpers.compact(parsed.test) });
        } catch (error) {
          known.delete(value);
          throw error;
        }
      }
      return known.get(value);
    });
  }

  #inPlace(node: Node): ParsedType | undefined {
    const { library, context } = this.state;
    const text = stringValue(node);
    if (text !== undefined) return this.#expression(text);
    if ('regex' in node) {
      const buildTimeType = catchInvalidType(() => new RegExp(node.regex.pattern, node.regex.flags));
      return { ...NO_REQUIREMENTS, buildTimeType, test: patternTest(buildTimeType, context) };
    }
    if (node.type === 'Literal') return node.raw === 'null' ? this.#nullish(null) : undefined;
    if (library.isUndefined(node)) return this.#nullish(undefined);
    if (node.type === 'Identifier') {
      return library.scopes.isGlobal(node) ? this.#global(node.name) : undefined;
    }
    if (node.type === 'CallExpression') return readBuilder(node, this);
    return node.type === 'ArrayExpression' ? this.#union(node.elements) : undefined;
  }

  #nullish(buildTimeType: null | undefined): ParsedType {
    return { ...NO_REQUIREMENTS, buildTimeType, test: kindTest(buildTimeType) };
  }

  #expression(text: string): ParsedType | undefined {
    const { known, context } = this.state;
    if (!known.has(text)) {
      const root = catchInvalidType(() => parseExpression(text).root);
      known.set(text, {
        ...NO_REQUIREMENTS,
        buildTimeType: text,
        syntax: root,
        test: nodeTest(root, context),
      });
    }
    return known.get(text);
  }

  #global(name: string): ParsedType | undefined {
    const { context } = this.state;
    const primitive = PRIMITIVE_CLASSES.find((each) => each.name === name);
    if (primitive) return { ...NO_REQUIREMENTS, buildTimeType: primitive, test: kindTest(primitive) };
    const buildTimeType = GLOBAL_CLASSES.find((each) => each.name === name);
    return (
      buildTimeType && {
        ...NO_REQUIREMENTS,
        buildTimeType,
        test: globalClassTest(name, context),
        testInDefinition: instanceTest(name, context),
      }
    );
  }

  #union(elements: (Node | null)[]): ParsedType | undefined {
    const members = this.types(elements);
    if (!members) return undefined;
    const { items, ...requirements } = members;
    const buildTimeType = items.map((member) => member.buildTimeType);
    catchInvalidType(() => compile(buildTimeType));
    if (items.length === 0) return { ...requirements, buildTimeType, test: ALWAYS_TRUE };
    const testInDefinition = anyTest(items.map((member) => member.testInDefinition ?? member.test));
    return { ...requirements, buildTimeType, test: anyTest(items.map(({ test }) => test)), testInDefinition };
  }
}
