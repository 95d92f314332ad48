export { typeofArguments as default, typeofArguments } from './api/typeof-arguments.js';
export { assertType } from './api/assert-type.js';
export { bindArguments } from './api/bind-arguments.js';
export { ofType } from './api/of-type.js';
export { typed } from './api/typed.js';
export { typeofProperties } from './api/typeof-properties.js';
export { anyOf, arrayOf, instanceOf, oneOf, optional, rest, shape, where } from './match/builders.js';

export type { BindOptions } from './api/bind-arguments.js';
export type { Passed } from './api/narrow.js';
export type { TypedOptions } from './api/typed.js';
export type { Infer } from './match/infer.js';
export type { BuiltType, Type } from './match/type.js';
export type { PropertyReport, Report } from './report/report.js';
