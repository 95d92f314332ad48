// A data-flow graph of where a function may end up in a package. Its nodes are slots. All properties of one name share
// a slot, whatever their objects, which keeps the graph linear in the size of the source.
import { append, getOrCompute } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';

/** A place that may hold a function: a variable, a property's name, an export, an argument or a result. */
export class Slot {
  readonly sources: Slot[] = [];
  readonly targets: Reading[] = [];
  /** If this slot is the callee of a call, that call. */
  call: ModuleNode | undefined;
  #parts: Map<Position, Slot> | undefined;

  /** `key` names a slot that all files share. `partOf` is set on an argument or the result of another slot. */
  constructor(
    readonly key?: string,
    readonly partOf?: { slot: Slot; position: Position },
  ) {}

  part(position: Position): Slot {
    const own = position === 'result' ? position : Math.min(position, LAST_POSITION);
    this.#parts ??= new Map();
    return getOrCompute(this.#parts, own, () => new Slot(undefined, { slot: this, position: own }));
  }
}

type Position = number | 'result';

/** Later arguments count as this one, which keeps the graph linear in the size of the source. */
export const LAST_POSITION = 7;

/**
 * An edge to a slot. It is sure, or else a guess, such as one that rests on a property's name alone. A guess is enough
 * to mark a call, which costs a few bytes, but only sure edges take a function's check away.
 */
export interface Reading {
  slot: Slot;
  isSure: boolean;
}

export const surely = (slot: Slot): Reading => ({ slot, isSure: true });

export const perhaps = (slot: Slot): Reading => ({ slot, isSure: false });

export function connect(value: Reading[], { slot: target, isSure }: Reading): void {
  for (const source of value) {
    source.slot.targets.push({ slot: target, isSure: isSure && source.isSure });
    target.sources.push(source.slot);
  }
}

const PROPERTY = '.';
const MEMBER = 'member ';

export const isProperty = ({ key = '' }: Slot): boolean => key.startsWith(PROPERTY) || key.startsWith(MEMBER);

/** Whether it is a property to which the package gives no value. */
const isForeignMethod = ({ key, sources }: Slot): boolean =>
  sources.length === 0 && key?.startsWith(PROPERTY) === true;

export class FlowGraph {
  readonly #slots = new Map<string | object, Slot>();
  /** What lies in an array, a Map or a table. */
  readonly items = this.slot('items');
  /** Every method and export, of which a computed key may pick any. */
  readonly members = this.slot('members');
  readonly setters = this.slot('setters');
  /** Every function that is passed or returned. A callee that cannot be told may be any of them. */
  readonly callbacks = this.slot('callbacks');
  /** The functions of other packages and of the host. */
  readonly foreign = this.slot('foreign');
  /** The functions that are called where no mark can be placed. */
  readonly unmarkable = this.slot('unmarkable');
  /** The values that are turned into text. */
  readonly stringified = this.slot('stringified');
  /** The `stringified` values whose conversion is not one that takes ordinary data too. See `mayBeData`. */
  readonly sourceTexts = this.slot('source texts');

  /** `owner` is a key, a variable or a function. */
  slot(owner: string | object): Slot {
    return getOrCompute(this.#slots, owner, () => new Slot(typeof owner === 'string' ? owner : undefined));
  }

  property(name: string): Slot {
    return this.slot(PROPERTY + name);
  }

  /** One script of a package may declare what another calls. */
  global(name: string): Slot {
    return this.slot(`global ${name}`);
  }

  setter(name: string): Slot {
    return this.slot(`set ${name}`);
  }

  /** Only what is written as a member of the class or the object that has this name. */
  memberOf(owner: string, name: string): Slot {
    return this.slot(`${MEMBER}${owner}.${name}`);
  }

  /** All files share one slot for each export name except `default`, so `export *` need not be followed. */
  exported(name: string, path: string): Slot {
    return this.slot(name === 'default' ? `default ${path}` : `export ${name}`);
  }

  addMember(key: string, value: Reading[]): void {
    connect(value, surely(this.property(key)));
    connect(value, perhaps(this.members));
  }

  addSetter(key: string, setter: Node): void {
    for (const slot of [this.setter(key), this.setters]) connect([surely(this.slot(setter))], surely(slot));
  }

  /** The slots that a value goes on to. An argument goes back to each function that the callee may be. */
  #nextOf(slot: Slot): Reading[] {
    if (!slot.partOf) return slot.targets;
    const { slot: fn, position } = slot.partOf;
    const further = position === 'result' ? this.#resultsAfter(fn) : this.#argumentsBefore(fn, position);
    return [...slot.targets, ...further];
  }

  #resultsAfter(fn: Slot): Reading[] {
    return fn.targets.map(({ slot, isSure }) =>
      slot.partOf ? perhaps(this.items) : { slot: slot.part('result'), isSure },
    );
  }

  #argumentsBefore(fn: Slot, position: number): Reading[] {
    return fn.sources.map((source) => {
      if (fn.call && isForeignMethod(source)) return surely(this.foreign.part(position));
      if (source.partOf) return perhaps(this.callbacks.part(position));
      return { slot: source.part(position), isSure: source !== this.items && source !== this.members };
    });
  }

  /** Follows the values in some slots as far as they may go, or only as far as they are sure to. */
  follow(starts: Slot[], certainty: 'sure' | 'possible'): Flow {
    const flow: Flow = new Map(starts.map((slot) => [slot, []]));
    for (const slot of flow.keys()) {
      for (const next of this.#nextOf(slot)) {
        if (next.isSure || certainty === 'possible') append(flow, next.slot, slot);
      }
    }
    return flow;
  }
}

/** Each slot that was reached, with those that led to it. */
export type Flow = Map<Slot, Slot[]>;

/** The slots that lead to any of `ends`, each with the last call on the way that took the value as an argument. */
export function leadingTo(ends: Slot[], flow: Flow): Map<Slot, ModuleNode | undefined> {
  const leading = new Map(ends.filter((end) => flow.has(end)).map((end) => [end, end.call]));
  for (const [slot, call] of leading) {
    for (const earlier of flow.get(slot)!) {
      if (!leading.has(earlier)) leading.set(earlier, call ?? (earlier.partOf?.slot ?? earlier).call);
    }
  }
  return leading;
}
