// The calls that become `fastPath || call`.
import { compileSingle } from '../../match/compile.js';
import type { Call } from '../source/syntax.js';
import { argumentReader } from './argument-reads.js';
import { type CallEdit, NO_TEST, UNKNOWN_TYPES } from './call-edit.js';
import { globalClassTest } from './class-tests.js';
import { propertiesTest } from './container-tests.js';
import { ALWAYS_FALSE, anyTest, conjunction, throwingTest } from './inline-test.js';
import { countFixed, printParameters, readParameters } from './parameter-tests.js';
import { catchInvalidType } from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

/** `typeofArguments` */
export function planArgumentsCheck(call: Call, reader: TypeReader): CallEdit | string {
  const [subject, types, ...others] = call.arguments;
  const { library, context } = reader.state;
  const tests = types && readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;
  if (tests.isAllDynamic) return NO_TEST;

  const args = argumentReader(subject, reader.printExpression, library, context.helpers);
  const test = printParameters(tests, args, context.helpers);
  const edit: CallEdit = {
    test,
    operands: [...args.operands, ...tests.operands],
    others,
    replacements: [],
  };

  // Once a check has failed, V8 would make the `arguments` object at every call, unless the call does without it.
  // typeof-arguments itself takes no array in its place.
  const names =
    tests.isFixedLength && library.isTypeofArgs(call.callee) ?
      args.parameters?.(countFixed(tests))
    : undefined;
  if (names) {
    edit.replacements.push({ start: subject.start, end: subject.end, text: `[${names.join(', ')}]` });
  }
  return edit;
}

/** `assertType` and `ofType` */
export function planValueCheck(call: Call, reader: TypeReader): CallEdit | string {
  const [subject, type, ...others] = call.arguments;
  const parsed = type && reader.type(type);
  if (!parsed) return UNKNOWN_TYPES;
  catchInvalidType(() => compileSingle(parsed.buildTimeType));

  // To ask the library about the whole type would only do the call's work twice.
  const fastPath = reader.state.context.helpers.callSiteSource(
    parsed.standaloneTest ?? parsed.test,
    reader.printExpression(subject),
  );
  const test = conjunction([...(parsed.standaloneTest ? [] : parsed.guards), fastPath]);
  return { test, operands: [subject, ...parsed.operands], others, replacements: [] };
}

/** `typeofProperties` */
export function planPropertiesCheck(call: Call, reader: TypeReader): CallEdit | string {
  const [subject, types, ...others] = call.arguments;
  const { context } = reader.state;
  const { helpers, ofType } = context;
  const properties = types && reader.object(types);
  if (!properties) return UNKNOWN_TYPES;
  const all = [...properties.items];
  for (const [, { buildTimeType }] of all) catchInvalidType(() => compileSingle(buildTimeType));
  if (all.length > 0 && all.every(([, { standaloneTest }]) => standaloneTest === ALWAYS_FALSE)) {
    return NO_TEST;
  }

  const holder = anyTest([
    globalClassTest('Object', context),
    ofType ? throwingTest((value) => `${ofType}(${value}, 'object|instance')`) : ALWAYS_FALSE,
  ]);
  const fastPath = propertiesTest(
    holder,
    all.map(([key, { test }]) => ({ key, test })),
    helpers,
  );
  const test = conjunction([
    ...properties.guards,
    helpers.callSiteSource(fastPath, reader.printExpression(subject)),
  ]);
  return { test, operands: [subject, ...properties.operands], others, replacements: [] };
}
