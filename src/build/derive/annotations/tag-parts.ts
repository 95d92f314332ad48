// The type and the name in the text of a tag.

interface TagParts {
  /** Empty if the tag has no type, and `undefined` if its braces do not pair up. */
  type: string | undefined;
  /** Empty if the tag has no name. */
  name: string;
  isOptional: boolean;
  isRest: boolean;
  /** The text after `=` in `[name=…]`. */
  defaultValue: string | undefined;
}

/** The type in the braces that a text starts with, and the text after it. */
function leadingType(text: string): [type: TagParts['type'], after: string] {
  if (!text.startsWith('{')) return ['', text];
  let depth = 0;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) return [text.slice(1, index), text.slice(index + 1).trimStart()];
  }
  return [undefined, text];
}

const BRACKETED_NAME = /^\[(?<written>(?:\[\]|[^=\]\n])*)(?:=(?<value>(?:\[[^[\]]*\]|[^[\]])*))?\]?/;

/** A name with no brackets. Some authors write `name=default` or `name?` for an optional one. */
const BARE_NAME = /^(?<written>[^\s{=?]*)(?<mark>\?\S*|=(?<value>\S*))?/;

/** What is stripped from a name: quotes, `...`, and punctuation before the description. `options.*` keeps its star. */
const AROUND_NAME = /^(?:\.\.\.|["`])|(?:\.\.\.|["`]?[,:;.!-]?|(?<!\.)\*)$/g;

/** `body` is the text after the tag's kind. */
export function partsOf(kind: string, body: string): TagParts {
  const [firstType, afterType] = leadingType(body);
  const bracketed = BRACKETED_NAME.exec(afterType);
  const { 0: whole, groups } = bracketed ?? BARE_NAME.exec(afterType)!;
  const written = groups!.written.trim();
  const afterName = afterType.slice(whole.length).trimStart();

  // The type may follow the name, and that of a `@type` needs no braces.
  let type = firstType;
  if (type === '' && /^\{(?!@)/.test(afterName)) [type] = leadingType(afterName);
  else if (type === '' && kind === 'type') [type] = body.split('\n');
  return {
    type,
    name: written.replace(AROUND_NAME, ''),
    isOptional: bracketed !== null || groups!.mark !== undefined,
    isRest: written.startsWith('...') || written.endsWith('...'),
    defaultValue: groups!.value?.trim(),
  };
}
