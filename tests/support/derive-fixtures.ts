// The inputs in tests/build/derive/fixtures.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { derive } from './derived.js';
import { ROOT } from './project.js';

export const FOLDER = join(ROOT, 'tests/build/derive/fixtures');

export const FIXTURES = readdirSync(FOLDER)
  .filter((name) => !name.includes('.derived.'))
  .map((name) => [name, readFileSync(join(FOLDER, name), 'utf8')]);

export const deriveFixture = (name, source) =>
  derive(source, name, { onError: name.startsWith('warnings') ? 'warn' : 'throw' }).code;
