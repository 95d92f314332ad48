// From a meaning to text in the library's own types, which accepts at least as much.
import type { Doubt } from '../annotations/annotation.js';
import { isName } from '../functions/function-name.js';
import {
  type Form,
  formsOf,
  isExact,
  type Meaning,
  orUndefined,
  type Shape,
  unionOf,
} from '../meanings/meaning.js';
import {
  acceptsAll,
  type Alternative,
  EVERYTHING,
  groupOf,
  kind,
  literalAlternative,
  OBJECTS,
  partial,
  PRIMITIVES,
  quoted,
  simplify,
  textOf,
  withoutUndefined,
} from './alternatives.js';
import type { Names } from './names.js';

/** A type that would add too much to the file. It is printed again, less deep. */
export class TooLarge extends Error {}

const MAX_FORMS = 300;

/** A message shows a shorter union in full, and a longer one by its name. */
const MAX_LENGTH_UNNAMED = 120;

/** A recursive type is followed so many times, and then only its kind is checked. */
const MAX_TURNS = 2;

/** Such a key is often a brand that only the compiler sees, or a lazy getter that must not run early. */
const INTERNAL_KEY = /^[_~]/;

const SAMPLES: unknown[] = ['text', 0, true, 0n, Symbol()];

/** TypeScript lets a primitive stand for an object type whose keys it has, as a string does for `{ length: number }`. */
function primitivesFitting({ properties, strangers }: Shape): Alternative[] {
  const isOpen = strangers === 'all' || (strangers === 'none' && properties.size === 0);
  const fits = (sample: unknown): boolean => {
    const has = (key: string): boolean => key in Object(sample);
    const keys = [...properties.keys()];
    return keys.every((key) => has(key) || properties.get(key)!.isOptional) && (isOpen || keys.some(has));
  };
  return SAMPLES.filter(fits).map((sample) => kind(typeof sample));
}

export class Printer {
  /** What was left unchecked, each with the keys that lead to it. */
  readonly doubts: { path: string; doubt: Doubt }[] = [];
  readonly #openNames: string[] = [];
  #forms = 0;

  constructor(readonly names: Names) {}

  /** `depth` is how many levels of the value may still be looked into. */
  print(meaning: Meaning, depth: number, path = ''): Alternative[] {
    switch (meaning.type) {
      case 'union':
        return simplify(meaning.members.flatMap((member) => this.print(member, depth, path)));
      case 'within':
        if (meaning.doubt) this.doubts.push({ path, doubt: meaning.doubt });
        return this.print(meaning.inner, depth, path);
      case 'named':
        return this.#printNamed(meaning.name, meaning.inner, depth, path);
      default:
        this.#forms++;
        if (this.#forms > MAX_FORMS) throw new TooLarge();
        return this.#printForm(meaning, depth, path);
    }
  }

  #printNamed(name: string, inner: Meaning, depth: number, path: string): Alternative[] {
    const turns = this.#openNames.filter((open) => open === name).length;
    this.#openNames.push(name);
    const alternatives = this.print(inner, turns < MAX_TURNS ? depth : 0, path);
    this.#openNames.pop();
    const text = textOf(alternatives);
    const isWorthAName = turns === 0 && (text.includes('{') || text.length > MAX_LENGTH_UNNAMED);
    return isWorthAName ? this.#underName(name, alternatives) : alternatives;
  }

