// Where the annotation of a checked parameter is, for a warning and for an audit.
import type { AuditedParameter, CheckedParameter } from '../../options/results.js';
import { getOrCompute } from '../../source/collections.js';
import { hashOf } from '../../source/hash.js';
import { typeLabelOf } from '../types/labels.js';
import type { ArgumentPlan, FunctionPlan } from './function-plan.js';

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

export function auditedParametersOf({ name, overloads }: FunctionPlan): AuditedParameter[] {
  const firstIds = new Map<number, string>();
  return overloads
    .flatMap((overload) => overload.arguments)
    .map((plan) => {
      const parameter = checkedParameter(plan, name);
      return { ...parameter, firstId: getOrCompute(firstIds, plan.index, () => parameter.id) };
    });
}
