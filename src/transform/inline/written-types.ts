// From a type as the source spells it out to its quick test.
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
import type { Constants, PartReader } from './constants.js';
import { GENERATED_NAME } from './helpers.js';
import { partTests } from './part-tests.js';
import { ALWAYS, anyOf } from './combinators.js';
import { nodeTest } from './quick-tests.js';
import type { Toolkit } from './toolkit.js';
import { type Needs, needsOf, NO_NEEDS, judge, type Written } from './written.js';

/** Several types, as an array or an object has them. */
export interface Group<Items> extends Needs {
  items: Items;
}

/** What all the readers of a file share. */
export interface Sources {
  library: Library;
  toolkit: Toolkit;
  constants: Constants;
  /** The types of strings and of constants, each of which is read once. */
  known: Map<string | Node, Written | undefined>;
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

type ItemReader = (node: Node, reader: TypeReader) => Written | undefined;

const readType: ItemReader = (node, reader) => reader.type(node);

/** Reads the types in one call, or in one constant. */
export class TypeReader {
  constructor(
    readonly sources: Sources,
    readonly readPart: PartReader,
  ) {}

  /** `undefined` for the few expressions that cannot be parts. Throws a `Mistake`. */
  type(node: Node): Written | undefined {
    return this.#knownType(node) ?? this.part(node);
  }

  /** A type that only the running program knows. */
  part(node: Node): Written | undefined {
    const value = unwrap(node);
    // A function takes its name from where it stands, and a literal that got here is no type.
    const isFixed = isFunction(value) || value.type === 'ClassExpression' || value.type === 'Literal';
    if (isFixed || stringValue(value) !== undefined) return undefined;
    const { library, toolkit } = this.sources;
    const { guard, ...tests } = partTests(node, this.readPart(node), library.scopes, toolkit);
    return { ...tests, model: Object, operands: [node], guards: [guard], hasParts: true };
  }

  /** Reads a literal that stands in place or in a constant. */
  literal<Result extends Needs>(
    node: Node,
    read: (value: Node, reader: TypeReader) => Result | undefined,
  ): Result | undefined {
    const constant = this.sources.constants.of(node);
    if (!constant) return read(unwrap(node), this);
    const result = read(constant.value, new TypeReader(this.sources, constant.readPart));
    if (!result) return undefined;
    // A builder has judged its parts already. Of other guards, those on captured parts can be read at the check.
    const isBuilt = constant.value.type === 'CallExpression';
    const guards = isBuilt ? [] : result.guards.filter((guard) => GENERATED_NAME.test(guard));
    return { ...result, operands: [], guards: constant.guard ? [constant.guard, ...guards] : guards };
  }

  list(node: Node): Group<Written[]> | undefined {
    return this.literal(node, (value, reader) =>
      value.type === 'ArrayExpression' ? reader.types(value.elements) : undefined,
    );
  }

  types(nodes: (Node | null)[], readItem: ItemReader = readType): Group<Written[]> | undefined {
    if (hasSpread(nodes)) return undefined;
    const items = nodes.map((node) => (node ? readItem(node, this) : undefined));
    return items.every(isDefined) ? { items, ...needsOf(items) } : undefined;
  }

  object(node: Node, readItem?: ItemReader): Group<Map<string, Written>> | undefined {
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

  #knownType(node: Node): Written | undefined {
    const { constants, known, toolkit } = this.sources;
    if (!constants.of(node)) return this.#inPlace(unwrap(node));
    return this.literal(node, (value, reader) => {
      if (!known.has(value)) {
        // Set first, for a constant that names itself.
        known.set(value, undefined);
        try {
          const written = reader.#knownType(value);
          known.set(value, written && { ...written, test: toolkit.helpers.compact(written.test) });
        } catch (error) {
          known.delete(value);
          throw error;
        }
      }
      return known.get(value);
    });
  }

  #inPlace(node: Node): Written | undefined {
    const { library, toolkit } = this.sources;
    const text = stringValue(node);
    if (text !== undefined) return this.#expression(text);
    if ('regex' in node) {
      const model = judge(() => new RegExp(node.regex.pattern, node.regex.flags));
      return { ...NO_NEEDS, model, test: patternTest(model, toolkit) };
    }
    if (node.type === 'Literal') return node.raw === 'null' ? this.#nullish(null) : undefined;
    if (library.isUndefined(node)) return this.#nullish(undefined);
    if (node.type === 'Identifier') {
      return library.scopes.isGlobal(node) ? this.#global(node.name) : undefined;
    }
    if (node.type === 'CallExpression') return readBuilder(node, this);
    return node.type === 'ArrayExpression' ? this.#union(node.elements) : undefined;
  }

  #nullish(model: null | undefined): Written {
    return { ...NO_NEEDS, model, test: kindTest(model) };
  }

  #expression(text: string): Written | undefined {
    const { known, toolkit } = this.sources;
    if (!known.has(text)) {
      const root = judge(() => parseExpression(text).root);
      known.set(text, { ...NO_NEEDS, model: text, test: nodeTest(root, toolkit) });
    }
    return known.get(text);
  }

  #global(name: string): Written | undefined {
    const { toolkit } = this.sources;
    const primitive = PRIMITIVE_CLASSES.find((each) => each.name === name);
    if (primitive) return { ...NO_NEEDS, model: primitive, test: kindTest(primitive) };
    const model = GLOBAL_CLASSES.find((each) => each.name === name);
    return (
      model && {
        ...NO_NEEDS,
        model,
        test: globalClassTest(name, toolkit),
        asName: instanceTest(name, toolkit),
      }
    );
  }

  #union(elements: (Node | null)[]): Written | undefined {
    const members = this.types(elements);
    if (!members) return undefined;
    const { items, ...needs } = members;
    const model = items.map((member) => member.model);
    judge(() => compile(model));
    if (items.length === 0) return { ...needs, model, test: ALWAYS };
    const asName = anyOf(items.map((member) => member.asName ?? member.test));
    return { ...needs, model, test: anyOf(items.map(({ test }) => test)), asName };
  }
}
