import { tokenize } from '../expression/tokenizer.js';
import type { CheckedDefinition, CheckedNames, CheckedSignature } from '../infer/checked.js';
import type { Definition, NoNames, Signature } from '../infer/defined.js';
import type { TypeMap } from '../infer/type.js';
import { isBuilt } from '../match/brand.js';
import { Definitions } from '../match/definitions.js';
import { compileSignature } from '../match/signature.js';
import { assertUsage } from '../match/usage-error.js';
import { typeName } from '../value/class-of.js';
import { toSignature, toType } from './built-type.js';

function isName(key: string): boolean {
  const [{ type, text }] = tokenize(key);
  return type === 'name' && text === key && key !== 'this';
}

function readNames(names: object, caller: string): Definitions {
  assertUsage(typeName(names) === 'Object' && !isBuilt(names), caller, 'an object of types as its names');
  const entries = Object.entries(names);
  for (const [key] of entries) {
    assertUsage(isName(key), caller, `names that a type can use, and "${key}" is none`);
  }
  return new Definitions(entries);
}

/**
 * A type from an expression, in which each of `names` stands for a type and `this` for the whole. As in TypeScript,
 * a class includes its subclasses.
 * @example define('{ owner: User, children: this[] }', { User })
 */
/* @__NO_SIDE_EFFECTS__ */
function defineType<const Text extends string, const Names extends TypeMap = NoNames>(
  expression: CheckedDefinition<Text, Names>,
  names?: CheckedNames<Names>,
): Definition<Text, Names> {
  assertUsage(typeof expression === 'string', 'define', 'an expression');
  const given = names ?? {};
  const definitions = readNames(given, 'define');
  const matcher = definitions.define(expression);
  return toType(matcher, Object.values(given), definitions.depth + 1);
}

// In CommonJS, webpack takes a top-level function of this name for AMD's `define`, and fails the build.
export { defineType as define };

/**
 * A signature in which each of `names` stands for a type.
 * @example typed(signature('save(user: User): Promise<void>', { User }), async (user) => {})
 */
/* @__NO_SIDE_EFFECTS__ */
export function signature<const Text extends string, const Names extends TypeMap = NoNames>(
  text: CheckedSignature<Text, Names>,
  names?: CheckedNames<Names>,
): Signature<Text, Names> {
  assertUsage(typeof text === 'string', 'signature', 'a string');
  const scope = readNames(names ?? {}, 'signature').signatureScope();
  return toSignature(compileSignature(text, scope), text);
}
