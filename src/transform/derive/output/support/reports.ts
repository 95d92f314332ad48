// Generated functions that turn a failure into the error which a signature gives, or into a warning.
import type { OnError } from '../../../options.js';
import { ANY, type Code, global, type Helper, js, support, untyped, variable } from '../code.js';
import { inRest, mismatchAt } from './failures.js';
import { typeName } from './values.js';

const CODE = "code: 'ERR_INVALID_ARG_TYPE'";

const startStackIn = (error: string, boundary: Code | Helper): Code =>
  js`${untyped(global('Error'))}.captureStackTrace?.(${error}, ${boundary});`;

/** For a named function whose argument is of the wrong type as a whole. It is all that a small library needs. */
export const invalidArgument: Helper = support(
  'invalidArgument',
  ['functionName', 'index', 'parameter', 'expected', 'value'],
  () => js`
    const actual = ${typeName}(value);
    const message = \`Invalid argument [\${index}] in \${functionName}(): "\${parameter}" must be \${expected}. Received \${actual}.\`;
    const error = new ${global('TypeError')}(message);
    ${startStackIn('error', invalidArgument)}
    return ${global('Object')}.assign(error, { ${CODE}, index, actual, expected, functionName, parameter });`,
);

/** It gives what `pathText` in report/plain-words.ts does. */
const pathText: Helper = support(
  'pathText',
  ['path'],
  () => js`
    if (path.length > 24) return \`\${${pathText}(path.slice(0, 12))}\\u2026\${${pathText}(path.slice(-12))}\`;
    const steps = path.map((key${ANY}) => {
      if (typeof key === 'number') return \`[\${key}]\`;
      if (key.length > 64) key = \`\${key.slice(0, 64)}\\u2026\`;
      return /^[\\p{L}_$][\\p{L}\\d_$]*$/u.test(key) ? \`.\${key}\` : \`['\${${global('JSON')}.stringify(key).slice(1, -1)}']\`;
    });
    return steps.join('');`,
);

/** Statements that leave the `message`, the `path` and the other parts of a `failure` in variables. */
const DESCRIPTION = js`
  const { index, name, remark, hint } = failure;
  const path = [];
  let cause = failure;
  for (; cause.depth > 1; cause = cause.inner) path.push(cause.inner.key);
  const place = (name + ${pathText}(path)).replace(/^\\./, '');
  opening ??= \`Invalid argument [\${index}]\${functionName && \` in \${functionName}()\`}\`;
  let message = \`\${opening}: \${place ? \`"\${place}"\` : 'the value'} must be \${cause.expected}. Received \${${typeName}(cause.value)}\`;
  message += remark ? \` (\${remark}).\` : '.';
  if (hint) message += \` \${hint}\`;`;

const REPORT_PARAMETERS = ['functionName', 'failure', 'boundary?', 'opening?'];

const refuse: Helper = support(
  'refuse',
  REPORT_PARAMETERS,
  () => js`
    ${DESCRIPTION}
    const error = new ${global('TypeError')}(message);
    ${startStackIn('error', js`boundary ?? ${refuse}`)}
    throw ${global('Object')}.assign(
      error,
      { ${CODE}, index, actual: ${typeName}(failure.value), expected: failure.expected },
      functionName && { functionName },
      failure.key && { parameter: failure.key },
      path.length && { path },
      hint && { hint },
    );`,
);

const warnings = variable('warnings');

const warnOnce: Helper = support(
  'warnOnce',
  REPORT_PARAMETERS,
  () => js`
    ${DESCRIPTION}
    ${warnings} ??= new ${global('Set')}();
    if (${warnings}.has(message)) return;
    ${warnings}.add(message);
    const caller = { stack: '' };
    ${startStackIn('caller', js`boundary ?? ${warnOnce}`)}
    const frames = \`\${caller.stack}\`.split('\\n').slice(1, 3);
    ${untyped('globalThis')}.console.warn([\`typeof-args: \${message}\`, ...frames].join('\\n'));`,
);

const isChecking = variable('isChecking');

const runCheck = support(
  'runCheck',
  ['check', 'value'],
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

/** What the top of a function calls. */
export interface Reporter {
  report: Helper;
  assertArgument: Helper;
  assertRest: Helper;
  assertOverloads: Helper;
}

function reporterOf(report: Helper): Reporter {
  const assertArgument: Helper = support(
    'assertArgument',
    ['check', 'value', 'functionName', 'index', 'parameter', 'expected'],
    () => js`
      const failure = ${runCheck}(check, value);
      if (failure) ${report}(functionName, ${mismatchAt}(index, parameter, expected, value, failure), ${assertArgument});`,
  );
  const assertRest: Helper = support(
    'assertRest',
    ['check', 'values', 'functionName', 'index', 'parameter'],
    () => js`
      const failure = ${runCheck}(check, values);
      if (failure) ${report}(functionName, ${inRest}(failure, index, parameter), ${assertRest});`,
  );
  const assertOverloads: Helper = support(
    'assertOverloads',
    ['check', 'args', 'functionName'],
    () => js`
      const refusal = ${runCheck}(check, args);
      if (!refusal) return;
      const { failure, nearest, expected } = refusal;
      const types = ${global('Array')}.from(args).slice(0, 20).map(${typeName}).join(', ') + (args.length > 20 ? ', ...' : '');
      const call = \`Invalid arguments (\${types})\${functionName && \` in \${functionName}()\`}\`;
      const opening = \`\${call}: no overload fits. Expected \${expected}. The nearest is \${nearest}, at argument [\${failure.index}]\`;
      ${report}(functionName, failure, ${assertOverloads}, opening);`,
  );
  return { report, assertArgument, assertRest, assertOverloads };
}

export const REPORTERS: Record<OnError, Reporter> = { throw: reporterOf(refuse), warn: reporterOf(warnOnce) };
