// `derive` on the published source of real packages.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { derive } from '../../support/derived.js';
import { createProject, installed } from '../../support/project.js';

function shareChecked(folder) {
  const totals = { changed: 0, kept: 0 };
  const root = installed(folder);
  for (const name of readdirSync(root, { recursive: true }).filter((each) => /\.[cm]?[jt]s$/.test(each))) {
    const path = join(root, name);
    const { code, changed, kept, notes } = derive(readFileSync(path, 'utf8'), path);
    // A second run must parse the output, and leave it unchanged.
    if (changed > 0) expect(derive(code, path).code, name).toBe(code);
    // A parameter that its function already guards counts as checked, since a wrong value is still refused.
    const guarded = notes.filter(({ reason }) => /is not checked\. .* error of its own/.test(reason)).length;
    totals.changed += changed + guarded;
    totals.kept += kept - guarded;
  }

  return totals.changed / (totals.changed + totals.kept);
}

test('most parameters in JSDoc get a check', () => {
  const shares = ['ws/lib', 'sharp/dist', 'mocha/lib', 'axios/lib'].map(shareChecked);
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThanOrEqual(0.94);
});

test.each([
  ['rxjs/src', 0.79],
  ['immer/src', 0.95],
])('most parameters in %s get a check', (folder, floor) => {
  expect(shareChecked(folder)).toBeGreaterThanOrEqual(floor);
});

test('ws runs unchanged under register, and refuses a wrong call', () => {
  const project = createProject({
    'main.mjs': `import { WebSocketServer } from './ws/wrapper.mjs';
console.log(new WebSocketServer({ noServer: true }).options.noServer);
new WebSocketServer({ noServer: true, maxPayload: '1 MB' });`,
  });
  cpSync(installed('ws'), project.path('ws'), { recursive: true });
  expect(project.node('--import', 'typeof-args/register', 'main.mjs')).toMatchObject({
    stdout: 'true\n',
    stderr: expect.stringContaining(
      'in WebSocketServer(): "options.maxPayload" must be number. Received String.',
    ),
  });
});
