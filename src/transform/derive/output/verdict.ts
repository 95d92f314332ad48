// The function that hands a call to the library, once the quick tests have not settled it.
import type { Helpers } from '../../inline/helpers.js';
import type { OnError } from '../../options.js';

/** The compiler allows an array with holes, and a getter that throws until its object is ready. */
function addExcuse(helpers: Helpers): string {
  const isHole = `${helpers.global('Array')}.isArray(value) && typeof key === 'number' && key < value.length && !(key in value)`;
  // A path leads into a Map or a Set by the position of an entry.
  const steps = [
    `if (${isHole}) return true;`,
    `if (value instanceof ${helpers.global('Map')}) value = [...value].map(([key, value]) => ({ key, value }));`,
    `if (value instanceof ${helpers.global('Set')}) value = [...value];`,
    'value = value?.[key];',
  ];
  const walk = `for (const key of failure.path ?? []) { ${steps.join(' ')} }`;
  const body = `try { let value = args[failure.index]; ${walk} return false; } catch { return true; }`;
  return helpers.addFunction(helpers.name('isExcused'), ['args', 'failure'], body);
}

/** Adds `check(args, build)`, where `build` makes the signature. */
export function addVerdict(helpers: Helpers, library: string, onError: OnError): string {
  const name = helpers.name('checkCall');
  const isExcused = addExcuse(helpers);
  const error = helpers.global('Error');
  // In a circular import, the library may not have been loaded yet.
  const build = 'try { build.signature ??= build(); } catch { return; }';
  const check = `${library}.typeofArguments(args, build.signature`;
  if (onError === 'throw') {
    const onFailure = `if (${isExcused}(args, error)) return; ${error}.captureStackTrace?.(error, ${name}); throw error;`;
    return helpers.addFunction(
      name,
      ['args', 'build'],
      `${build} try { ${check}); } catch (error) { ${onFailure} }`,
    );
  }

  const seen = helpers.variable('warnings', name);
  const statements = [
    build,
    `let report; ${check}, (found) => { report = found; });`,
    `${seen} ??= new ${helpers.global('Set')}();`,
    `if (!report || ${seen}.has(report.message) || ${isExcused}(args, report)) return; ${seen}.add(report.message);`,
    `const place = { stack: '' }; ${error}.captureStackTrace?.(place, ${name});`,
    "const frames = `${place.stack}`.split('\\n').slice(1, 3);",
    `${helpers.global('console')}.warn(['typeof-args: ' + report.message, ...frames].join('\\n'));`,
  ];
  return helpers.addFunction(name, ['args', 'build'], statements.join(' '));
}
