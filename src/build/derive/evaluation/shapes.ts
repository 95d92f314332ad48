// Each call of a function makes new objects. Objects of one shape, that is from the same code and with the same
// methods, need to be examined only once.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { ObjectValue } from './values.js';

/** Identifies an object's own code and methods, without running its getters. */
function describe({ literal, closure, properties }: ObjectValue): string {
  const methods = [...properties].flatMap(([key, { items }]) =>
    items.flatMap((item) =>
      typeof item === 'object' && item.closure ? `${key} ${idOf(item.closure.node)}` : [],
    ),
  );
  return [...[literal, closure?.node].map((node) => node && idOf(node)), ...methods].join();
}

export class Shapes {
  readonly #byObject = new Map<ObjectValue, number>();
  readonly #byDescription = new Map<string, number>();

  /** A key that is equal for objects of one shape, including their prototypes. */
  of(object: ObjectValue): string {
    const numberOf = (each: ObjectValue): number =>
      getOrCompute(this.#byDescription, describe(each), () => this.#byDescription.size);
    return object.chain.map((each) => getOrCompute(this.#byObject, each, () => numberOf(each))).join('.');
  }

  /** One object of each shape. */
  distinct(objects: ObjectValue[]): ObjectValue[] {
    return [...new Map(objects.map((object) => [this.of(object), object])).values()];
  }
}
