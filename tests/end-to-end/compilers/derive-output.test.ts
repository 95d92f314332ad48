// The compiler accepts derived code wherever it accepted the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deriveFixture, FIXTURES } from '../../support/derive-fixtures.js';
import { createProject, ROOT } from '../../support/project.js';

const AWKWARD_TYPESCRIPT = `import { Socket } from 'node:net';
export class Point {
  accessor size: number = 1;
  near(other: Point, limit: number | null = null): boolean { return other === this && !limit; }
  each = ({ step }: { step: number }): number => this.size * step;
}
/** Keeps its comment. */
export const span = ({ from = 0 }: { from?: number } = {}, [to]: [number], ...more: Date[]): unknown[] => [from, to, more];
export function open(mode: 'r' | 'w', all: Map<string, Socket>): string { return mode === 'r' ? mode : String(all); }
export type Json = number | Json[] | { [key: string]: Json };
export function pick<T extends { a: 1 } | { b?: 2; c: Set<Json> }>(value: T, key: keyof T): unknown { return value[key]; }`;

const AWKWARD_JAVASCRIPT = `/** @param {{ from?: number }} range  @param {number[]} list */
export const span = ({ from = 0 }, [to]) => [from, to];
/** @param {{ step: number }} options */
export function walk({ step }) { return step; }`;

const STRICTEST = `--declaration --allowJs --noUnusedLocals --noUnusedParameters --noUncheckedIndexedAccess
  --noPropertyAccessFromIndexSignature --exactOptionalPropertyTypes --noFallthroughCasesInSwitch --noImplicitReturns
  --allowUnreachableCode false --skipLibCheck --types node --rootDir . --outDir out`.split(/\s+/);

test('derived code compiles under the strictest options, to the same declarations', () => {
  const sources = [
    ...FIXTURES,
    ['awkward.ts', AWKWARD_TYPESCRIPT],
    ['warnings-awkward.ts', AWKWARD_TYPESCRIPT],
    ['patterns.mjs', AWKWARD_JAVASCRIPT],
    ['work-set.ts', readFileSync(join(ROOT, 'bench/work-set.ts'), 'utf8')],
  ];
  const files = sources.flatMap(([name, source]) => [
    [`before/${name}`, source],
    [`after/${name}`, deriveFixture(name, source)],
  ]);
  const project = createProject(Object.fromEntries(files), ['@types/node']);
  const { stdout } = project.tsc(...STRICTEST, ...files.map(([name]) => name));
  const errorsIn = (folder) =>
    stdout
      .split('\n')
      .filter((line) => line.startsWith(folder))
      .map((line) => line.replace(/^\w+|,\d+\)/g, ''));
  expect(errorsIn('after')).toEqual(errorsIn('before'));

  const declarations = readdirSync(project.path('out/before')).filter((name) => name.includes('.d.'));
  expect(declarations).toHaveLength(sources.length);
  // Two members must be rewritten to make room for a check, so their declarations are not compared: an `accessor`
  // field, and an arrow function that destructures its parameter and uses `this`.
  const unchanged = (name) =>
    project.read(name).replace(/^ *(#private|(accessor|get|set) size|each:).*\n/gm, '');
  for (const name of declarations)
    expect(unchanged(`out/after/${name}`)).toBe(unchanged(`out/before/${name}`));
  expect(project.read('out/after/awkward.js')).not.toContain('node:net');
});
