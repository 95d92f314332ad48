// Follows the path of a failure through the parsed arguments, so that the page can highlight the value's text.
/* exported locateValue */

/** A path names an entry of a Map or a Set by its position. */
const isEntry = ({ value }, key) => typeof key === 'number' && (value instanceof Map || value instanceof Set);

/** The nodes of a Map's or a Set's entries, if its constructor was given an array literal. */
function entriesOf({ value, args: [source] }) {
  const items = Array.isArray(source.value) ? [...source.members.values()] : [];
  // Duplicate keys collapse into one entry, which shifts the positions of later entries.
  const distinct = (keyOf) => [...new Map(items.map((item) => [keyOf(item), item])).values()];
  if (value instanceof Set) return distinct((item) => item.value);

  return distinct((pair) => pair.value[0]).map((pair) => ({
    ...pair,
    members: new Map([
      ['key', pair.members?.get('0')],
      ['value', pair.members?.get('1')],
    ]),
  }));
}

/**
 * The node at `path`, or the last node on the way if the text has none there. A value with no node is not always
 * missing: an array has a `length` that nobody wrote.
 */
function locateValue(root, path) {
  let node = root;
  for (const key of path) {
    const member = isEntry(node, key) ? entriesOf(node)[key] : node.members?.get(String(key));
    if (!member) return { node, isMissing: !isEntry(node, key) && !(key in Object(node.value)) };
    node = member;
  }
  return { node, isMissing: false };
}
