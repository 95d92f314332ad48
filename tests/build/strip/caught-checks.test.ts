// A program that catches the error of a check depends on that check.
import { describe, expect, test } from 'vitest';
import { Remover } from '../../../src/build/strip/remover.js';
import { behaviourOf, PRELUDE, strip } from '../../support/strip-and-inline.js';

const CHECK = "assertType(body, 'string');";

/** A program that calls a request handler, made of these statements, with a body of the wrong type. */
const programOf = (statements) => `${PRELUDE}const respond = () => 200;
async function handle(body) { ${statements} return 200; }
return handle(5);`;

const tried = (statements) => `try { ${statements} } catch { return 400; }`;

const statusOf = (program) => behaviourOf(program).returned;

describe('a check is kept, with a note', () => {
  test.each([
    tried(CHECK),
    tried("typeofArguments([body], ['string']);"),
    tried("typeofProperties({ body }, { body: 'string' });"),
    tried('insist.args([body], String);'),
    tried('insist.ofType(body, String);'),
    tried("typed(['string'], respond)(body);"),
    tried("const checked = typed(['string'], respond); checked(body);"),
    tried(`for (;;) { if (body) ${CHECK} break; }`),
    tried(`try { ${CHECK} } finally {}`),
    tried(`try { throw 1; } catch { ${CHECK} }`),
    tried(`try {} finally { ${CHECK} }`),
    tried(`class Request { static { ${CHECK} } }`),
    tried(`[1].forEach(() => { ${CHECK} });`),
    tried("[body].forEach(typed(['string'], respond));"),
    tried(`(() => { ${CHECK} })();`),
    tried(`(function () { ${CHECK} }).call(this);`),
    tried(`await Promise.all([1].map(async () => { ${CHECK} }));`),
    `return Promise.resolve().then(() => { ${CHECK} }).then(respond).catch(() => 400);`,
    `return Promise.resolve().then(() => { ${CHECK} }).then(respond, () => 400);`,
    `return Promise.resolve().then(() => { ${CHECK} })?.then(respond)?.['catch'](() => 400);`,
    "return Promise.resolve(body).then(typed(['string'], respond)).catch(() => 400);",
    `return new Promise((resolve) => { ${CHECK} resolve(200); }).catch(() => 400);`,
    `return (async () => { ${CHECK} return 200; })().catch(() => 400);`,
    `const [{ reason }] = await Promise.allSettled([1].map(async () => { ${CHECK} })); if (reason) return 400;`,
  ])('%s', async (statements) => {
    const program = programOf(statements);
    const { code, kept, notes } = strip(program);
    expect([await statusOf(program), await statusOf(code)]).toEqual([400, 400]);
    expect([kept, notes[0].reason]).toEqual([1, expect.stringContaining('is kept. Its error may be caught')]);
  });

  test('in TypeScript', () => {
    const source = `import { assertType } from 'typeof-args';
(load().then((() => { ${CHECK} }) as Step) as Promise<void>)!.catch(report);`;
    expect(strip(source, { filename: 'a.ts' })).toMatchObject({ code: source, kept: 1 });
  });
});

test.each([
  `${CHECK} ${tried('')}`,
  `try { ${CHECK} } finally {}`,
  `try { throw 1; } catch { ${CHECK} }`,
  `try {} catch {} finally { ${CHECK} }`,
  `let later; ${tried(`later = () => { ${CHECK} };`)} later();`,
  `let Later; ${tried(`Later = class { constructor() { ${CHECK} } };`)} new Later();`,
  `await Promise.resolve().then(() => { ${CHECK} }).then(respond).finally(respond);`,
  `await Promise.resolve().then(() => { ${CHECK} }, () => 400);`,
  `await Promise.reject().catch(() => { ${CHECK} });`,
])('a check whose error is not caught there goes: %s', async (statements) => {
  const program = programOf(statements);
  const { code, notes } = strip(program);
  await expect(statusOf(program)).rejects.toThrow('Invalid value.');
  expect([await statusOf(code), notes]).toEqual([200, []]);
});

test("insist's Remover keeps one too", () => {
  const source = 'try { insist.ofType(body, String); } catch (error) { reply(400); }';
  expect(new Remover().removeInsist(source)).toBe(source);
});
