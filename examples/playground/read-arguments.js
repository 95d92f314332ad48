// From the text of the arguments to their values.
//
// Each value comes as `{ value, start, end }`. An array or an object also has `members`, a Map from each key
// to such a value, and a call has a list of them, `args`.
/* global Mistake, withoutComments, parseExpression, itemsOf, stringOf, CONSTANTS, FUNCTIONS, CONSTRUCTORS */
/* exported readArguments */

function readArguments(text) {
  const node = withoutComments(text).startsWith('[') ? parseExpression(text) : undefined;
  if (node?.type === 'ArrayExpression') return readValue(node);
  throw new Mistake("Put the arguments in one array, as in ['Ada', 36].", { start: 0, end: text.length });
}

const VALUE_READERS = {
  Literal: ({ value }) => ({ value }),
  TemplateLiteral: (node) => ({ value: stringOf(node) }),
  UnaryExpression: readNegative,
  Identifier: readConstant,
  MemberExpression: readConstant,
  CallExpression: readCall,
  NewExpression: readCall,
  ArrayExpression: readArray,
  ObjectExpression: readObject,
  FunctionExpression: readFunction,
  ArrowFunctionExpression: readFunction,
};

function refuse(node) {
  throw new Mistake('Nothing is run here, so this cannot be written. Write the value itself.', node);
}

/** `property` is the property's node, if `node` is a value in an object literal. */
function readValue(node, property) {
  const read = VALUE_READERS[node.type] ?? refuse;
  const { start, end } = property?.method ? property : node;
  return { ...read(node, property), start, end };
}

function readNegative(node) {
  if (node.operator !== '-' || !['Literal', 'Identifier'].includes(node.argument.type)) refuse(node);
  return { value: -readValue(node.argument).value };
}

/** A name such as `NaN` or `Symbol.for`. */
function nameOf(node) {
  if (node.type === 'Identifier') return node.name;
  if (node.object?.type !== 'Identifier' || node.computed) refuse(node);
  return `${node.object.name}.${node.property.name}`;
}

function adviceOn(name, isNew) {
  if (CONSTRUCTORS.has(name)) return `Write "new ${name}()".`;
  if (FUNCTIONS.has(name)) return `Write "${name}()" without "new".`;
  if (isNew) return `"${name}" is not one of the classes here: ${[...CONSTRUCTORS.keys()].join(', ')}.`;
  return `"${name}" is not a value that can be written here. For a string, put it in quotes.`;
}

function readConstant(node) {
  const name = nameOf(node);
  if (!CONSTANTS.has(name)) throw new Mistake(adviceOn(name), node);
  return { value: CONSTANTS.get(name) };
}

function readCall(node) {
  const isNew = node.type === 'NewExpression';
  const name = nameOf(node.callee);
  const callee = (isNew ? CONSTRUCTORS : FUNCTIONS).get(name);
  if (!callee) throw new Mistake(adviceOn(name, isNew), node.callee);

  const args = node.arguments.map((arg) => readValue(arg));
  const values = args.map((arg) => arg.value);
  try {
    return { value: isNew ? new callee(...values) : callee(...values), args };
  } catch (error) {
    throw new Mistake(`${name}() refuses this: ${error.message}`, node);
  }
}

function readArray(node) {
  const items = itemsOf(node).map((item) => readValue(item));
  return {
    value: items.map((item) => item.value),
    members: new Map(items.map((item, index) => [String(index), item])),
  };
}

const keyOf = ({ key }) => key.name ?? String(key.value);

function readObject(node) {
  const members = new Map();
  let prototype = Object.prototype;
  for (const property of node.properties) {
    if (property.kind !== 'init' || property.computed) refuse(property);
    const member = readValue(property.value, property);
    if (keyOf(property) !== '__proto__' || property.method) members.set(keyOf(property), member);
    else if (member.value === null || member.value === Object(member.value)) prototype = member.value;
  }
  const object = Object.fromEntries([...members].map(([key, { value }]) => [key, value]));
  return { value: Object.setPrototypeOf(object, prototype), members };
}

function emptyFunction(node, isMethod) {
  if (node.generator) return node.async ? async function* () {} : function* () {};
  if (node.async) return async () => {};
  return node.type === 'FunctionExpression' && !isMethod ? function () {} : () => {};
}

/** A check never calls a function, so an empty one of the same kind, name and length stands in for it. */
function readFunction(node, property) {
  const name = node.id?.name ?? (property ? keyOf(property) : '');
  const firstOptional = node.params.findIndex(({ type }) =>
    ['AssignmentPattern', 'RestElement'].includes(type),
  );
  const length = firstOptional === -1 ? node.params.length : firstOptional;
  const standIn = emptyFunction(node, property?.method);
  return { value: Object.defineProperties(standIn, { name: { value: name }, length: { value: length } }) };
}
