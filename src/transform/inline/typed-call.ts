// `typed` keeps its wrapper, and is handed the quick tests as a further argument.
import { parseExpression } from '../../expression/parser.js';
import { hasEffects } from '../calls/effects.js';
import { type Call, keyName, type Node, unwrap } from '../source/syntax.js';
import type { ArgumentReader } from './argument-reads.js';
import { type Change, INLINED_ALREADY, NO_TEST, UNKNOWN_TYPES } from './change.js';
import {
  countFixed,
  type ParameterTests,
  printParameters,
  readParameters,
  settledType,
} from './parameter-tests.js';
import { conjunction, NEVER } from './combinators.js';
import { nodeTest } from './quick-tests.js';
import type { Written } from './written.js';
import type { TypeReader } from './written-types.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The option `returns`, where the options are written out and it needs nothing from them. */
function readReturns(options: Node | undefined, reader: TypeReader): Written | undefined {
  const object = options && unwrap(options);
  const { library, toolkit } = reader.sources;
  if (object?.type !== 'ObjectExpression' || hasEffects([object], library)) return undefined;
  const entries = object.properties.filter((entry) => entry.type === 'Property');
  const entry = entries.filter(({ key, computed }) => keyName(key, computed) === 'returns').at(-1);
  const written = entry?.kind === 'init' ? reader.type(entry.value) : undefined;
  if (!written || written.alone === NEVER) return undefined;
  if (typeof written.model !== 'string') return written;
  return { ...written, test: nodeTest(settledType(parseExpression(written.model).root), toolkit) };
}

function printTakes(tests: ParameterTests, reader: TypeReader): string | undefined {
  const { helpers } = reader.sources.toolkit;
  const names = Array.from({ length: countFixed(tests) }, (_, index) =>
    helpers.name('argument', String(index)),
  );
  const args: ArgumentReader = { item: (index) => names[index], list: 'arguments', guards: [], operands: [] };
  const source = tests.isAllUnknown ? 'false' : printParameters({ ...tests, guards: [] }, args, helpers);
  return source === 'false' ? undefined : `takes: function (${names.join(', ')}) { return ${source}; }`;
}

export function changeTyped(
  call: Call,
  reader: TypeReader,
  isName: (node: Node) => boolean,
): Change | string {
  const [types, fn, options, further] = call.arguments;
  if (!fn) return 'It has no function.';
  if (further) return INLINED_ALREADY;
  const tests = readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;

  const { helpers } = reader.sources.toolkit;
  const found = tests.result ? undefined : readReturns(options, reader);
  // The options are evaluated as a whole, so no part of them can be had apart.
  const returns = found?.operands.every(isName) ? found : undefined;
  const result = tests.result ?? returns?.test ?? NEVER;
  const value = helpers.name('result', '');
  const gives = helpers.entry(result, value);
  const members = [
    printTakes(tests, reader),
    gives === 'false' ? undefined : `gives: (${value}) => ${gives}`,
  ];
  if (!members.some(Boolean)) return NO_TEST;

  // The guards are about the types as `typed` gets them, and so are asked once.
  const guard = conjunction([...tests.guards, ...(returns?.guards ?? [])]);
  const object = `{ ${members.filter(Boolean).join(', ')} }`;
  const quick = guard === 'true' ? object : `${guard} ? ${object} : void 0`;

  const { end } = call;
  const afterLast = reader.sources.library.file.code.slice((options ?? fn).end, end);
  const hasComma = afterLast.replace(COMMENT, '').includes(',');
  const text = `${hasComma ? '' : ', '}${options ? '' : 'void 0, '}${quick}`;
  return {
    operands: tests.operands,
    others: call.arguments.slice(1),
    replacements: [{ start: end - 1, end: end - 1, text }],
  };
}
