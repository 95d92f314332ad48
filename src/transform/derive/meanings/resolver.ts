// From an annotation to its meaning.
import {
  type Annotation,
  ANY,
  faulty,
  type Item,
  type ObjectAnnotation,
  type Reference,
  type TypeParameter,
  UNKNOWN,
} from '../annotations/annotation.js';
import type { Alias } from '../declarations/declaration.js';
import { findDeclaration } from '../declarations/finder.js';
import type { Importer } from '../declarations/importer.js';
import type { Module } from '../declarations/module.js';
import { globalDocType, globalType } from './global-types.js';
import { ownClass, packageType } from './instances.js';
import { besideUnknown, intersect, mergeShapes } from './intersection.js';
import {
  formsOf,
  type Lazy,
  lazy,
  type Meaning,
  orUndefined,
  type Property,
  type Shape,
  unionOf,
  within,
} from './meaning.js';
import { argumentOf, itemsOf, keysOf, valuesAt } from './operators.js';

/** Where an annotation is read. */
interface Context {
  module: Module;
  typeArguments: Map<TypeParameter, Lazy>;
  /** The declarations that lead here with no step into the value. To meet one again is a circle. */
  open: object[];
}

const MAX_STEPS = 50_000;
const MAX_NESTING = 200;

/** A type that takes too long to read, or that refers to itself in a way that only its depth shows. */
export class Endless extends Error {}

/** For one parameter. */
export class Resolver {
  #steps = 0;
  #nesting = 0;

  constructor(readonly importer: Importer) {}

  resolve(annotation: Annotation): Meaning {
    return this.#read(annotation, { module: this.importer.current, typeArguments: new Map(), open: [] });
  }

  #read(annotation: Annotation, context: Context): Meaning {
    this.#steps++;
    this.#nesting++;
    try {
      if (this.#steps > MAX_STEPS || this.#nesting > MAX_NESTING) throw new Endless();
      return this.#readForm(annotation, context);
    } finally {
      this.#nesting--;
    }
  }

  #inside(annotation: Annotation, context: Context): Lazy {
    return lazy(() => this.#read(annotation, { ...context, open: [] }));
  }

  #readForm(annotation: Annotation, context: Context): Meaning {
    const read = (part: Annotation): Meaning => this.#read(part, context);
    switch (annotation.type) {
      case 'any':
      case 'unknown':
      case 'object':
      case 'unchecked':
      case 'primitive':
      case 'literal':
        return annotation;
      case 'reference':
        return this.#readReference(annotation, context);
      case 'parameter':
        return this.#readParameter(annotation.parameter, context);
      case 'members':
        return this.#readMembers(annotation, context);
      case 'function': {
        const { parameters } = annotation;
        return {
          type: 'function',
          parameterAt: parameters && ((index) => this.#readArgument(parameters, index, context)),
        };
      }
      case 'array':
        return { type: 'array', item: this.#inside(annotation.item, context) };
      case 'tuple':
        return {
          type: 'tuple',
          items: annotation.items.map(({ value, arity }) => ({ value: this.#inside(value, context), arity })),
        };
      case 'union':
        return unionOf(...annotation.members.map(read));
      case 'either':
        return within(unionOf(...annotation.members.map(read)));
      case 'intersection':
        return annotation.members.map(read).reduce(intersect);
      case 'keyof':
        return keysOf(read(annotation.operand));
      case 'indexed':
        return valuesAt(read(annotation.object), read(annotation.index));
      case 'items':
        return itemsOf(read(annotation.list), annotation.mayBeItem);
      case 'argument':
        return argumentOf(read(annotation.callee), annotation.index);
    }
  }

  #readArgument(parameters: Item[], index: number, context: Context): Meaning {
    const reached = parameters.slice(0, index + 1);
    const { value = ANY, arity } = reached.find((each) => each.arity === 'rest') ?? parameters[index] ?? {};
    const meaning = this.#inside(value, context)();
    return arity === 'required' ? meaning : orUndefined(meaning);
  }

  #readParameter(parameter: TypeParameter, context: Context): Meaning {
    const given = context.typeArguments.get(parameter);
    if (given) return given();
    if (context.open.includes(parameter)) return faulty('A type parameter is its own constraint.');
    return within(
      this.#read(parameter.constraint() ?? UNKNOWN, { ...context, open: [...context.open, parameter] }),
    );
  }

  #readMembers(
    { members, values, isOpen, isInterface, parents = [] }: ObjectAnnotation,
    context: Context,
  ): Meaning {
    const properties = new Map<string, Property>();
    for (const { key, value, isOptional } of members) {
      // JSDoc may have two lines for one key.
      const all = members.filter((member) => member.key === key);
      const annotation: Annotation =
        all.length > 1 ? { type: 'union', members: all.map((each) => each.value) } : value;
      properties.set(key, {
        value: this.#inside(annotation, context),
        isOptional: isOptional || all.some((each) => each.isOptional),
      });
    }
    const own: Shape = {
      type: 'shape',
      properties,
      values: values && this.#inside(values, context),
      strangers: values ? 'objects' : 'none',
      isComplete: !isOpen && !isInterface && !values,
    };
    return this.#inherit(isOpen ? { ...own, strangers: 'all' } : own, parents, context);
  }

  #inherit(own: Shape, parents: Annotation[], context: Context): Meaning {
    const forms = parents.flatMap((parent) => formsOf(this.#read(parent, context)));
    const callable = forms.find(({ type }) => type === 'function');
    if (callable) return { type: 'function' };
    // An interface that extends a class is met by a look-alike too.
    const other = forms.find(({ type }) => type !== 'shape');
    const shapes = [...forms.filter((form) => form.type === 'shape'), own];
    const merged = shapes.reduce((parent, child) => mergeShapes(parent, child, true));
    return other ? besideUnknown(merged, other) : merged;
  }

  #readReference(reference: Reference, context: Context): Meaning {
    const { module } = context;
    const isCurrent = module === this.importer.current;
    const declaration = findDeclaration(reference, module, this.importer);
    switch (declaration.kind) {
      case 'settled':
        return declaration.annotation;
      case 'class':
        return ownClass(declaration, reference, module, isCurrent);
      case 'package':
        return packageType(declaration, reference, module, isCurrent);
      case 'alias':
        return this.#readAlias(declaration, reference, context);
      case 'global': {
        const typeArguments = reference.typeArguments.map((argument) => this.#inside(argument, context));
        return (module.isTypeScript ? globalType : globalDocType)(declaration.path.join('.'), typeArguments);
      }
    }
  }

  #readAlias({ name, parts, module, identity }: Alias, reference: Reference, outer: Context): Meaning {
    if (outer.open.includes(identity)) return faulty(`${name} refers to itself.`);
    const meanings = parts.map(({ parameters, annotation }) => {
      const context: Context = { module, typeArguments: new Map(), open: [...outer.open, identity] };
      parameters.forEach((parameter, index) => {
        const given = reference.typeArguments[index];
        // In JSDoc, an argument that is left out is `any`.
        const read = (): Meaning =>
          given ? this.#readGiven(given, outer) : this.#read(parameter.fallback() ?? ANY, context);
        context.typeArguments.set(parameter, lazy(read));
      });
      return this.#read(annotation, context);
    });
    return { type: 'named', name, inner: meanings.reduce(intersect) };
  }

  /** It may be read inside a container, where `type Tree = Box<Tree>` is no circle. A true one ends as `Endless`. */
  #readGiven(argument: Annotation, outer: Context): Meaning {
    return this.#read(argument, { ...outer, open: [] });
  }
}
