// Runs what a bundler or a development server gives, in this process.
import { runInNewContext } from 'node:vm';
import * as esbuild from 'esbuild';

/** Runs a bundle in a realm of its own. Gives the globals that it has set, and its exports as `module.exports`. */
export function runBundle(code) {
  const globals = { module: { exports: {} } };
  runInNewContext(esbuild.transformSync(code, { format: 'cjs' }).code, globals);
  return globals;
}

/** One bundle of the modules that a browser would get from Vite's server, starting at `url`. */
export async function bundleServed(server, url) {
  function setup(build) {
    build.onResolve({ filter: /./ }, ({ path }) => ({ path, namespace: 'served' }));
    build.onLoad({ filter: /./ }, async ({ path }) => {
      // The server's HTTP handler decodes the URL of a virtual module in this way.
      const { code } = await server.transformRequest(path.replace('/@id/', '').replace('__x00__', '\0'));
      return { contents: code };
    });
  }
  const options = { entryPoints: [url], bundle: true, format: 'esm', write: false, logLevel: 'silent' };
  const { outputFiles } = await esbuild.build({ ...options, plugins: [{ name: 'served', setup }] });
  return outputFiles[0].text;
}
