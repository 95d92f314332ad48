// The sentences of a signature's message: what to change, what it must be, and what was received.
import { escaped, keyLabel, shortened } from '../match/labels.js';
import { typeName } from '../value/class-of.js';
import type { Cause } from './cause.js';

const MAX_KEY_LENGTH = 64;

/** A longer path loses its middle. The report's `path` is whole. */
const MAX_KEYS = 24;

function stepText(key: PropertyKey): string {
  if (typeof key === 'number') return `[${key}]`;
  if (typeof key === 'symbol') return escaped(keyLabel(key));
  const shown = shortened(key, MAX_KEY_LENGTH);
  if (/^[\p{L}_$][\p{L}\d_$]*$/u.test(shown)) return `.${shown}`;
  return `['${escaped(shown)}']`;
}

/** A path as a program would write it: `users[2].id`. */
function pathText(path: PropertyKey[]): string {
  if (path.length <= MAX_KEYS) return path.map(stepText).join('');
  return `${pathText(path.slice(0, MAX_KEYS / 2))}…${pathText(path.slice(-MAX_KEYS / 2))}`;
}

export const onOneLine = (text: string): string =>
  text.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space));

export function receivedText({ value, reason }: Pick<Cause, 'value' | 'reason'>): string {
  return `Received ${typeName(value)}${reason ? ` (${reason.remark})` : ''}.`;
}

/** `none` is the label of what is expected at a key that an exact shape does not know. */
const NO_VALUE_LABEL = /^(never\??|none)$/;

export const mustBeLeftOut = ({ value, description }: Cause): boolean =>
  value !== undefined && NO_VALUE_LABEL.test(description.label);

/** `name` is what the whole value goes by, if anything. */
export function causeText(cause: Cause, name = ''): string {
  const place = name === '' ? pathText(cause.path).replace(/^\./, '') : name + pathText(cause.path);
  const subject = place === '' ? 'the value' : `"${place}"`;
  // An array's item may be a group, whose parentheses say nothing here.
  const type = onOneLine(cause.description.label.trim()).replace(/^\(([^()]*)\)$/, '$1');
  const wanted = place !== '' && mustBeLeftOut(cause) ? 'left out' : type;
  const text = `${subject} must be ${wanted}. ${receivedText(cause)}`;
  return cause.hint ? `${text} ${cause.hint}` : text;
}
