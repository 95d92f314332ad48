// The walk through a recursive type.
//
// An object is assumed to pass until it is seen to fail, which gives cyclic data a verdict. When one fails, those that
// counted on it are inspected again. Deep objects wait in a list, so no data can overflow the stack.
//
// A visit is one object checked against one part of the type. The clock is a counter that ticks when a visit begins or
// fails, and so records the order of those events.
import { createReason, type Reason } from './reasons.js';
import { storedObjects } from './stored-objects.js';
import { type Memo, PairMap, type TypePart, type Walk } from './walk.js';

const MAX_LEVELS = 1000;

/** The walk gives up if one visit finds new objects on more than this many re-inspections. */
const MAX_RETRIES = 1000;

/**
 * Getters can make endless data so wide that a search never reaches `MAX_LEVELS`. So after this many ticks, a walk goes
 * on only through the objects that the value stores, which have an end.
 */
const TICKS_BEFORE_STORED_ONLY = 1_000_000;

/** The clock starts at 1, so 0 is free to mean this. `Infinity` would cost each visit a boxed number. */
const NOT_FAILED = 0;

const NO_DEPENDENTS: Visit[] = [];

const TOO_DEEP = createReason({
  remark: 'more than 1,000 levels deep',
  sentence: 'The value is more than 1,000 levels deep.',
  isGivenUp: true,
});

const CHANGES_WHEN_READ = createReason({
  remark: 'changing while it is read',
  sentence: 'The value changes while it is read.',
  isGivenUp: true,
});

const TOO_LARGE = createReason({
  remark: 'too large to read through getters',
  sentence: 'The value is too large to read through getters.',
  isGivenUp: true,
});

/** One object at one part of the type. */
export interface Visit {
  part: TypePart;
  value: object;
  level: number;
  /** The clock's time when the visit began. */
  foundAt: number;
  /** The clock's time when the visit failed, or `NOT_FAILED` while it is assumed to pass. */
  failedAt: number;
  /** The visits that passed on the assumption that this one does. */
  dependents: Visit[];
  /** Whether it is listed to be inspected. */
  isWaiting: boolean;
  retries: number;
}

export const isPassing = (visit: Visit): boolean => visit.failedAt === NOT_FAILED;

export class RecursiveWalk implements Walk {
  readonly memo: Memo;
  /** Why the walk was given up, if it was. None of its verdicts count after that. */
  abortReason: Reason | undefined = undefined;
  readonly #visits = new PairMap<Visit>();
  #clock = 0;
  #current: Visit | undefined;
  /** How many more visits fit on the stack. Once it has been full, all new visits wait. */
  #depthLeft: number;
  readonly #pending: Visit[] = [];
  #firstPending = 0;
  /** The visits to inspect again, by level. The deepest go first, so that a long list is searched once for all. */
  readonly #toRecheck: Visit[][] = [];

  constructor(memo: Memo, maxDepth: number) {
    this.memo = memo;
    this.#depthLeft = maxDepth;
  }

  test(part: TypePart, value: object): boolean {
    return this.testNested(part, value, 0);
  }

  /** As `test`, for an object that lies so many levels further down. */
  testNested(part: TypePart, value: object, levels: number): boolean {
    if (this.abortReason) return false;
    const dependent = this.#current;
    if (!dependent) return isPassing(this.finalVisit(part, value)) && !this.abortReason;

    const level = dependent.level + (value === dependent.value ? 0 : levels);
    const visit = this.#visits.get(part, value) ?? this.#begin(part, value, level);
    if (!isPassing(visit)) return false;
    // Most visits have one dependent, and `push` on an empty array would allocate room for many.
    if (visit.dependents === NO_DEPENDENTS) visit.dependents = [dependent];
    else visit.dependents.push(dependent);
    return true;
  }

  /** Runs the walk until no visit is waiting, so that the returned visit's verdict is no longer an assumption. */
  finalVisit(part: TypePart, value: object): Visit {
    const visit = this.#visits.get(part, value) ?? this.#begin(part, value, 1);
    let stored: Set<object> | undefined;
    while (!this.abortReason) {
      // Breadth first finds the shortest path to each object.
      const pending = this.#pending.at(this.#firstPending);
      if (pending) {
        this.#firstPending++;
        this.#inspect(pending);
        if (this.#clock - visit.foundAt > TICKS_BEFORE_STORED_ONLY) stored ??= storedObjects(value);
        if (stored && !stored.has(this.#pending.at(-1)!.value)) this.abortReason = TOO_LARGE;
      } else {
        const toRecheck = this.#takeToRecheck();
        if (!toRecheck) break;
        this.#inspectAgain(toRecheck);
      }
    }
    return visit;
  }

  #tick(): number {
    this.#clock++;
    return this.#clock;
  }

  #begin(part: TypePart, value: object, level: number): Visit {
    const foundAt = this.#tick();
    const visit: Visit = {
      part,
      value,
      level,
      foundAt,
      failedAt: NOT_FAILED,
      dependents: NO_DEPENDENTS,
      isWaiting: true,
      retries: 0,
    };
    this.#visits.set(part, value, visit);
    if (level > MAX_LEVELS) {
      this.abortReason = TOO_DEEP;
    } else if (this.#depthLeft > 0) {
      this.#depthLeft--;
      this.#inspect(visit);
      this.#depthLeft++;
    } else {
      this.#depthLeft = -Infinity;
      this.#pending.push(visit);
    }
    return visit;
  }

  #inspect(visit: Visit): void {
    const outer = this.#current;
    this.#current = visit;
    visit.isWaiting = false;
    const passes = visit.part.inspect(visit.value, this);
    this.#current = outer;
    if (passes) return;

    visit.failedAt = this.#tick();
    for (const dependent of visit.dependents) {
      if (dependent.isWaiting || !isPassing(dependent)) continue;
      dependent.isWaiting = true;
      while (this.#toRecheck.length <= dependent.level) this.#toRecheck.push([]);
      this.#toRecheck[dependent.level].push(dependent);
    }
  }

  // Counts retries, since a getter that returns a new object at each read would keep the walk going for ever.
  #inspectAgain(visit: Visit): void {
    const pendingBefore = this.#pending.length;
    this.#inspect(visit);
    if (this.#pending.length > pendingBefore) visit.retries++;
    if (visit.retries > MAX_RETRIES) this.abortReason = CHANGES_WHEN_READ;
  }

  #takeToRecheck(): Visit | undefined {
    while (this.#toRecheck.length > 0) {
      const visit = this.#toRecheck.at(-1)?.pop();
      if (visit) return visit;
      this.#toRecheck.pop();
    }
    return undefined;
  }
}

/**
 * A recursive walk as it stood when one visit failed. In a cycle every object fails through the next, and
 * only those that had failed by then lead to the cause.
 */
export class WalkSnapshot implements Walk {
  readonly memo: Memo;
  readonly recursion: RecursiveWalk;
  readonly #time: number;

  constructor(recursion: RecursiveWalk, failed: Visit) {
    this.memo = recursion.memo;
    this.recursion = recursion;
    this.#time = failed.failedAt;
  }

  test(part: TypePart, value: object): boolean {
    const visit = this.recursion.finalVisit(part, value);
    return isPassing(visit) || (visit.foundAt < this.#time && visit.failedAt >= this.#time);
  }
}
