// The check that one argument gets, and how a warning or an audit names its annotation.
import type { AuditedParameter, CheckedParameter } from '../../options/results.js';
import { getOrCompute } from '../../source/collections.js';
import { hashOf } from '../../source/hash.js';
import type { Module } from '../declarations/module.js';
import type { ArgumentSource } from '../functions/argument-access.js';
import type { TypedParameter } from '../functions/typed-parameter.js';
import { typeLabelOf } from '../types/labels.js';
import type { Expectation, UncheckedPart } from './check.js';

export interface ArgumentPlan {
  typedParameter: TypedParameter;
  /** The file that holds the annotation. */
  module: Module;
  index: number;
  access: ArgumentSource;
  /** For a rest parameter, this describes the whole list. */
  expectation: Expectation;
  /**
   * Whether the tests accept exactly the compiler's type. If not, TypeScript output must hide the value's type from
   * them, or the compiler would narrow the parameter for the rest of the body.
   */
  matchesCompilerType: boolean;
  /** The unchecked parts of the argument, at every depth. */
  uncheckedParts: UncheckedPart[];
  /** Why the argument gets no check, although its type could be checked. */
  skipReason: string | undefined;
}

export const isChecked = ({ expectation, skipReason }: ArgumentPlan): boolean =>
  !expectation.acceptsAll && skipReason === undefined;

export const parameterName = (name: string | undefined, index: number): string => name ?? `[${index}]`;

export function checkedParameter(plan: ArgumentPlan, functionName: string): CheckedParameter {
  const { module, typedParameter, index, expectation } = plan;
  const place = {
    file: module.path ?? module.file.filename,
    ...module.positionOf(typedParameter.start),
    function: functionName,
    parameter: parameterName(typedParameter.name, index),
  };
  const declared = typedParameter.arity === 'rest' ? typeLabelOf(typedParameter.type) : expectation.label;
  return { id: hashOf(JSON.stringify([place, declared]), 12), ...place, declared };
}

/** `plans` are those of all the overloads of one function. */
export function auditedParameters(plans: ArgumentPlan[], functionName: string): AuditedParameter[] {
  const firstIds = new Map<number, string>();
  return plans.map((plan) => {
    const parameter = checkedParameter(plan, functionName);
    return { ...parameter, firstId: getOrCompute(firstIds, plan.index, () => parameter.id) };
  });
}
