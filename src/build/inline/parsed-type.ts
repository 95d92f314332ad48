import type { TypeNode } from '../../expression/syntax-tree.js';
import type { Code, Fragment } from '../source/code.js';
import type { Node } from '../source/syntax.js';
import type { PropertyTest } from './container-tests.js';
import { ALWAYS_FALSE, type InlineTest } from './inline-test.js';

/** What an inline test needs of the call that it stands before. */
export interface Requirements {
  /** The expressions in the call whose values it uses. */
  operands: Node[];
  /** Conditions on the type itself. Unless they hold, it may be invalid, and the call must reach the library. */
  guards: Code[];
  /** Whether some of it is known only when the program runs. */
  hasDynamicTypes: boolean;
}

/** A type that was read from the source of a call. */
export interface ParsedType extends Requirements {
  test: InlineTest;
  /** The test to use in the `names` of `define` or `signature`, where a class includes its subclasses. */
  testInDefinition?: InlineTest;
  /** For a type that is dynamic as a whole: its name in helpers, and the test that needs no help from the library. */
  dynamic?: { variable: Fragment; standaloneTest: InlineTest };
  /** A dynamic type may turn out to be a rest. */
  mayBeRest?: boolean;
  /** The syntax tree, if the type is a string, or a string inside `withMessage`. */
  syntax?: TypeNode;
  /** The same type as a value that the library can validate at build time. A class stands for each dynamic type. */
  buildTimeType: unknown;
}

/** Something else that was read from the source, such as a list of types. */
export interface Parsed<Value> extends Requirements {
  value: Value;
}

export type NamedTypes = Parsed<Map<string, ParsedType>>;

export function mergeRequirements(parts: Requirements[]): Requirements {
  return {
    operands: parts.flatMap(({ operands }) => operands),
    guards: [...new Set(parts.flatMap(({ guards }) => guards))],
    hasDynamicTypes: parts.some(({ hasDynamicTypes }) => hasDynamicTypes),
  };
}

export function parsed<Value>(value: Value, parts: Requirements[] = []): Parsed<Value> {
  return { ...mergeRequirements(parts), value };
}

export function parsedType(buildTimeType: unknown, test: InlineTest, parts: Requirements[] = []): ParsedType {
  return { ...mergeRequirements(parts), buildTimeType, test };
}

export const buildTimeListOf = (types: ParsedType[]): unknown[] => types.map((type) => type.buildTimeType);

export const buildTimeObjectOf = ({ value }: NamedTypes): object =>
  Object.fromEntries([...value].map(([key, { buildTimeType }]) => [key, buildTimeType]));

export const propertyTestsOf = ({ value }: NamedTypes): PropertyTest[] =>
  [...value].map(([key, { test }]) => ({ key, test }));

/** Whether each is a schema or a predicate, so that no test would spare the library anything. */
export const areForLibrary = (types: ParsedType[]): boolean =>
  types.length > 0 && types.every(({ dynamic }) => dynamic?.standaloneTest === ALWAYS_FALSE);

/** A type description that the library refuses. The call is kept, and will say so when it runs. */
export class InvalidTypeError extends Error {}

/** Runs the library's own code at build time, so that it decides which types are invalid. */
export function catchInvalidType<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof TypeError || error instanceof SyntaxError ?
        new InvalidTypeError(error.message)
      : error;
  }
}
