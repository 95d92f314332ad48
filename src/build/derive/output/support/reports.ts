// Generated functions that turn a failure into an error, a report or a warning. They repeat the rules of src/report, so
// that a derived check fails as a signature does. A property test holds the two to the same errors.
import {
  ANY_ANNOTATION,
  type Code,
  global,
  type Helper,
  join,
  js,
  lines,
  supportHelper,
  untyped,
  variable,
} from '../../../source/code.js';
import type { OutputOptions } from '../options.js';
import { failureAt, PATH_AND_CAUSE, restFailure } from './failures.js';
import { recordFailure, recordReached } from './recording.js';
import { typeName } from './values.js';

const reportHelper = (name: string, parameters: string[], body: () => Code): Helper => ({
  ...supportHelper(name, parameters, body),
  section: 'report',
});

const CODE = "code: 'ERR_INVALID_ARG_TYPE'";

const startStackIn = (error: string, boundary: Code | Helper): Code =>
  js`${untyped(global('Error'))}.captureStackTrace?.(${error}, ${boundary});`;

/**
 * The error for the simplest case: a named parameter of a named function, whose value is wrong as a whole. A small
 * library needs no other reporting code.
 */
export const invalidArgument: Helper = reportHelper(
  'invalidArgument',
  ['functionName', 'index', 'parameter', 'expected', 'value'],
  () => js`
    const error = new ${global('TypeError')}(\`Invalid argument [\${index}] in \${functionName}(): "\${parameter}" must be \${expected}. Received \${${typeName}(value)}.\`);
    ${startStackIn('error', invalidArgument)}
    return ${global('Object')}.assign(error, { ${CODE}, index, actual: ${typeName}(value), expected, functionName, parameter });`,
);

/** Mirrors `pathText` in report/cause-text.ts. */
const pathText: Helper = supportHelper(
  'pathText',
  ['path'],
  () => js`
    if (path.length > 24) return \`\${${pathText}(path.slice(0, 12))}\\u2026\${${pathText}(path.slice(-12))}\`;
    const steps = path.map((key${ANY_ANNOTATION}) => {
      if (typeof key !== 'string') return \`[\${key}]\`;
      if (key.length > 64) key = \`\${key.slice(0, 64)}\\u2026\`;
      return /^[\\p{L}_$][\\p{L}\\d_$]*$/u.test(key) ? \`.\${key}\` : \`['\${${global('JSON')}.stringify(key).slice(1, -1)}']\`;
    });
    return steps.join('');`,
);

/** Statements that declare or set the variables that `MESSAGE` reads. */
const DESCRIPTION = js`
  ${PATH_AND_CAUSE}
  const place = (failure.name + ${pathText}(path)).replace(/^\\./, '');
  opening ??= \`Invalid argument [\${failure.index}]\${functionName && \` in \${functionName}()\`}\`;`;

const MESSAGE = js`\`\${opening}: \${place ? \`"\${place}"\` : 'the value'} must be \${cause.expected}. Received \${${typeName}(cause.value)}\${failure.remark ? \` (\${failure.remark})\` : ''}.\``;

const refuse: Helper = reportHelper(
  'refuse',
  ['functionName', 'failure', 'boundary?', 'opening?'],
  () => js`
    ${DESCRIPTION}
    const error = new ${global('TypeError')}(${MESSAGE});
    ${startStackIn('error', js`boundary ?? ${refuse}`)}
    throw ${global('Object')}.assign(
      error,
      { ${CODE}, index: failure.index, actual: ${typeName}(failure.value), expected: failure.expected },
      functionName && { functionName },
      failure.key && { parameter: failure.key },
      path.length && { path },
    );`,
);

const warnings = variable('warnings');

const warnOnce: Helper = reportHelper(
  'warnOnce',
  ['functionName', 'failure', 'annotation', 'boundary?', 'opening?'],
  () => js`
    ${DESCRIPTION}
    // Indexes and repeated keys are left out, since data can have any number of those.
    const keys = ${global('Array')}.from(new ${global('Set')}(path.filter((key${ANY_ANNOTATION}) => typeof key === 'string')));
    const id = [annotation, keys.sort(), cause.expected, ${typeName}(cause.value), failure.remark].join('\\n');
    ${warnings} ??= new ${global('Set')}();
    if (${warnings}.has(id)) return;
    ${warnings}.add(id);
    const message = ${MESSAGE};
    const caller = { stack: '' };
    ${startStackIn('caller', js`boundary ?? ${warnOnce}`)}
    const frames = \`\${caller.stack}\`.split('\\n').slice(1, 3);
    ${untyped('globalThis')}.console.warn([\`typeof-args: \${message}\`, \`    declared at \${annotation}\`, ...frames].join('\\n'));`,
);

/**
 * Calls the error module's callback with a report that mirrors `callReport` in report/signature-report.ts. A wrong call
 * that the callback itself makes is let through. The flag for that is a property of the callback, since each file may
 * have its own copy of this function.
 */
