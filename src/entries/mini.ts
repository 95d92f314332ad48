export { typeofArguments as default, typeofArguments } from '../api/mini.js';
export type { Report } from '../report/fields.js';