  #underName(name: string, alternatives: Alternative[]): Alternative[] {
    const alias = this.names.alias(name, textOf(alternatives));
    return alias ? [{ text: alias, covers: alternatives.flatMap(({ covers }) => covers) }] : alternatives;
  }

  #printForm(form: Form, depth: number, path: string): Alternative[] {
    const inside = (read: () => Meaning): Alternative[] =>
      depth > 0 ? this.print(read(), depth - 1, `${path}[]`) : [EVERYTHING];
    switch (form.type) {
      case 'unchecked':
        this.doubts.push({ path, doubt: form.doubt });
        return [EVERYTHING];
      case 'any':
      case 'unknown':
        return [EVERYTHING];
      case 'object':
        return OBJECTS;
      case 'function':
        return [kind('function')];
      case 'primitive':
        return [kind(form.name)];
      case 'literal':
        return [literalAlternative(form.value)];
      case 'word':
        return [partial(this.names.word(form.word))];
      case 'instance':
        return [partial(this.names.instance(form.name, form.test))];
      case 'array': {
        const item = inside(form.item);
        return [partial(acceptsAll(item) ? 'Array' : `${groupOf(item)}[]`)];
      }
      case 'set': {
        const item = inside(form.item);
        return [partial(acceptsAll(item) ? 'Set' : `Set<${textOf(item)}>`)];
      }
      case 'map': {
        const entry = [inside(form.key), inside(form.value)];
        return [partial(entry.every(acceptsAll) ? 'Map' : `Map<${entry.map(textOf).join(', ')}>`)];
      }
      case 'tuple':
        return this.#printTuple(form, depth, path);
      case 'shape': {
        const alternatives = this.#printShape(this.#withoutInternals(form, path), depth, path);
        const isLong =
          path === '' && this.#openNames.length === 0 && textOf(alternatives).length > MAX_LENGTH_UNNAMED;
        return isLong ? this.#underName('Object', alternatives) : alternatives;
      }
    }
  }

  #printTuple({ items }: Extract<Form, { type: 'tuple' }>, depth: number, path: string): Alternative[] {
    const order = items.map(({ arity }) => `${arity} `).join('');
    if (depth === 0 || !/^(required )*((optional )*(rest )?|rest (required )*)$/.test(order)) {
      const item = (): Meaning => orUndefined(unionOf(...items.map(({ value }) => value())));
      return this.print({ type: 'array', item }, depth, path);
    }
    const texts = items.map(({ value, arity }, index) => {
      const item = this.print(value(), depth - 1, `${path}[${index}]`);
      if (arity === 'rest') return `...${groupOf(item)}[]`;
      return arity === 'optional' ? `${groupOf(item)}?` : textOf(item);
    });
    return [partial(`[${texts.join(', ')}]`)];
  }

  #printRecord(values: Meaning, depth: number, path: string): Alternative[] {
    // An object with optional keys is a record of their types. With `any` for its values, so is an array.
    const printed = this.print(orUndefined(values), depth - 1, `${path}[]`);
    const isUnknown = isExact(values) && formsOf(values).every(({ type }) => type === 'unknown');
    return acceptsAll(printed) && !isUnknown ? OBJECTS : [partial(`Record<string, ${textOf(printed)}>`)];
  }

  #withoutInternals(shape: Shape, path: string): Shape {
    const internal = [...shape.properties.keys()].find((key) => INTERNAL_KEY.test(key));
    if (internal === undefined) return shape;
    this.doubts.push({ path, doubt: { reason: `Its key "${internal}" is taken for an internal one.` } });
    const properties = new Map([...shape.properties].filter(([key]) => !INTERNAL_KEY.test(key)));
    return { ...shape, properties, values: undefined, strangers: 'all' };
  }

  #printShape(shape: Shape, depth: number, path: string): Alternative[] {
    const { properties, values, strangers } = shape;
    if (values && properties.size === 0 && depth > 0) return this.#printRecord(values(), depth, path);

    const printed = [...(depth > 0 ? properties : [])].flatMap(([key, { value, isOptional }]) => {
      const label = isName(key) ? key : quoted(key);
      // Every object inherits these.
      if (label === undefined || key in Object.prototype) return [];
      const type = this.print(isOptional ? orUndefined(value()) : value(), depth - 1, `${path}.${key}`);
      if (acceptsAll(type)) return [];
      const mayLack = type.some(({ covers }) => covers.includes('undefined'));
      return {
        mayLack,
        text: mayLack ? `${label}?: ${textOf(withoutUndefined(type))}` : `${label}: ${textOf(type)}`,
      };
    });
    const primitives = primitivesFitting(shape);
    if (printed.length === 0) return this.#printBare(primitives);

    // The library refuses an array or a function that has none of the keys which it knows.
    const isWeak = printed.every(({ mayLack }) => mayLack);
    const takesStrangers = isWeak && (strangers !== 'none' || printed.length < properties.size);
    const object = partial(`{ ${printed.map(({ text }) => text).join(', ')} }`);
    return [object, ...(takesStrangers ? [partial('Array'), kind('function')] : []), ...primitives];
  }

  /** An object type of which no key is checked. */
  #printBare(primitives: Alternative[]): Alternative[] {
    const all = [...OBJECTS, ...primitives];
    return primitives.length === PRIMITIVES.length ? this.#underName('NotNullish', all) : all;
  }
}
