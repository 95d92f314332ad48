// The type and the name in the text of a tag.
import { parse, tokenizers } from 'comment-parser';

interface TagType {
  /** Empty where it has none. */
  type: string;
  /** Why it does not parse. */
  problem: string | undefined;
}

interface TagName {
  /** Empty where it has none. */
  name: string;
  isOptional: boolean;
  isRest: boolean;
  /** The text after `=` in `[name=…]`. */
  defaultValue: string | undefined;
}

export type TagParts = TagType & TagName;

/** A part, and the text that follows it. */
type Leading<Part> = Part & { after: string };

function leadingType(text: string): Leading<TagType> {
  // The margin keeps a line that starts with the type `*` whole.
  const [block] = parse(`/** @tag ${text.replace(/\r?\n/g, '\n * ')} */`, {
    tokenizers: [tokenizers.tag(), tokenizers.type('preserve'), tokenizers.description('preserve')],
  });
  const [{ type, description, problems }] = block.tags;
  return { type, problem: problems[0]?.message, after: description.trimStart() };
}

const BRACKETED_NAME = /^\[(?<written>(?:\[\]|[^=\]\n])*)(?:=(?<value>(?:\[[^[\]]*\]|[^[\]])*))?\]?/;

/** Some write `name=default` with no brackets, or `name?`. */
const BARE_NAME = /^(?<written>[^\s{=?]*)(?<mark>\?\S*|=(?<value>\S*))?/;

/** Quotes, the dots of a rest, and what sets a description off. The star of `options.*` is none of these. */
const AROUND_NAME = /^(?:\.\.\.|["`])|(?:\.\.\.|["`]?[,:;.!-]?|(?<!\.)\*)$/g;

/** comment-parser ends a name only at a space. The compiler ends it at its bracket, or at a brace. */
function leadingName(text: string): Leading<TagName> {
  const bracketed = BRACKETED_NAME.exec(text);
  const { 0: whole, groups } = bracketed ?? BARE_NAME.exec(text)!;
  const written = groups!.written.trim();
  return {
    name: written.replace(AROUND_NAME, ''),
    isOptional: bracketed !== null || groups!.mark !== undefined,
    isRest: written.startsWith('...') || written.endsWith('...'),
    defaultValue: groups!.value?.trim(),
    after: text.slice(whole.length).trimStart(),
  };
}

/** `body` is the text after the tag's kind. */
export function partsOf(kind: string, body: string): TagParts {
  const first = leadingType(body);
  const name = leadingName(first.after);
  if (first.type !== '' || first.problem) return { ...first, ...name };
  // The type may follow the name, and that of a `@type` needs no braces.
  if (/^\{(?!@)/.test(name.after)) return { ...leadingType(name.after), ...name };
  return { ...first, ...name, type: kind === 'type' ? body.split('\n')[0] : '' };
}
