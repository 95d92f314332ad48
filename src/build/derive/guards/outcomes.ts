// What a condition evaluates to for an argument of the wrong type. Such a value is assumed to fail each test that asks
// for something in particular, such as `instanceof`, a comparison, a lookup or a predicate.
import { helperName } from '../../modules/compiled.js';
import { type Call, type Node, type NodeOf, stringValue, unwrap } from '../../source/syntax.js';
import { isUndefined } from '../annotations/literals.js';
import type { ValueTest } from '../checks/check.js';
import type { Condition } from './conditions.js';
import type { Subject } from './guard.js';
import type { Subjects } from './subjects.js';

/** One value for each kind that a condition can tell apart, with the test of that kind. */
interface Sample {
  value: unknown;
  test: ValueTest;
}

const exactly = (value: undefined | null | boolean | number | string): Sample => ({
  value,
  test: { kind: 'equals', value },
});

const likeTypeof = (value: unknown): Sample => ({ value, test: { kind: 'typeof', name: typeof value } });

export const SAMPLES: Sample[] = [
  ...[undefined, null, false, 0, ''].map(exactly),
  ...[true, 1, 'a', 1n, Symbol(), () => {}].map(likeTypeof),
  { value: [], test: { kind: 'array' } },
  { value: {}, test: { kind: 'object' } },
];

/**
 * `isDue` says that the result is due to the value being wrong. It is false if valid values give that result too, as
 * when `if (value)` finds the value present.
 */
type Outcome = { result: boolean; isDue: boolean } | undefined;

const due = (result: boolean): Outcome => ({ result, isDue: true });

const presence = (isAbsent: boolean): Outcome => ({ result: isAbsent, isDue: isAbsent });

const negated = (outcome: Outcome): Outcome => outcome && { ...outcome, result: !outcome.result };

/** `decisive` is the result by which one operand settles the whole: true for `||`, and false for `&&`. */
function combined(outcomes: Outcome[], decisive: boolean): Outcome {
  const known = outcomes.filter((outcome) => outcome !== undefined);
  const deciding = known.filter(({ result }) => result === decisive);
  if (deciding.length > 0) return { result: decisive, isDue: deciding.some(({ isDue }) => isDue) };
  // An operand that is about something else may go either way.
  const isDue = known.some((outcome) => outcome.isDue);
  return isDue || known.length === outcomes.length ? { result: !decisive, isDue } : undefined;
}

/** Evaluates conditions on the assumption that one argument, or one property of it, holds a sample value. */
export class Outcomes {
  constructor(
    readonly subjects: Subjects,
    readonly subject: Subject,
    readonly value: unknown,
  ) {}

  /** `undefined` for a condition that does not depend on the subject. */
  of({ node, caseValue }: Condition): Outcome {
    return caseValue ? this.#ofEquality(node, caseValue, true) : this.#ofTest(node);
  }

  #ofTest(test: Node): Outcome {
    const node = unwrap(test);
    if (this.#isSubject(node)) return negated(presence(!this.value));
    switch (node.type) {
      case 'UnaryExpression':
        return node.operator === '!' ? negated(this.#ofTest(node.argument)) : undefined;
      case 'LogicalExpression':
        return combined([this.#ofTest(node.left), this.#ofTest(node.right)], node.operator !== '&&');
      case 'BinaryExpression':
        return this.#ofBinary(node);
      case 'CallExpression':
        return this.#ofCall(node);
      case 'MemberExpression':
        return node.computed && this.#isSubject(node.property) ? due(false) : undefined;
      default:
        return undefined;
    }
  }

  #ofEquality(left: Node, right: Node, isStrict: boolean): Outcome {
    for (const [own, other] of [
      [left, right],
      [right, left],
    ]) {
      const name = this.#is(this.subjects.ofTypeof(own)) ? stringValue(other) : undefined;
      if (name === 'undefined') return presence(this.value === undefined);
      if (name !== undefined) return due(typeof this.value === name);
      if (!this.#isSubject(own)) continue;
      const isNull = other.type === 'Literal' && other.raw === 'null';
      if (!isNull && !isUndefined(other)) return due(false);
      return presence(isStrict ? this.value === (isNull ? null : undefined) : this.#isNullish);
    }
    return undefined;
  }

  get #isNullish(): boolean {
    return this.value === undefined || this.value === null;
  }

  #is(subject: Subject | undefined): boolean {
    return subject?.index === this.subject.index && subject.key === this.subject.key;
  }

  #isSubject(node: Node): boolean {
    return this.#is(this.subjects.of(node));
  }

  #ofBinary({ left, operator, right }: NodeOf<'BinaryExpression'>): Outcome {
    if (/^[=!]==?$/.test(operator)) {
      const isEqual = this.#ofEquality(left, right, operator.length === 3);
      return operator.startsWith('!') ? negated(isEqual) : isEqual;
    }
    const isTest = /^([<>]=?|instanceof|in)$/.test(operator);
    return isTest && (this.#isSubject(left) || this.#isSubject(right)) ? due(false) : undefined;
  }

  #ofCall(call: Call): Outcome {
    if (!call.arguments.some((argument) => this.#isSubject(argument))) return undefined;
    const name = helperName(call);
    if (name === 'isArray') return due(Array.isArray(this.value));
    if (/^is(Undefined|Null|Nil)/.test(name)) return presence(this.#isNullish);
    // The global `isNaN` coerces its argument, and so is true for most wrong values. Other predicates count as false.
    return due(
      name === 'isNaN' && call.callee.type === 'Identifier' && !Number.isFinite(Number(String(this.value))),
    );
  }
}
