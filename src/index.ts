// The builders come first and the checks after them. A bundle keeps this order, and gzip does better when similar code
// is close together.
export { define, signature } from './api/define.js';
export { anyOf, arrayOf, instanceOf, oneOf, optional, rest, shape, where } from './api/builders.js';
export { withMessage } from './api/with-message.js';
export { ofType } from './api/of-type.js';
export { assertType } from './api/assert-type.js';
export { typeofProperties } from './api/typeof-properties.js';
export { typeofArguments as default, typeofArguments } from './api/typeof-arguments.js';
export { checkAll } from './api/check-all.js';
export { typed } from './api/typed.js';
export { bindArguments } from './api/bind-arguments.js';

export type { BindOptions } from './api/bind-arguments.js';
export type { TypedOptions } from './api/typed.js';
export type { MessageReport } from './api/with-message.js';
export type { Definition, Signature } from './infer/defined.js';
export type { Infer } from './infer/infer.js';
export type { BuiltType, Type } from './infer/type.js';
export type { SchemaIssue } from './match/standard-schema.js';
export type { PropertyReport, Report } from './report/fields.js';

// The compiler writes these into the declarations of users' own functions.
export type { NoNames } from './infer/defined.js';
export type { ArityOf, Certain, FallbackOf, InstanceOf } from './infer/infer.js';
export type { Passed } from './infer/narrow.js';
export type { InferParameters } from './infer/parameters.js';
export type { CertainShape, ShapeProperties } from './infer/shape.js';
