// A second copy of the library, with modules and caches of its own, as a dependency might bring.
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT } from './project.js';

const [{ text }] = buildSync({
  entryPoints: [join(ROOT, 'src/entries/main-callable.ts')],
  bundle: true,
  globalName: 'entry',
  write: false,
}).outputFiles;

export const otherCopy = compileFunction(`${text}\nreturn entry.default;`)();
