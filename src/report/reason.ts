// Why a keyword or a list of literals refuses a value whose class is right.
import type { Description } from '../match/description.js';
import { isKeyword } from '../match/keywords.js';
import { BOXED_NUMBER, createReason, type Reason, reasonOf } from '../match/reasons.js';
import { descendsFromName } from '../value/class-info.js';
import { classOf } from '../value/class-of.js';

const NOT_FINITE = reasonOf('number', 'not finite');
const NOT_WHOLE = reasonOf('number', 'not whole');
const NEGATIVE = reasonOf('number', 'negative');
const INVALID_DATE = createReason({ remark: 'an invalid date', sentence: 'The date is invalid.' });
const NO_CHOICE = createReason({ remark: 'none of the choices' });

function keywordReason(keyword: string, value: unknown): Reason | undefined {
  // These two name no quality that a value could have.
  if (keyword === 'void' || keyword === 'never') return undefined;
  if (Number.isNaN(value)) return createReason({ remark: 'NaN', sentence: `NaN is not ${keyword}.` });
  if (keyword === 'validdate') return descendsFromName(classOf(value), 'date') ? INVALID_DATE : undefined;

  if (keyword !== 'integer' && keyword !== 'natural' && keyword !== 'finite') return undefined;
  if (classOf(value).id !== 'Number') return undefined;
  if (typeof value !== 'number') return BOXED_NUMBER;
  if (!Number.isFinite(value)) return NOT_FINITE;
  return Number.isInteger(value) ? NEGATIVE : NOT_WHOLE;
}

export function findReason(value: unknown, { names, phrase, choices }: Description): Reason | undefined {
  const wasWrittenAsText = phrase !== undefined;
  for (const name of names) {
    const reason = wasWrittenAsText && isKeyword(name) ? keywordReason(name, value) : undefined;
    if (reason) return reason;
  }
  return choices.some((choice) => classOf(choice).id === classOf(value).id) ? NO_CHOICE : undefined;
}
