// Classes, object literals and `new`.
import type { AccessorProperty, Class, MethodDefinition, PropertyDefinition } from 'oxc-parser';
import { isClass, isConstructorMember, type NodeOf } from '../../source/syntax.js';
import { type FunctionNode, isAccessor, isImplementation } from '../functions/find-functions.js';
import { closureOf, runFunction } from './calls.js';
import { mergeValues } from './cell.js';
import type { Evaluation } from './evaluation.js';
import { evaluate, evaluateKey } from './expressions.js';
import { copyProperties, defineGetter, defineSetter, writeComputed, writeKeys } from './properties.js';
import { execute } from './statements.js';
import {
  type Frame,
  type Invocation,
  invoke,
  objectsIn,
  ObjectValue,
  readKey,
  type Values,
} from './values.js';
import { declareVariable, innerFrame } from './variables.js';

type ClassMember = MethodDefinition | PropertyDefinition | AccessorProperty;
export type Member = NodeOf<'Property'> | ClassMember;

function defineMember(holder: ObjectValue, member: Member, frame: Frame): void {
  const { evaluation, module } = frame;
  const keys = evaluateKey(member.key, member.computed, frame);
  const kind = 'kind' in member ? member.kind : 'init';
  const values = member.value ? evaluate(member.value, frame) : [];
  for (const key of keys) {
    holder.definitions.set(key, { module, node: member });
    if (kind === 'get') defineGetter(holder, key, values, evaluation);
    if (kind === 'set') defineSetter(holder, key, values, evaluation);
    if (isAccessor(member)) holder.setters.set(key, [closureOf(member, frame)]);
  }
  const write = member.computed ? writeComputed : writeKeys;
  if (kind !== 'get' && kind !== 'set') write([holder], keys, values, evaluation);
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

/** The members that exist at run time, which excludes overload signatures and `declare` fields. */
const membersOf = ({ body }: Class): ClassMember[] =>
  body.body.flatMap((member): ClassMember | [] => {
    if (member.type === 'MethodDefinition') return isImplementation(member.value) ? member : [];
    return (member.type === 'PropertyDefinition' || isAccessor(member)) && !member.declare ? member : [];
  });

export function evaluateClass(node: Class, outer: Frame): ObjectValue {
  const constructor = closureOf(node, outer);
  const parents = node.superClass ? evaluate(node.superClass, outer) : [];
  const prototype = new ObjectValue(objectsIn(readKey(parents, 'prototype')));
  constructor.prototypes.unshift(...objectsIn(parents));
  constructor.write('prototype', [prototype]);
  // A declaration has two variables: one inside the class, and one around it.
  for (const variable of outer.module.scopes.declaredBy(node)) {
    declareVariable(variable, [constructor], outer);
  }

  const frame = { ...innerFrame(outer, node), receiver: [constructor] };
  for (const member of membersOf(node)) {
    if (member.static) defineMember(constructor, member, frame);
    else if (member.type === 'MethodDefinition' && !isConstructorMember(member)) {
      defineMember(prototype, member, frame);
    }
  }
  for (const block of node.body.body) if (block.type === 'StaticBlock') execute(block, frame);
  return constructor;
}

export const constructorIn = (node: Class): FunctionNode | undefined =>
  membersOf(node).find(isConstructorMember)?.value as FunctionNode | undefined;

/** Runs a constructor on the object in `receiver`. */
export function initialize(constructors: Values, invocation: Invocation, evaluation: Evaluation): Values {
  return evaluation.forAlternatives(objectsIn(constructors), (constructor) => {
    const { closure, prototypes: parents } = constructor;
    if (!closure || !isClass(closure.node)) return closure && runFunction(constructor, invocation);
    const { node, frame: outer } = closure;
    return evaluation.enter(closure, undefined, () => {
      const own = constructorIn(node);
      if (!own) initialize(parents, invocation, evaluation);
      const frame = { ...innerFrame(outer, node), receiver: invocation.receiver };
      for (const field of membersOf(node).filter(
        (each) => each.type !== 'MethodDefinition' && !each.static,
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
    const builtIns = objectsIn(constructors).filter(({ run, closure }) => run && !closure);
    return invoke(builtIns, { receiver: [], args }, evaluation);
  }
  const receiver = [new ObjectValue(prototypes)];
  return mergeValues([objectsIn(initialize(constructors, { receiver, args }, evaluation)), receiver]);
}
