// The loader of webpack and Rspack, where one build has the plugin twice.
import { expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { BUNDLERS } from '../../end-to-end/bundlers/bundlers.js';
import { createProject } from '../../support/project.js';

test.each(['webpack', 'rspack'])('%s loads the checks that each of two plugins made', async (name) => {
  const project = createProject({
    'a.mjs': '/** @param {{ text: string }} value */\nexport function a(value) {}',
    'b.mjs': '/** @param {{ time: Date }} value */\nexport function b(value) {}',
    'main.mjs': `import { a } from './a.mjs';
import { b } from './b.mjs';
for (const each of [a, b]) try { each({}); } catch ({ message }) { console.log(message); }`,
  });
  const plugins = [
    plugin[name]({ mode: 'derive', exclude: /b\.mjs/ }),
    plugin[name]({ mode: 'derive', functions: 'all', exclude: /a\.mjs/ }),
  ];
  expect(await BUNDLERS[name](project, { mode: 'derive' }, { plugins })).toEqual([]);
  expect(project.node('out/main.cjs').stdout).toMatch(
    /"value.text" must be string[^]*"value.time" must be Date/,
  );
});
