import { parseSignature } from '../expression/signatures.js';
import { expressionMatcher, type NameScope } from './from-syntax.js';
import type { Matcher } from './matcher.js';

export interface CompiledOverload {
  text: string;
  functionName: string;
  parameterNames: string[];
  parameters: Matcher[];
  /** The parameters before the rest. */
  fixed: Matcher[];
  rest: Matcher | undefined;
  result: Matcher | undefined;
  /** An object with a key for each parameter, which `bindArguments` makes on first use and copies for each result. */
  template: object | undefined;
}

export interface CompiledSignature {
  overloads: CompiledOverload[];
  /** How many arguments the longest overload takes. */
  maxParameters: number;
}

type OverloadFields = Omit<CompiledOverload, 'fixed' | 'rest' | 'template'>;

function overloadOf(fields: OverloadFields): CompiledOverload {
  const { parameters } = fields;
  const rest = parameters.find(({ arity }) => arity === 'rest');
  const fixed = rest ? parameters.slice(0, -1) : parameters;
  // With the spread first, V8 gives each overload a hidden class of its own, and every read of one is slow.
  return { fixed, rest, template: undefined, ...fields };
}

export function signatureOf(fields: OverloadFields[]): CompiledSignature {
  const overloads = fields.map(overloadOf);
  const lengths = overloads.map(({ fixed, rest }) => (rest ? Infinity : fixed.length));
  return { overloads, maxParameters: Math.max(...lengths) };
}

export function compileSignature(source: string, scope: NameScope): CompiledSignature {
  const nodes = parseSignature(source, scope.definedNames);
  // An overload with no name takes that of the first named one.
  const defaultName = nodes.find(({ name }) => name !== '')?.name ?? '';
  const overloads = nodes.map(({ text, name, parameters, result }) => ({
    text,
    functionName: name || defaultName,
    parameterNames: parameters.map((parameter) => parameter.name),
    parameters: parameters.map(({ value, arity }) => expressionMatcher(value, arity, scope)),
    result: result && expressionMatcher(result, 'required', scope),
  }));
  return signatureOf(overloads);
}
