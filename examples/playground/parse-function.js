// A check never calls a function, so an empty one of the same kind, name and length stands in for it.
/* global NAME, skipBrackets, skipExpression */
/* exported FUNCTION_START, parseFunction, parseMethod */

const FUNCTION_START = /\(|(?:async|function)\b|[\p{ID_Continue}$]+\s*=>/uy;

function emptyFunction({ isAsync, isGenerator, isConstructor }) {
  if (isGenerator) return isAsync ? async function* () {} : function* () {};
  if (isAsync) return async () => {};
  return isConstructor ? function () {} : () => {};
}

function standIn(kind, name, length) {
  return Object.defineProperties(emptyFunction(kind), { name: { value: name }, length: { value: length } });
}

/** Gives the function's `length`: the number of parameters before the first default or rest. */
function parseParameters(scanner) {
  let length = 0;
  let isCounting = true;
  scanner.expect('(');
  while (!scanner.take(')')) {
    if (scanner.take('...')) isCounting = false;
    const patternOpener = scanner.peek(/[[{]/y);
    if (patternOpener) skipBrackets(scanner, patternOpener);
    else scanner.expect(NAME, 'the name of a parameter');
    if (scanner.take('=')) {
      isCounting = false;
      skipExpression(scanner);
    }
    if (isCounting) length++;
    scanner.endItem(')');
  }
  return length;
}

/** Parses the parameters and the body, which a method and a `function` write alike. */
function parseMethod(scanner, kind, name) {
  const length = parseParameters(scanner);
  skipBrackets(scanner, '{');
  return standIn(kind, name, length);
}

/** A function with no name of its own takes that of its `key` in an object. */
function parseFunction(scanner, key = '') {
  const isAsync = Boolean(scanner.take(/async\b/y));
  if (scanner.take(/function\b/y)) {
    const isGenerator = Boolean(scanner.take('*'));
    return parseMethod(scanner, { isAsync, isGenerator, isConstructor: true }, scanner.take(NAME) ?? key);
  }

  const length = scanner.take(NAME) ? 1 : parseParameters(scanner);
  scanner.expect('=>');
  if (scanner.peek('{')) skipBrackets(scanner, '{');
  else skipExpression(scanner);
  return standIn({ isAsync }, key, length);
}
