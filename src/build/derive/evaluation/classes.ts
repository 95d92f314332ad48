// Classes, object literals and `new`.
import type { AccessorProperty, Class, MethodDefinition, PropertyDefinition } from 'oxc-parser';
import { isConstructorMember, type NodeOf } from '../../source/syntax.js';
import { isClass } from '../declarations/classes.js';
import { type FunctionNode, isAccessor, isImplementation } from '../functions/find-functions.js';
import { closureOf, invoke, runFunction } from './calls.js';
import type { Evaluation } from './evaluation.js';
import { evaluate, evaluateKey } from './expressions.js';
import type { Frame } from './frame.js';
import { copyProperties, defineAccessor, writeKeys } from './properties.js';
import { execute } from './statements.js';
import {
  type Invocation,
  mergeValues,
  NO_BRANCH,
  objectsIn,
  ObjectValue,
  readKey,
  type Values,
} from './values.js';

export type Member = NodeOf<'Property'> | MethodDefinition | PropertyDefinition | AccessorProperty;

function defineMember(holder: ObjectValue, member: Member, frame: Frame): void {
  const { evaluation, module } = frame;
  const keys = evaluateKey(member.key, member.computed, frame);
  const kind = 'kind' in member ? member.kind : 'init';
  const values = member.value ? evaluate(member.value, frame) : [];
  for (const key of keys) holder.definitions.set(key, { module, node: member });
  if (kind === 'get' || kind === 'set') {
    for (const key of keys) defineAccessor(holder, key, { [kind]: values }, evaluation);
    return;
  }
  if (isAccessor(member)) for (const key of keys) holder.setters.set(key, [closureOf(member, frame)]);
  writeKeys([holder], keys, values, member.computed, evaluation);
}

export function evaluateObject(literal: NodeOf<'ObjectExpression'>, frame: Frame): ObjectValue {
  const object = new ObjectValue();
  object.literal = literal;
  for (const entry of literal.properties) {
    if (entry.type === 'Property') defineMember(object, entry, frame);
    else copyProperties([object], evaluate(entry.argument, frame), frame.evaluation);
  }
  object.prototypes = objectsIn(object.read('__proto__'));
  return object;
}

/** An overload and a field with `declare` make nothing. */
const membersOf = ({ body }: Class): Member[] =>
  body.body.flatMap((member): Member | [] => {
    if (member.type === 'MethodDefinition') return isImplementation(member.value) ? member : [];
    return (member.type === 'PropertyDefinition' || isAccessor(member)) && !member.declare ? member : [];
  });

const isStatic = (member: Member): boolean => 'static' in member && member.static;

export function evaluateClass(node: Class, outer: Frame): ObjectValue {
  const constructor = closureOf(node, outer);
  const parents = node.superClass ? evaluate(node.superClass, outer) : [];
  const prototype = new ObjectValue(objectsIn(readKey(parents, 'prototype')));
  constructor.prototypes.unshift(...objectsIn(parents));
  constructor.write('prototype', [prototype], NO_BRANCH);
  // A declaration has two variables: one inside the class, and one around it.
  for (const variable of outer.module.scopes.declaredBy(node)) outer.declare(variable, [constructor]);

  const frame = outer.inner(node, { this: [constructor] });
  for (const member of membersOf(node)) {
    if (isStatic(member)) defineMember(constructor, member, frame);
    else if (member.type === 'MethodDefinition' && !isConstructorMember(member)) {
      defineMember(prototype, member, frame);
    }
  }
  for (const block of node.body.body) if (block.type === 'StaticBlock') execute(block, frame);
  return constructor;
}

export const constructorIn = ({ body }: Class): FunctionNode | undefined =>
  body.body
    .flatMap((member) =>
      member.type === 'MethodDefinition' && isConstructorMember(member) ? member.value : [],
    )
    .find(isImplementation);

/** Runs a constructor on the object in `receiver`. */
export function initialize(constructors: Values, invocation: Invocation, evaluation: Evaluation): Values {
  return evaluation.forAlternatives(objectsIn(constructors), (constructor) => {
    const { closure, prototypes: parents } = constructor;
    if (!closure || !isClass(closure.node)) return closure && runFunction(constructor, invocation);
    const { node, frame: outer } = closure;
    return evaluation.enter(closure, undefined, () => {
      const own = constructorIn(node);
      if (!own) initialize(parents, invocation, evaluation);
      const frame = outer.inner(node, { this: invocation.receiver });
      for (const field of membersOf(node).filter(
        (member) => member.type !== 'MethodDefinition' && !isStatic(member),
      )) {
        for (const instance of objectsIn(invocation.receiver)) defineMember(instance, field, frame);
      }
      return own ? runFunction(closureOf(own, outer), invocation, parents) : [];
    });
  });
}

export function construct(constructors: Values, args: Values[], evaluation: Evaluation): Values {
  const prototypes = objectsIn(readKey(constructors, 'prototype'));
  if (prototypes.length === 0) {
    const builtIns = objectsIn(constructors).filter(({ builtIn }) => builtIn);
    return invoke(builtIns, { receiver: [], args }, evaluation);
  }
  const receiver = [new ObjectValue(prototypes)];
  return mergeValues([objectsIn(initialize(constructors, { receiver, args }, evaluation)), receiver]);
}
