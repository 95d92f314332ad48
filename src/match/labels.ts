// Types and keys as messages show them.
import type { Description } from './description.js';

/** The text of a type, or for a built one, what puts it together after a failure. */
export type Label = string | (() => string);

export const labelText = (label: Label): string => (typeof label === 'string' ? label : label());

export const shortened = (text: string, maxLength: number): string =>
  text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;

const MAX_LABEL_LENGTH = 1000;

/** For the label of a built type, which holds those of its parts and so could double at each level. */
export const cutLabel = (label: string): string => shortened(label, MAX_LABEL_LENGTH);

export const unionLabel = (members: Description[]): string =>
  [...new Set(members.map(({ label }) => label))].join('|');

export const keyLabel = (key: string | symbol): string =>
  typeof key === 'symbol' ? `[${key.description ?? 'symbol'}]` : key;

/** A key comes from the value, and must not start a line of a log or steer a terminal. */
export const escaped = (key: string): string => JSON.stringify(key).slice(1, -1);
