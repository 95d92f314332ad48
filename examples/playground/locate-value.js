// Follows the path of a failure through the parsed arguments, so that the value can be marked as it was typed.
/* exported locateValue */

/** A path names an entry of a Map or a Set by its position. */
const isEntry = ({ value }, key) => typeof key === 'number' && (value instanceof Map || value instanceof Set);

/** The nodes of a Map's or a Set's entries, where they were typed as an array. */
function entriesOf({ value, args: [source] }) {
  const items = Array.isArray(source.value) ? [...source.members.values()] : [];
  // Equal keys make one entry, which moves the entries after them.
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
 * The node at `path`, or where the text has none, the last node on the way. A value that was not typed need
 * not be missing: think of an array's `length`.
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