const handOver: Helper = reportHelper(
  'handOver',
  ['functionName', 'failure', 'errorModule', 'opening?'],
  () => js`
    ${DESCRIPTION}
    const { index, expected } = failure;
    const actual = ${typeName}(failure.value);
    const message = ${MESSAGE};
    const report = ${global('Object')}.assign(
      { index, actual, expected, message, textActual: \`[\${actual}] argument\`, textExpected: \`argument of type matching string expression "\${expected}"\` },
      path.length && { path },
      functionName && { functionName },
      failure.key && { parameter: failure.key },
    );
    let callback${ANY_ANNOTATION};
    try {
      callback = errorModule();
      if (typeof callback !== 'function') callback = callback.default;
      if (typeof callback !== 'function') throw new ${global('TypeError')}('The error module exports no function.');
    } catch (cause) {
      // In a circular import, the module may not have run yet.
      throw ${global('Object')}.assign(new ${global('TypeError')}(message), report, { ${CODE}, cause });
    }
    // The callback may call a checked function.
    const isRunning = ${global('Symbol')}.for('typeof-args.isRunning');
    if (callback[isRunning]) return;
    ${global('Reflect')}.set(callback, isRunning, true);
    try {
      callback(report);
    } finally {
      ${global('Reflect')}.deleteProperty(callback, isRunning);
    }`,
);

const isChecking = variable('isChecking');

const runCheck = supportHelper(
  'runCheck',
  ['check', 'value?'],
  () => js`
    if (${isChecking}) return;
    ${isChecking} = true;
    try {
      return check(value);
    } finally {
      ${isChecking} = false;
    }`,
  'A getter that a check runs may call a checked function, and the two must not call each other without end.',
);

/** Statements that declare `opening`, the start of the message for a call that fits no overload. */
const OVERLOADS_OPENING = js`
  const types = ${global('Array')}.from(args).slice(0, 20).map(${typeName}).join(', ') + (args.length > 20 ? ', ...' : '');
  const call = \`Invalid arguments (\${types})\${functionName && \` in \${functionName}()\`}\`;
  const opening = \`\${call}: no overload fits. Expected \${expected}. The nearest is \${nearest}, at argument [\${failure.index}]\`;`;

/** The helpers that a checked function calls, for one way of handling failures. */
interface Reporter {
  report: Helper;
  assertArgument: Helper;
  assertRest: Helper;
  assertOverloads: Helper;
}

/**
 * `lastParameter` is an extra argument that each check passes on to `report`. In an audit, every check goes through one
 * of these assertions, which also record that it was reached.
 */
function reporterOf(report: Helper, lastParameter?: 'annotation' | 'errorModule'): Reporter {
  const last = lastParameter ? [lastParameter] : [];
  const isRecording = report === recordFailure;
  function reporting(failure: Code, boundary: Helper, opening: Code = []): Code {
    if (isRecording) return js`${report}(${failure}, annotation, ${boundary});`;
    const args = [js`functionName`, failure, last, report === handOver ? [] : [boundary], opening];
    return js`${report}(${join(args, ', ')});`;
  }

  function assertion(name: string, parameters: string[], failure: Code): Helper {
    const self = supportHelper(name, ['value', 'check', 'functionName', ...parameters, ...last], () =>
      lines(
        isRecording ? recordReached(js`annotation`) : [],
        js`const failure = ${runCheck}(check, value);`,
        js`if (failure) ${reporting(failure, self)}`,
      ),
    );
    return self;
  }

  const assertOverloads: Helper = supportHelper(
    'assertOverloads',
    ['args', 'check', 'functionName', ...(report === handOver ? last : []), 'receiver?'],
    () =>
      lines(
        js`const overloadsFailure = ${runCheck}(() => check(args, receiver));`,
        js`if (!overloadsFailure) return;`,
        js`const { failure, nearest, expected } = overloadsFailure;`,
        lastParameter === 'annotation' ? js`const { annotation } = failure;` : [],
        isRecording ? [] : OVERLOADS_OPENING,
        reporting(js`failure`, assertOverloads, js`opening`),
      ),
  );
  const argumentFailure = js`${failureAt}(expected, value, parameter, index, failure)`;
  return {
    report,
    assertArgument: assertion('assertArgument', ['index', 'parameter', 'expected'], argumentFailure),
    assertRest: assertion('assertRest', ['index', 'parameter'], restFailure(js`index`, js`parameter`)),
    assertOverloads,
  };
}

const REPORTERS = {
  call: reporterOf(handOver, 'errorModule'),
  throw: reporterOf(refuse),
  warn: reporterOf(warnOnce, 'annotation'),
  record: reporterOf(recordFailure, 'annotation'),
};

export const reporterFor = ({ onError, errorModule }: OutputOptions): Reporter =>
  REPORTERS[errorModule ? 'call' : onError];
