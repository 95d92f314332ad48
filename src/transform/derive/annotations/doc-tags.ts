// The parts of one JSDoc tag.
import { loadPeer } from '../../source/peers.js';
import type { RawTag } from './doc-comments.js';

export interface Tag {
  /** Empty where it has none, as is `name`. */
  type: string;
  name: string;
  isOptional: boolean;
  /** The text after `=` in `[name=…]`. */
  fallback: string | undefined;
  description: string;
  /** Why it does not parse. */
  problem: string | undefined;
  start: number;
}

export const PARAMETER_TAGS = ['param', 'arg', 'argument'];

/** A tag's text after its kind, with no margin. */
export const bodyOf = ({ kind, text }: RawTag): string =>
  text
    .slice(kind.length + 1)
    .replace(/\n[ \t]*\*/g, '\n')
    .trim();

function parseBody(body: string, start: number): Tag {
  const { parse } = loadPeer('comment-parser');
  // The margin keeps a line that starts with the type `*` whole.
  const [block] = parse(`/** @tag ${body.replace(/\r?\n/g, '\n * ')} */`, { spacing: 'preserve' });
  const [{ type, name, optional, default: fallback, description, problems }] = block.tags;
  return { type, name, isOptional: optional, fallback, description, problem: problems[0]?.message, start };
}

export function parseTag(raw: RawTag): Tag {
  const tag = parseBody(bodyOf(raw), raw.start);
  if (tag.type !== '' || !/^\{(?!@)/.test(tag.description)) return tag;
  // The type may follow the name.
  const { type, problem } = parseBody(tag.description, raw.start);
  return { ...tag, type, problem };
}
