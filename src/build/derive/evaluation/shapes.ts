// Each call of a function makes new objects. Those that have the same code need to be looked at only once.
import { getOrCompute, idOf } from '../../source/collections.js';
import type { ObjectValue } from './values.js';

/** No getter is run. */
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

  /** The same for objects that one piece of code makes, with the same methods. */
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
