// `typeof-args/jest`, chained with each transformer that compiles TypeScript.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createTestedLibrary } from './tested-library.js';

describe.each(['babel-jest', 'ts-jest', '@swc/jest'])('typeof-args/jest before %s', (runner) => {
  const TEST = `import { half } from '../src/half.js';
const { it } = Object(globalThis);
it('halves', () => {
  half(JSON.parse('4'));
});`;
  const create = (files, options = ',"functions":"all"') => {
    const project = createTestedLibrary(runner, 'ts');
    const config = project.read('jest.config.json').replace(',"onError":"warn"', options);
    for (const [name, text] of Object.entries({ ...files, 'jest.config.json': config })) {
      writeFileSync(project.path(name), text);
    }
    const [command, ...args] = project.command;
    return { ...project, jest: () => project.spawn(command, [...args, 'half']) };
  };

  test("throws from the source's line, and voids Jest's cache when a type changes in another file", () => {
    const project = create({
      'src/amount.ts': 'export type Amount = number;',
      'src/half.ts': `import type { Amount } from './amount.js';\n\nexport function half(amount: Amount) {\n  return Number(amount) / 2;\n}`,
      'test/half.test.ts': TEST,
    });
    expect(project.jest().status).toBe(0);
    writeFileSync(project.path('src/amount.ts'), 'export type Amount = string;');
    expect(project.jest().stderr).toMatch(
      /in half\(\): "amount" must be string\.[^]*? at .*\(src.half.ts:3:\d+\)\n.*test.half.test.ts:4:/,
    );
  });

  test('calls the error module', () => {
    const files = {
      'src/errors.ts':
        'export default (report: { actual: string }) => {\n  throw new RangeError(`Own error: ${report.actual}`);\n};',
      'src/half.ts': 'export const half = (amount: string) => amount.length / 2;',
      'test/half.test.ts': TEST,
    };
    expect(create(files, ',"onError":"./src/errors.ts"').jest().stderr).toContain(
      'RangeError: Own error: Number',
    );
  });

  test('leaves the factory of a mock alone, which may use nothing outside itself', () => {
    const project = create({
      'src/half.ts': 'export const half = (amount: number) => amount / 2;',
      'test/half.test.ts': `declare const jest: any;\njest.mock('../src/half.js', () => ({ half: (amount: number) => amount }));\n${TEST}`,
    });
    expect(project.jest()).toMatchObject({ status: 0 });
  });
});
