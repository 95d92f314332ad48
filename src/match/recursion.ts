// The walk through a recursive type.
//
// An object is assumed to pass until it is seen to fail, which gives cyclic data a verdict. When one fails, those
// that counted on it are inspected again. Deep objects wait in a list, so no data can overflow the stack.
import { createFlaw, type Flaw } from './flaws.js';
import { type Memory, PairMap, type Stop, type Walk } from './walk.js';

const MAX_LEVELS = 1000;

/** A part of the type that finds new objects each time it is inspected again is given up after so many times. */
const MAX_RETRIES = 1000;

const VISITS_BEFORE_A_DIVE = 50_000;

/** Before the clock's first tick. `Infinity` would cost each visit a boxed number. */
const NOT_REFUSED = 0;

const NO_ASKERS: Visit[] = [];

const TOO_DEEP = createFlaw({
  remark: 'more than 1,000 levels deep',
  sentence: 'The value is more than 1,000 levels deep.',
  isGivenUp: true,
});

const UNSTEADY = createFlaw({
  remark: 'changing while it is read',
  sentence: 'The value changes while it is read.',
  isGivenUp: true,
});

/** One object at one part of the type. */
export interface Visit {
  stop: Stop;
  value: object;
  level: number;
  /** On the walk's clock. */
  foundAt: number;
  /** On the walk's clock, or `NOT_REFUSED` while it is taken to pass. */
  refusedAt: number;
  /** The visits that counted on this one to pass. */
  askers: Visit[];
  /** Whether it is listed to be inspected. */
  isWaiting: boolean;
  retries: number;
}

export const holds = (visit: Visit): boolean => visit.refusedAt === NOT_REFUSED;

export class Recursion implements Walk {
  readonly memory: Memory;
  /** Why the walk was given up, if it was. None of its verdicts count after that. */
  stoppedBy: Flaw | undefined = undefined;
  readonly #visits = new PairMap<Visit>();
  #clock = 0;
  #current: Visit | undefined;
  /** How many more visits fit on the stack. Once it has been full, all new visits wait. */
  #room: number;
  readonly #unseen: Visit[] = [];
  #firstUnseen = 0;
  /** True once two ways have led to one waiting visit, which a tree does not have. */
  #isGraph = false;
  /** The visits to inspect again, by level. The deepest go first, so that a long list is searched once for all. */
  readonly #doubted: Visit[][] = [];

  constructor(memory: Memory, room: number) {
    this.memory = memory;
    this.#room = room;
  }

  recall(stop: Stop, value: object): boolean {
    return this.ask(stop, value, 0);
  }

  /** As `recall`, for an object that lies so many levels further down. */
  ask(stop: Stop, value: object, levels: number): boolean {
    if (this.stoppedBy) return false;
    const asker = this.#current;
    if (!asker) return holds(this.settle(stop, value)) && !this.stoppedBy;

    const known = this.#visits.get(stop, value);
    if (known?.isWaiting && known.askers.at(0) !== asker) this.#isGraph = true;
    const visit = known ?? this.#begin(stop, value, asker.level + (value === asker.value ? 0 : levels));
    if (!holds(visit)) return false;
    // Most visits have one asker, and `push` would make room for many.
    if (visit.askers === NO_ASKERS) visit.askers = [asker];
    else visit.askers.push(asker);
    return true;
  }

  /** A visit whose verdict is final. */
  settle(stop: Stop, value: object): Visit {
    const visit = this.#visits.get(stop, value) ?? this.#begin(stop, value, 1);
    while (!this.stoppedBy) {
      const unseen = this.#takeUnseen();
      const doubted = unseen ? undefined : this.#takeDoubted();
      if (unseen) this.#inspect(unseen);
      else if (doubted) this.#inspectAgain(doubted);
      else break;
    }
    return visit;
  }

  #tick(): number {
    this.#clock++;
    return this.#clock;
  }

  #begin(stop: Stop, value: object, level: number): Visit {
    const foundAt = this.#tick();
    const visit: Visit = {
      stop,
      value,
      level,
      foundAt,
      refusedAt: NOT_REFUSED,
      askers: NO_ASKERS,
      isWaiting: true,
      retries: 0,
    };
    this.#visits.set(stop, value, visit);
    if (level > MAX_LEVELS) {
      this.stoppedBy = TOO_DEEP;
    } else if (this.#room > 0) {
      this.#room--;
      this.#inspect(visit);
      this.#room++;
    } else {
      this.#room = -Infinity;
      this.#unseen.push(visit);
    }
    return visit;
  }

  #inspect(visit: Visit): void {
    const outer = this.#current;
    this.#current = visit;
    visit.isWaiting = false;
    const passes = visit.stop.inspect(visit.value, this);
    this.#current = outer;
    if (passes) return;

    visit.refusedAt = this.#tick();
    for (const asker of visit.askers) {
      if (asker.isWaiting || !holds(asker)) continue;
      asker.isWaiting = true;
      while (this.#doubted.length <= asker.level) this.#doubted.push([]);
      this.#doubted[asker.level].push(asker);
    }
  }

  // A getter that makes a new object at each read would have it assumed to pass, again and again.
  #inspectAgain(visit: Visit): void {
    const unseenBefore = this.#unseen.length;
    this.#inspect(visit);
    if (this.#unseen.length > unseenBefore) visit.retries++;
    if (visit.retries > MAX_RETRIES) this.stoppedBy = UNSTEADY;
  }

  #takeUnseen(): Visit | undefined {
    if (this.#firstUnseen === this.#unseen.length) return undefined;
    // Breadth first finds the shortest way to each object. But getters can make a tree without end, whose last
    // level only a dive would reach.
    const mayBeEndless = !this.#isGraph && this.#clock > VISITS_BEFORE_A_DIVE;
    if (mayBeEndless) return this.#unseen.pop();
    this.#firstUnseen++;
    return this.#unseen[this.#firstUnseen - 1];
  }

  #takeDoubted(): Visit | undefined {
    while (this.#doubted.length > 0) {
      const visit = this.#doubted.at(-1)?.pop();
      if (visit) return visit;
      this.#doubted.pop();
    }
    return undefined;
  }
}

/**
 * A recursion as it stood when one visit failed. In a cycle every object fails through the next, and only those
 * that had failed by then lead to the cause.
 */
export class Hindsight implements Walk {
  readonly memory: Memory;
  readonly recursion: Recursion;
  readonly #moment: number;

  constructor(recursion: Recursion, failed: Visit) {
    this.memory = recursion.memory;
    this.recursion = recursion;
    this.#moment = failed.refusedAt;
  }

  recall(stop: Stop, value: object): boolean {
    const visit = this.recursion.settle(stop, value);
    return holds(visit) || (visit.foundAt < this.#moment && visit.refusedAt >= this.#moment);
  }
}
