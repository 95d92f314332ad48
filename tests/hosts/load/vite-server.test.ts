// Vite's development server, which adds checks as it loads each file.
import { build, createServer } from 'vite';
import { expect, test } from 'vitest';
import plugin from '../../../dist/plugin.mjs';
import { HALF } from '../../support/annotated-program.js';
import { createProject } from '../../support/project.js';

test('a plugin that has run a server builds what a new one does', async () => {
  const { folder } = createProject({ 'half.mjs': HALF });
  const config = { root: folder, configFile: false, logLevel: 'silent' };
  async function buildWith(each) {
    const lib = { entry: 'half.mjs', formats: ['es'], fileName: 'half' };
    const [{ output }] = await build({ ...config, plugins: [each], build: { lib, write: false } });
    return output[0].code;
  }

  const used = plugin.vite({ mode: 'derive' });
  const server = await createServer({
    ...config,
    plugins: [used],
    server: { middlewareMode: true, ws: false, watch: null },
  });
  await server.close();
  expect(await buildWith(used)).toBe(await buildWith(plugin.vite({ mode: 'derive' })));
});
