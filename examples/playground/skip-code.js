// Finds where code ends without parsing it. Only brackets count, and the tokens that can hide one.
/* global REGEXP, takeString */
/* exported skipBrackets, skipExpression */

const CLOSER_OF = { '(': ')', '[': ']', '{': '}' };
const CLOSER = /[)\]}]/y;
const COMMA_OR_CLOSER = /[,)\]}]/y;
/** From the start of a template or the end of a substitution, to the next substitution or the end. */
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
const PLAIN_TOKEN = /\.?[\p{ID_Continue}$]+|\+\+|--|[^]/uy;
/** After one of these, a slash starts a RegExp. After any other token, it divides. */
const BEFORE_REGEXP = /^(?:[-+*/%&|^!~<>=?:;,([{}]|await|case|else|in|of|return|throw|typeof|void|yield)$/;

/** Skips tokens until `stop` comes next outside all brackets, or the text ends. */
function skipUntil(scanner, stop) {
  const openers = [];
  let previous = '(';
  while (openers.length > 0 || !(scanner.isAtEnd || scanner.peek(stop))) {
    const opener = openers.at(-1);
    if (scanner.peek('`') || (opener === '${' && scanner.peek('}'))) {
      if (scanner.peek('}')) openers.pop();
      const part = scanner.take(TEMPLATE_PART) ?? scanner.fail('This template is not closed.');
      if (part.endsWith('${')) openers.push('${');
      previous = part.at(-1);
    } else if (scanner.isAtEnd || scanner.peek(CLOSER)) {
      previous = scanner.expect(CLOSER_OF[openers.pop().at(-1)]);
    } else if (scanner.peek(/["']/y)) {
      previous = takeString(scanner);
    } else {
      previous = (BEFORE_REGEXP.test(previous) && scanner.take(REGEXP)) || scanner.take(PLAIN_TOKEN);
      if (Object.hasOwn(CLOSER_OF, previous)) openers.push(previous);
    }
  }
}

function skipBrackets(scanner, opener) {
  scanner.expect(opener);
  skipUntil(scanner, CLOSER);
  scanner.expect(CLOSER_OF[opener]);
}

function skipExpression(scanner) {
  if (scanner.isAtEnd || scanner.peek(COMMA_OR_CLOSER)) scanner.fail('Expected an expression.');
  skipUntil(scanner, COMMA_OR_CLOSER);
}
