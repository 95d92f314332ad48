// Turns the text of the arguments into values, and runs none of it.
//
// Each value comes as a node, `{ value, start, end }`. That of an array or an object has `members`, a Map
// from each key to its node. That of a call has `args`, a list of nodes.
/* global Scanner, ParseError, NAME, CONSTANTS, FUNCTIONS, CLASSES */
/* global QUOTE, NUMBER, parseString, parseNumber, parseRegExp, FUNCTION_START, parseFunction, parseMethod */
/* exported parseArguments */

const BUILT_IN_NAME = /-Infinity\b|[\p{ID_Start}$_][\p{ID_Continue}$.]*/uy;
/** The modifier of a method, and not a key that is named `async`. */
const ASYNC_MODIFIER = /async(?=\s*\*|\s+[^\s(:])/y;

/** The node of the array of arguments. Throws a ParseError. */
function parseArguments(text) {
  const scanner = new Scanner(text);
  if (!scanner.peek('[')) scanner.fail("Put the arguments in brackets, as in ['Ada', 36].");
  const node = runNested(parseValue(scanner));
  if (!scanner.isAtEnd) scanner.fail('Expected nothing after the last "]".');
  return node;
}

/** Runs a generator in which `yield` stands for a recursive call, so that no depth overflows the stack. */
function runNested(generator) {
  const stack = [generator];
  let result;
  while (stack.length > 0) {
    const { done, value } = stack.at(-1).next(result);
    if (done) {
      stack.pop();
      result = value;
    } else {
      stack.push(value);
    }
  }
  return result;
}

function* parseValue(scanner, key) {
  const start = scanner.position;
  let node;
  if (scanner.take('[')) node = yield parseArray(scanner);
  else if (scanner.take('{')) node = yield parseObject(scanner);
  else if (scanner.peek(QUOTE)) node = { value: parseString(scanner) };
  else if (scanner.peek(NUMBER)) node = { value: parseNumber(scanner) };
  else if (scanner.peek('/')) node = { value: parseRegExp(scanner) };
  else if (scanner.peek(FUNCTION_START)) node = { value: parseFunction(scanner, key) };
  else node = yield parseBuiltIn(scanner);
  return { ...node, ...scanner.spanFrom(start) };
}

function* parseList(scanner, closer) {
  const items = [];
  while (!scanner.take(closer)) {
    if (scanner.isAtEnd) scanner.fail(`Expected a value or "${closer}".`);
    items.push(yield parseValue(scanner));
    scanner.endItem(closer);
  }
  return items;
}

function* parseArray(scanner) {
  const items = yield parseList(scanner, ']');
  return {
    value: items.map((item) => item.value),
    members: new Map(items.map((item, index) => [String(index), item])),
  };
}

function* parseObject(scanner) {
  const members = new Map();
  while (!scanner.take('}')) {
    const start = scanner.position;
    const isAsync = Boolean(scanner.take(ASYNC_MODIFIER));
    const isGenerator = Boolean(scanner.take('*'));
    const key = parseKey(scanner);
    if (isAsync || isGenerator || scanner.peek('(')) {
      const value = parseMethod(scanner, { isAsync, isGenerator }, key);
      members.set(key, { value, ...scanner.spanFrom(start) });
    } else {
      scanner.expect(':', `":" after the key "${key}"`);
      members.set(key, yield parseValue(scanner, key));
    }
    scanner.endItem('}');
  }
  // Like JSON.parse and unlike assignment, fromEntries makes "__proto__" an ordinary key.
  return { value: Object.fromEntries([...members].map(([key, { value }]) => [key, value])), members };
}

function parseKey(scanner) {
  if (scanner.peek(/["']/y)) return parseString(scanner);
  if (scanner.peek(/\d/y)) return String(parseNumber(scanner));
  return scanner.expect(NAME, 'a key or "}"');
}

/** A constant such as `NaN`, or a call such as `Symbol()` or `new Date(0)`. */
function* parseBuiltIn(scanner) {
  const start = scanner.position;
  const isNew = Boolean(scanner.take(/new\b/y));
  const name = scanner.expect(BUILT_IN_NAME, isNew ? 'the name of a class' : 'a value');
  if (!isNew && CONSTANTS.has(name)) return { value: CONSTANTS.get(name) };

  const callee = (isNew ? CLASSES : FUNCTIONS).get(name);
  if (!callee) throw new ParseError(adviceOnName(name, isNew), scanner.spanFrom(start));

  // `new Date` needs no brackets.
  const hasArguments = isNew ? scanner.take('(') : scanner.expect('(');
  const args = hasArguments ? yield parseList(scanner, ')') : [];
  const values = args.map((arg) => arg.value);
  try {
    return { value: isNew ? new callee(...values) : callee(...values), args };
  } catch (error) {
    throw new ParseError(`${name}() refuses this: ${error.message}`, scanner.spanFrom(start));
  }
}

function adviceOnName(name, isNew) {
  if (CLASSES.has(name)) return `Write "new ${name}()".`;
  if (FUNCTIONS.has(name)) return `Write "${name}()" without "new".`;
  if (isNew) return `"${name}" is not one of the classes here: ${[...CLASSES.keys()].join(', ')}.`;
  return `"${name}" is not a value that can be written here. For a string, put it in quotes.`;
}
