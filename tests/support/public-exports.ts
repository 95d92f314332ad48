import { expect } from 'vitest';
import { refusalOf } from './derived.js';
import { derivePackage } from './derived-package.js';

const DECLARATIONS =
  'export function pad(text: string): string; export class Box { put(count: number): number }';

/** Derives a package whose code exports `pad` and `Box` in some way, and calls both. */
export function expectChecked(files) {
  const lib = derivePackage({ 'index.d.ts': DECLARATIONS, ...files });
  expect(lib).toMatchObject({ changed: 2, kept: 0, reasons: [] });
  const { pad, Box } = lib.load();
  expect([pad('a'), new Box().put(1)]).toEqual(['a', 1]);
  expect(refusalOf(() => pad(1))).toContain('in pad(): "text" must be string.');
  expect(refusalOf(() => new Box().put('a'))).toContain('in Box.put(): "count" must be number.');
}
