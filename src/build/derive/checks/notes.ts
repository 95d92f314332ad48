// The notes on a parameter: messages that tell the user what its check leaves out, and why.
import { groupBy } from '../../source/collections.js';
import type { NoteReason } from '../annotations/annotation.js';
import type { OffsetNote } from '../functions/typed-parameter.js';
import { flatten } from '../types/flatten.js';
import { type ArgumentPlan, isChecked } from './argument-plan.js';
import type { UncheckedPart } from './check.js';

/** A parameter gets at most this many notes, and then one that says that there are more. */
const MAX_NOTES = 5;

const MAX_PATH = 100;

/** A type that includes `any` accepts every value on purpose, so its other members get no notes. */
function uncheckedOf({ skipReason, typedParameter, uncheckedParts }: ArgumentPlan): UncheckedPart[] {
  if (skipReason !== undefined) return [{ path: '', reason: { text: skipReason } }];
  return flatten(typedParameter.type).alternatives.some(({ kind }) => kind === 'any') ? [] : uncheckedParts;
}

function placeOf({ typedParameter: { name }, index }: ArgumentPlan, path: string): string {
  const shown = path.length > MAX_PATH ? `${path.slice(0, MAX_PATH)}…` : path;
  if (name !== undefined) return `"${name}${shown}"`;
  return `Parameter [${index}]${shown && `, at "${shown.replace(/^\./, '')}",`}`;
}

/** `plans` are those of all overloads at one position. A parameter that gets no check has one note. */
export function notesOn(plans: ArgumentPlan[], functionName: string): OffsetNote[] {
  const hasCheck = plans.some(isChecked);
  function note(plan: ArgumentPlan, path: string, { text, isMistake }: NoteReason): OffsetNote {
    const subject = `${placeOf(plan, path)}${functionName && ` of ${functionName}()`}`;
    const verdict = hasCheck ? 'is not checked in full' : 'is not checked';
    return { start: plan.typedParameter.start, text: `${subject} ${verdict}. ${text}`, isMistake };
  }

  const all = plans.flatMap((plan) => uncheckedOf(plan).map((part) => ({ plan, ...part })));
  const distinct = [...groupBy(all, ({ reason }) => reason.text).values()].map(([first]) => first);
  const parts = [
    ...distinct.filter(({ reason }) => reason.isMistake),
    ...distinct.filter(({ reason }) => !reason.isMistake),
  ];
  if (!hasCheck) return parts.slice(0, 1).map(({ plan, reason }) => note(plan, '', reason));
  const notes = parts.slice(0, MAX_NOTES).map(({ plan, path, reason }) => note(plan, path, reason));
  const further = parts.at(MAX_NOTES);
  return further ? [...notes, note(further.plan, '', { text: 'It has further parts that are not.' })] : notes;
}
