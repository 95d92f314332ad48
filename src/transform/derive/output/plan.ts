// The signature that one function gets, and what is left of its annotations.
import { signature } from '../../../api/define.js';
import type { Doubt } from '../annotations/annotation.js';
import type { Importer } from '../declarations/importer.js';
import { isName } from '../functions/function-name.js';
import { completeOverloads, slotAt } from '../functions/overloads.js';
import type { Annotated, Finding } from '../functions/slot.js';
import type { ArgumentAccess } from './argument-access.js';
import type { Names } from './names.js';
import { type PrintedSlot, SlotPrinter, uncheckedSlot } from './printed-slot.js';

export interface Plan {
  /** `undefined` where there is nothing to check. */
  signature: { text: string; names: Names } | undefined;
  /** The positions that are checked. */
  checked: number[];
  kept: number;
  findings: Finding[];
}

const isChecked = (printed: PrintedSlot | undefined): boolean => printed?.text !== undefined;

/** Whether the first takes every call that the second does, as far as their texts show. */
function includes(wide: PrintedSlot[], narrow: PrintedSlot[]): boolean {
  return Array.from({ length: Math.max(wide.length, narrow.length) }).every((_, index) => {
    const [first, second] = [slotAt(wide, index), slotAt(narrow, index)];
    if (!isChecked(first)) return true;
    const isAsLong = (first!.arity === 'rest') === (second?.arity === 'rest');
    return (
      first!.text === second?.text &&
      isAsLong &&
      (first!.arity !== 'required' || second!.arity === 'required')
    );
  });
}

function withoutIncluded(overloads: PrintedSlot[][]): PrintedSlot[][] {
  return overloads.filter(
    (overload, position) =>
      !overloads.some(
        (other, at) =>
          at !== position && includes(other, overload) && (at < position || !includes(overload, other)),
      ),
  );
}

function printOverload(name: string, slots: PrintedSlot[]): string {
  const taken = new Set<string>();
  const parameters = slots.map(({ slot, arity, text = 'unknown' }, index) => {
    let label =
      slot.name !== undefined && isName(slot.name) && slot.name !== 'this' ? slot.name : `argument${index}`;
    while (taken.has(label)) label += '_';
    taken.add(label);
    return arity === 'rest' ?
        `...${label}: ${text}[]`
      : `${label}${arity === 'optional' ? '?' : ''}: ${text}`;
  });
  return `${name}(${parameters.join(', ')})`;
}

function printSignature(name: string, overloads: PrintedSlot[][]): string {
  if (overloads.length > 1) return overloads.map((slots) => printOverload(name, slots)).join('; ');
  const [slots] = overloads;
  return printOverload(name, slots.slice(0, slots.map(isChecked).lastIndexOf(true) + 1));
}

/** The library's objection to a signature, such as that it is too long. */
function refusalOf(text: string, { texts, tests }: Names): string | undefined {
  const classes = [...tests.keys()].map((name) => [name, Object]);
  try {
    signature(text, Object.fromEntries([...texts, ...classes]));
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return `Its types make no signature: ${error.message}`;
    throw error;
  }
}

function describe(name: string, { slot, text, path = '' }: PrintedSlot, index: number): string {
  const place = `"${slot.name ?? `argument${index}`}${text === undefined ? '' : path}"`;
  return `${place}${name === '' ? '' : ` of ${name}()`}`;
}

/** Of the overloads' slots at one position, the one that a note is about. */
function slotToExplain(slots: PrintedSlot[], isCovered: boolean): PrintedSlot | undefined {
  const doubtful = slots.filter((slot) => slot.doubt && (isCovered || !isChecked(slot)));
  return (
    doubtful.find(({ doubt }) => doubt!.isFault) ??
    doubtful[0] ??
    (isCovered ? undefined : slots.find(isChecked))
  );
}

function whyNotWhole(slot: PrintedSlot, isCovered: boolean, refusal: string | undefined): Doubt {
  if (isCovered || !isChecked(slot)) return slot.doubt!;
  return { reason: refusal ?? 'Another overload takes any value in its place.' };
}

interface Subject {
  name: string;
  annotated: Annotated;
  access: ArgumentAccess;
  /** Why it can have no check at all. */
  obstacle: string | undefined;
}

export function planFunction({ name, annotated, access, obstacle }: Subject, importer: Importer): Plan {
  const printer = new SlotPrinter(importer);
  const all = completeOverloads(annotated).map((slots) =>
    slots.map((slot, index) => {
      const printed = printer.print(slot, access.literalDefault(index));
      const reason = isChecked(printed) ? access.whyUnreadable(index, slot.arity === 'rest') : undefined;
      return reason ? uncheckedSlot(slot, { reason }) : printed;
    }),
  );
  const overloads = withoutIncluded(all);
  const text = printSignature(name, overloads);
  const refusal = overloads.flat().some(isChecked) ? (obstacle ?? refusalOf(text, printer.names)) : undefined;

  const plan: Plan = { signature: undefined, checked: [], kept: 0, findings: [...annotated.findings] };
  for (let index = 0; all.some(({ length }) => index < length); index++) {
    const isCovered = !refusal && overloads.some((slots) => isChecked(slots[index]));
    const subject = slotToExplain(
      all.flatMap((slots) => slots[index] ?? []),
      isCovered,
    );
    if (isCovered) plan.checked.push(index);
    if (!subject) continue;

    const { reason, isFault } = whyNotWhole(subject, isCovered, refusal);
    const verdict = isCovered ? 'is not checked in full' : 'is not checked';
    plan.findings.push({
      start: subject.slot.start,
      reason: `${describe(name, subject, index)} ${verdict}. ${reason}`,
      isFault,
    });
    if (!isCovered) plan.kept++;
  }
  if (plan.checked.length > 0) plan.signature = { text, names: printer.names };
  return plan;
}
