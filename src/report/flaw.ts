// Why a keyword or a list of literals refuses a value whose class is right.
import type { Description } from '../match/description.js';
import { BOXED_NUMBER, createFlaw, type Flaw, flawOf } from '../match/flaws.js';
import { isKeyword } from '../match/keywords.js';
import { descendsFromName } from '../value/class-info.js';
import { classOf } from '../value/class-of.js';

const NOT_FINITE = flawOf('number', 'not finite');
const NOT_WHOLE = flawOf('number', 'not whole');
const NEGATIVE = flawOf('number', 'negative');
const INVALID_DATE = createFlaw({ remark: 'an invalid date', sentence: 'The date is invalid.' });
const NO_CHOICE = createFlaw({ remark: 'none of the choices' });

function keywordFlaw(keyword: string, value: unknown): Flaw | undefined {
  // These two name no quality that a value could have.
  if (keyword === 'void' || keyword === 'never') return undefined;
  if (Number.isNaN(value)) return createFlaw({ remark: 'NaN', sentence: `NaN is not ${keyword}.` });
  if (keyword === 'validdate') return descendsFromName(classOf(value), 'date') ? INVALID_DATE : undefined;

  if (keyword !== 'integer' && keyword !== 'natural' && keyword !== 'finite') return undefined;
  if (classOf(value).id !== 'Number') return undefined;
  if (typeof value !== 'number') return BOXED_NUMBER;
  if (!Number.isFinite(value)) return NOT_FINITE;
  return Number.isInteger(value) ? NEGATIVE : NOT_WHOLE;
}

export function findFlaw(value: unknown, { names, phrase, choices }: Description): Flaw | undefined {
  const wasWrittenAsText = phrase !== undefined;
  for (const name of names) {
    const flaw = wasWrittenAsText && isKeyword(name) ? keywordFlaw(name, value) : undefined;
    if (flaw) return flaw;
  }
  return choices.some((choice) => classOf(choice).id === classOf(value).id) ? NO_CHOICE : undefined;
}
