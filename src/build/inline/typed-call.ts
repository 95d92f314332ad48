// `typed` keeps its wrapper, and gets fast paths for the arguments (`takes`) and the result (`gives`) as a fourth
// argument. That is not public API, and a copy of the library that ignores it gives the same verdicts.
import { hasEffects } from '../calls/effects.js';
import { type Code, join, js } from '../source/code.js';
import { type Call, keyName, type Node, unwrap } from '../source/syntax.js';
import { type CallEdit, INLINED_ALREADY, NO_TEST, UNKNOWN_TYPES } from './call-edit.js';
import { nodeTest } from './from-syntax.js';
import { atCallSite } from './helpers.js';
import { ALWAYS_FALSE, conjunction, FALSE, type InlineTest, TRUE } from './inline-test.js';
import type { Operands } from './operands.js';
import type { Output } from './output.js';
import {
  awaitedType,
  countFixed,
  type ParameterTests,
  printParameters,
  readParameters,
} from './parameter-tests.js';
import { areForLibrary, type ParsedType } from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The type in the option `returns`, if the options are an object literal with no side effects. */
function readReturns(options: Node, reader: TypeReader, operands: Operands): ParsedType | undefined {
  const object = unwrap(options);
  if (object.type !== 'ObjectExpression' || hasEffects([object], reader.context.library)) return undefined;
  const entries = object.properties.filter((entry) => entry.type === 'Property');
  const entry = entries.filter(({ key, computed }) => keyName(key, computed) === 'returns').at(-1);
  const type = entry?.kind === 'init' ? reader.type(entry.value) : undefined;
  // The options stay one expression, so no operand inside them can be bound to a name of its own.
  if (!type || areForLibrary([type]) || !type.operands.every((node) => operands.isName(node))) {
    return undefined;
  }
  return type.syntax ? { ...type, test: nodeTest(awaitedType(type.syntax), reader.context) } : type;
}

function printTakes(tests: ParameterTests, output: Output): Code {
  if (tests.isForLibrary) return [];
  const names = Array.from({ length: countFixed(tests) }, () => output.newName('argument', 'local'));
  const takes = printParameters(tests, { item: (index) => names[index], list: 'arguments' });
  return takes === FALSE ? [] : js`takes: function (${names.join(', ')}) { return ${takes}; }`;
}

function printGives(test: InlineTest, output: Output): Code {
  const name = output.newName('result', 'local');
  const gives = atCallSite(test, name);
  return gives === FALSE ? [] : js`gives: (${name}) => ${gives}`;
}

export function planTyped(call: Call, reader: TypeReader, operands: Operands): CallEdit | string {
  const [types, fn, options, further] = call.arguments;
  if (!fn) return 'It has no function.';
  if (further) return INLINED_ALREADY;
  const tests = readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;

  const { library, output } = reader.context;
  const returns = options && !tests.result ? readReturns(options, reader, operands) : undefined;
  const result = tests.result ?? returns?.test ?? ALWAYS_FALSE;
  const members = join([printTakes(tests, output), printGives(result, output)], ', ');
  if (members.length === 0) return NO_TEST;

  // The guards are about the types, and so run once, when the wrapper is made.
  const guard = conjunction([...tests.guards, ...(returns?.guards ?? [])]);
  const fastPath = guard === TRUE ? js`{ ${members} }` : js`${guard} ? { ${members} } : void 0`;

  const end = call.end - 1;
  const afterLast = library.file.code.slice((options ?? fn).end, end);
  const hasComma = afterLast.replace(COMMENT, '').includes(',');
  const code = js`${hasComma ? '' : ', '}${options ? '' : 'void 0, '}${fastPath}`;
  return {
    operands: tests.operands,
    others: call.arguments.slice(1),
    replacement: { start: end, end, code },
  };
}
