import type { ArgumentList } from './types/api/argument-list.js';
import {
  anyOf,
  arrayOf,
  assertType,
  bindArguments,
  checkAll,
  define,
  instanceOf,
  ofType,
  oneOf,
  optional,
  rest,
  shape,
  signature,
  typed,
  typeofProperties,
  where,
  withMessage,
  ArityOf,
  BindOptions,
  BuiltType,
  Certain,
  CertainShape,
  Definition,
  FallbackOf,
  Infer,
  InferParameters,
  InstanceOf,
  MessageReport,
  NoNames,
  Passed,
  PropertyReport,
  Report,
  SchemaIssue,
  ShapeProperties,
  Signature,
  Type,
  TypedOptions,
} from './types/index.js';
import type { CheckedEither, CheckedList, CheckedSignature } from './types/infer/checked.js';
import type { AnySignature } from './types/infer/defined.js';
import type { TypeList } from './types/infer/type.js';

// The types of `require('typeof-args')`. A user's emitted declarations must be able to name our types, so the namespace
// re-exports them instead of aliasing them. It cannot re-export a whole module, so each export is listed. A namespace
// with re-exports merges with a function declaration but not with a constant, so the overloads are repeated here.

/**
 * Checks a function's arguments against a signature. At the first bad one it throws, or calls `callback` and returns
 * `false`.
 * @example
 * function listen(port, options) {
 *   typeofArguments(arguments, 'listen(port: 1 <= integer <= 65535, options?: { host?: string })');
 * }
 */
declare function typeofArguments<const Given extends AnySignature>(
  args: ArgumentList,
  expected: CheckedSignature<Given>,
  callback?: (report: Report) => unknown,
): boolean;
/**
 * Checks a function's arguments. At the first bad one it throws, or calls `callback` and returns `false`.
 * @example
 * function greet(name, age) {
 *   typeofArguments(arguments, ['string', 'number|null']);
 * }
 */
declare function typeofArguments<const Types extends TypeList>(
  args: ArgumentList,
  expected: CheckedList<Types>,
  callback?: (report: Report) => unknown,
): boolean;
// When no overload fits, the compiler may show only the last one's error, so this overload takes every form.
declare function typeofArguments<const Given extends AnySignature | TypeList>(
  args: ArgumentList,
  expected: CheckedEither<Given>,
  callback?: (report: Report) => unknown,
): boolean;

declare namespace typeofArguments {
  export {
    typeofArguments as default,
    typeofArguments,
    anyOf,
    arrayOf,
    assertType,
    bindArguments,
    checkAll,
    define,
    instanceOf,
    ofType,
    oneOf,
    optional,
    rest,
    shape,
    signature,
    typed,
    typeofProperties,
    where,
    withMessage,
    ArityOf,
    BindOptions,
    BuiltType,
    Certain,
    CertainShape,
    Definition,
    FallbackOf,
    Infer,
    InferParameters,
    InstanceOf,
    MessageReport,
    NoNames,
    Passed,
    PropertyReport,
    Report,
    SchemaIssue,
    ShapeProperties,
    Signature,
    Type,
    TypedOptions,
  };
}

export = typeofArguments;
