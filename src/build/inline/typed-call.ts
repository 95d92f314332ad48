// `typed` keeps its wrapper, and gets the fast paths as a further argument.
import { hasEffects } from '../calls/effects.js';
import { type Call, keyName, type Node, unwrap } from '../source/syntax.js';
import type { ArgumentReader } from './argument-reads.js';
import { type CallEdit, INLINED_ALREADY, NO_TEST, UNKNOWN_TYPES } from './call-edit.js';
import { nodeTest } from './from-syntax.js';
import { ALWAYS_FALSE, conjunction } from './inline-test.js';
import {
  awaitedType,
  countFixed,
  type ParameterTests,
  printParameters,
  readParameters,
} from './parameter-tests.js';
import type { ParsedType } from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The option `returns`, where the options are written out and it needs nothing from them. */
function readReturns(options: Node | undefined, reader: TypeReader): ParsedType | undefined {
  const object = options && unwrap(options);
  const { library, context } = reader.state;
  if (object?.type !== 'ObjectExpression' || hasEffects([object], library)) return undefined;
  const entries = object.properties.filter((entry) => entry.type === 'Property');
  const entry = entries.filter(({ key, computed }) => keyName(key, computed) === 'returns').at(-1);
  const parsed = entry?.kind === 'init' ? reader.type(entry.value) : undefined;
  if (!parsed || parsed.standaloneTest === ALWAYS_FALSE) return undefined;
  return parsed.syntax ? { ...parsed, test: nodeTest(awaitedType(parsed.syntax), context) } : parsed;
}

function printTakes(tests: ParameterTests, reader: TypeReader): string | undefined {
  const { helpers } = reader.state.context;
  const names = Array.from({ length: countFixed(tests) }, (_, index) =>
    helpers.name('argument', String(index)),
  );
  const args: ArgumentReader = { item: (index) => names[index], list: 'arguments', guards: [], operands: [] };
  const source = tests.isAllDynamic ? 'false' : printParameters({ ...tests, guards: [] }, args, helpers);
  return source === 'false' ? undefined : `takes: function (${names.join(', ')}) { return ${source}; }`;
}

export function planTyped(
  call: Call,
  reader: TypeReader,
  isName: (node: Node) => boolean,
): CallEdit | string {
  const [types, fn, options, further] = call.arguments;
  if (!fn) return 'It has no function.';
  if (further) return INLINED_ALREADY;
  const tests = readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;

  const { helpers } = reader.state.context;
  const found = tests.result ? undefined : readReturns(options, reader);
  // The options are evaluated as a whole, so no part of them can be had apart.
  const returns = found?.operands.every(isName) ? found : undefined;
  const result = tests.result ?? returns?.test ?? ALWAYS_FALSE;
  const value = helpers.name('result', '');
  const gives = helpers.callSiteSource(result, value);
  const members = [
    printTakes(tests, reader),
    gives === 'false' ? undefined : `gives: (${value}) => ${gives}`,
  ];
  if (!members.some(Boolean)) return NO_TEST;

  // The guards are about the types as `typed` gets them, and so are asked once.
  const guard = conjunction([...tests.guards, ...(returns?.guards ?? [])]);
  const object = `{ ${members.filter(Boolean).join(', ')} }`;
  const fastPath = guard === 'true' ? object : `${guard} ? ${object} : void 0`;

  const { end } = call;
  const afterLast = reader.state.library.file.code.slice((options ?? fn).end, end);
  const hasComma = afterLast.replace(COMMENT, '').includes(',');
  const text = `${hasComma ? '' : ', '}${options ? '' : 'void 0, '}${fastPath}`;
  return {
    operands: tests.operands,
    others: call.arguments.slice(1),
    replacements: [{ start: end - 1, end: end - 1, text }],
  };
}
