// A compiled signature.
import { parseSignature } from '../expression/signatures.js';
import type { Member } from '../expression/syntax-tree.js';
import { expressionMatcher, type NameScope } from './from-syntax.js';
import type { Matcher } from './matcher.js';

export interface CompiledOverload {
  text: string;
  functionName: string;
  parameterNames: string[];
  parameters: Matcher[];
  /** The parameters but for a rest. */
  fixed: Matcher[];
  rest: Matcher | undefined;
  result: Matcher | undefined;
  /** What `bindArguments` copies and fills in, from its first call on: an object with a key for each name. */
  template: object | undefined;
}

export interface CompiledSignature {
  overloads: CompiledOverload[];
  /** How many arguments the longest overload takes. */
  maxParameters: number;
}

export function overloadOf(fields: Omit<CompiledOverload, 'fixed' | 'rest' | 'template'>): CompiledOverload {
  const { parameters } = fields;
  const rest = parameters.find(({ arity }) => arity === 'rest');
  const fixed = rest ? parameters.slice(0, -1) : parameters;
  // With the spread first, V8 gives each overload a hidden class of its own, and every read of one is slow.
  return { fixed, rest, template: undefined, ...fields };
}

export function signatureOf(overloads: CompiledOverload[]): CompiledSignature {
  const lengths = overloads.map(({ fixed, rest }) => (rest ? Infinity : fixed.length));
  return { overloads, maxParameters: Math.max(...lengths) };
}

export const parameterMatcher = ({ value, arity }: Member, scope: NameScope): Matcher =>
  expressionMatcher(value, arity, scope);

export function compileSignature(
  source: string,
  scope: NameScope,
  compileParameter = parameterMatcher,
): CompiledSignature {
  const nodes = parseSignature(source, scope.definedNames);
  // It is enough to name one overload.
  const defaultName = nodes.find(({ name }) => name !== '')?.name ?? '';
  const overloads = nodes.map(({ text, name, parameters, result }) =>
    overloadOf({
      text,
      functionName: name || defaultName,
      parameterNames: parameters.map((parameter) => parameter.name),
      parameters: parameters.map((parameter) => compileParameter(parameter, scope)),
      result: result && expressionMatcher(result, 'required', scope),
    }),
  );
  return signatureOf(overloads);
}
