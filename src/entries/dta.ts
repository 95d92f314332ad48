export { default } from '../compat/dta.js';
export type { Params, Translator } from '../compat/dta.js';
