// The type of one parameter, as text for a signature.
import type { Arity } from '../../../expression/syntax-tree.js';
import type { Doubt, Settled } from '../annotations/annotation.js';
import type { Importer } from '../declarations/importer.js';
import type { Slot } from '../functions/slot.js';
import { formsOf, type Meaning, orUndefined, unionOf } from '../meanings/meaning.js';
import { Endless, Resolver } from '../meanings/resolver.js';
import { acceptsAll, groupOf, textOf, withoutUndefined } from './alternatives.js';
import { Names } from './names.js';
import { Printer, TooLarge } from './printer.js';

export interface PrintedSlot {
  slot: Slot;
  arity: Arity;
  /** `undefined` where every value passes. For a rest, it is the type of an item. */
  text: string | undefined;
  /** With a text, why a part of the value goes unchecked. With none, why all of it does. */
  doubt?: Doubt;
  /** The keys that lead to that part. */
  path?: string;
}

const MAX_DEPTH = 6;
const MAX_LENGTH = 3000;

const TOO_LARGE: Doubt = { reason: 'Its type is too large.' };
const ENDLESS: Doubt = { reason: 'Its type refers to itself, or takes too long to read.', isFault: true };
const NO_VALUE: Doubt = {
  reason: 'No value has its type, so it is there for the calls that were not foreseen.',
};

export const uncheckedSlot = (slot: Slot, doubt?: Doubt): PrintedSlot => ({
  slot,
  arity: slot.arity === 'rest' ? 'rest' : 'optional',
  text: undefined,
  doubt,
});

function printAt(depth: number, meaning: Meaning, slot: Slot, names: Names): PrintedSlot {
  const printer = new Printer(names);
  const alternatives = printer.print(slot.arity === 'optional' ? orUndefined(meaning) : meaning, depth);
  if (
    textOf(alternatives).length > MAX_LENGTH ||
    [...names.texts.values()].some(({ length }) => length > MAX_LENGTH)
  ) {
    throw new TooLarge();
  }
  const weightiest = printer.doubts.find(({ doubt }) => doubt.isFault) ?? printer.doubts[0];
  if (acceptsAll(alternatives)) {
    const whole = formsOf(meaning).find((form) => form.type === 'unchecked');
    return uncheckedSlot(
      slot,
      weightiest?.doubt.isFault ? weightiest.doubt : (whole?.doubt ?? weightiest?.doubt),
    );
  }
  if (slot.arity === 'rest') return { slot, arity: 'rest', text: groupOf(alternatives), ...weightiest };
  const mayLack = alternatives.some(({ covers }) => covers.includes('undefined'));
  const text = textOf(mayLack ? withoutUndefined(alternatives) : alternatives);
  return { slot, arity: mayLack ? 'optional' : 'required', text, ...weightiest };
}

/** Prints the parameters of one function, which share their names. */
export class SlotPrinter {
  names = new Names();

  constructor(readonly importer: Importer) {}

  /** `fallback` is the parameter's default, where that is a literal. A check that reads the name sees it. */
  print(slot: Slot, fallback: Settled | undefined): PrintedSlot {
    let doubt = TOO_LARGE;
    for (let depth = MAX_DEPTH; depth >= 0; depth--) {
      try {
        const printed = this.#attempt(depth, slot, fallback);
        return doubt === ENDLESS && printed.text ? { ...printed, doubt, path: '' } : printed;
      } catch (error) {
        if (error instanceof Endless) doubt = ENDLESS;
        else if (!(error instanceof TooLarge)) throw error;
      }
    }
    return uncheckedSlot(slot, doubt);
  }

  #attempt(depth: number, slot: Slot, fallback: Settled | undefined): PrintedSlot {
    const meaning = new Resolver(this.importer).resolve(slot.annotation);
    const forms = formsOf(meaning);
    if (forms.length === 0) return uncheckedSlot(slot, NO_VALUE);
    if (forms.some(({ type }) => type === 'any' || type === 'unknown')) return uncheckedSlot(slot);
    const names = new Names(this.names);
    const printed = printAt(depth, fallback ? unionOf(meaning, fallback) : meaning, slot, names);
    if (printed.text !== undefined) this.names = names;
    return printed;
  }
}
