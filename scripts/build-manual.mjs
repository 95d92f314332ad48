// Writes dist/manual.html alone, so that a change to the docs needs no full build.
import { writeFileSync } from 'node:fs';
import { renderManual } from './manual.mjs';

writeFileSync('dist/manual.html', renderManual('.'));
