// What both fields need from acorn's syntax tree. The tree is only read: nothing that was typed is run.
/* global acorn */
/* exported Mistake, characterAt, withoutComments, parseExpression, itemsOf, stringOf */

/** Something wrong in a field, between two offsets of its text. */
class Mistake extends Error {
  constructor(message, { start, end }) {
    super(message);
    this.span = { start, end };
  }
}

/** The span of the character at `start`. It is empty at the end of a line. */
function characterAt(text, start) {
  const [character] = /^.?/u.exec(text.slice(start));
  return { start, end: start + character.length };
}

/** Use this only to see how a text starts: it also removes what looks like a comment inside a string. */
const withoutComments = (text) => text.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trim();

function explain({ message, pos }, text) {
  if (message.includes('stack space')) return 'This is nested too deeply to be read.';
  if (pos === text.length) return 'The text ends too soon. Is a closing bracket missing?';
  // acorn ends its message with the line and the column.
  return message.replace(/ \(\d+:\d+\)$/, '.');
}

/** The node of a text that starts with an expression. Only a semicolon may follow it. */
function parseExpression(text) {
  let statements;
  try {
    statements = acorn.parse(text, { ecmaVersion: 'latest', sourceType: 'module' }).body;
  } catch (error) {
    throw new Mistake(explain(error, text), characterAt(text, error.pos));
  }
  if (statements.length > 1) throw new Mistake('Expected nothing more.', statements[1]);
  return statements[0].expression;
}

function itemsOf(array) {
  if (array.elements.includes(null)) throw new Mistake('This array has a comma too many.', array);
  return array.elements;
}

/** The value of a string in any kind of quotes, and `undefined` for another node. */
function stringOf(node) {
  if (node.type !== 'TemplateLiteral') return typeof node.value === 'string' ? node.value : undefined;
  const [substitution] = node.expressions;
  if (substitution) throw new Mistake('Nothing is run here, so a template cannot have "${…}".', substitution);
  return node.quasis[0].value.cooked;
}
