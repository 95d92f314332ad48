import { compileFunction } from 'node:vm';
import insist from '../../src/entries/insist.js';
import library from '../../src/entries/main-callable.js';
import { transform } from '../../src/entries/transform.js';
import { outcomeOf } from './calls.js';

const MODULES = { 'typeof-args': library, 'typeof-args/insist': insist };

export const PRELUDE = `const typeofArguments = require('typeof-args'), insist = require('typeof-args/insist');
const { assertType, ofType, typed, typeofProperties, shape, optional, withMessage } = typeofArguments;
`;

export const strip = (source, options) => transform(source, { mode: 'strip', filename: 'a.js', ...options });
export const inline = (source, options) =>
  transform(source, { mode: 'inline', filename: 'a.js', ...options });

/** Runs a CommonJS program, which can call `log`. Gives what it logged, and what it returned or threw. */
export function behaviourOf(source, modules = MODULES) {
  const logged = [];
  const log = (value) => (logged.push(value), value);
  const program = compileFunction(source, ['require', 'log']);
  return { ...outcomeOf(() => program((name) => modules[name], log)), logged };
}
