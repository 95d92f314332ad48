// Types and keys as messages show them.
import type { Description } from './description.js';

/** A type as text. A built type gives a function instead, so that its text is made only after a failure. */
export type Label = string | (() => string);

export const labelText = (label: Label): string => (typeof label === 'string' ? label : label());

export const shortened = (text: string, maxLength: number): string =>
  text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;

const MAX_LABEL_LENGTH = 1000;

/** Truncates a built type's label, which includes the labels of its parts and so could double at each level. */
export const cutLabel = (label: string): string => shortened(label, MAX_LABEL_LENGTH);

export const unionLabel = (members: Description[]): string =>
  [...new Set(members.map(({ label }) => label))].join('|');

export const keyLabel = (key: string | symbol): string =>
  typeof key === 'symbol' ? `[${key.description ?? 'symbol'}]` : key;

/** Escapes control characters. A key is untrusted, and must not forge a log line or send a terminal escape code. */
export const escaped = (key: string): string => JSON.stringify(key).slice(1, -1);
