// Finds a value in the text of valid JSON, so that it can be marked as it was typed.
/* exported findInJson */

/** A string, a bracket or a bare word. Commas and colons tell nothing that the order does not. */
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;

/** The `{ start, end }` of each item, key and value that is directly inside an array or an object. */
function spansInside(json, container) {
  const offset = container.start + 1;
  const spans = [];
  let depth = 0;
  for (const { 0: token, index } of json.slice(offset, container.end - 1).matchAll(JSON_TOKEN)) {
    if (depth === 0) spans.push({ start: offset + index });
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    spans.at(-1).end = offset + index + token.length;
  }
  return spans;
}

function spanOfMember(json, container, key) {
  if (json[container.start] === '[') return spansInside(json, container).find((_, index) => index === key);
  if (json[container.start] !== '{') return undefined;

  const spans = spansInside(json, container);
  const holdsKey = ({ start, end }, index) =>
    index % 2 === 0 && JSON.parse(json.slice(start, end)) === String(key);
  // Of two equal keys, JSON.parse keeps the last.
  const position = spans.findLastIndex(holdsKey);
  return position === -1 ? undefined : spans[position + 1];
}

/** The span of the value at `path`, or where the text has none, of the last value on the way. */
function findInJson(json, path) {
  let span = { start: json.search(/\S/), end: json.trimEnd().length };
  for (const key of path) {
    const member = spanOfMember(json, span, key);
    if (!member) break;
    span = member;
  }
  return span;
}
