// Real bundlers. Each bundles main.mjs and the library into out/main.cjs, and gives its warnings.
import { createRequire } from 'node:module';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import plugin from '../../../dist/plugin.mjs';

export const pathOf = createRequire(import.meta.url).resolve;

const likeRollup =
  (name, bundler, ...resolvers) =>
  async ({ path }, options, { plugins = [], ...config } = {}) => {
    const warnings = [];
    const bundle = await bundler({
      input: path('main.mjs'),
      plugins: [...resolvers, plugin[name](options), ...plugins],
      onwarn: ({ message }) => warnings.push(message),
      ...config,
    });
    await bundle.write({ file: path('out/main.cjs'), format: 'cjs', sourcemap: true });
    return warnings;
  };

const likeWebpack =
  (name, bundler) =>
  ({ folder, path }, options, config) =>
    new Promise((resolve, reject) => {
      const defaults = {
        mode: 'none',
        context: folder,
        entry: path('main.mjs'),
        devtool: 'source-map',
        output: { path: path('out'), filename: 'main.cjs' },
        plugins: [plugin[name](options)],
      };
      bundler({ ...defaults, ...config }, (error, stats) => {
        if (error || stats.hasErrors()) reject(error ?? new Error(stats.toString()));
        else resolve(stats.toJson({ all: false, warnings: true }).warnings.map(({ message }) => message));
      });
    });

export const BUNDLERS = {
  rollup: likeRollup('rollup', rollup, nodeResolve()),
  rolldown: likeRollup('rolldown', rolldown),
  async vite({ folder }, options, { plugins = [], build } = {}) {
    const warnings = [];
    await vite.build({
      root: folder,
      configFile: false,
      logLevel: 'warn',
      customLogger: { ...vite.createLogger('silent'), warn: (message) => warnings.push(message) },
      plugins: [plugin.vite(options), ...plugins],
      build: {
        outDir: 'out',
        minify: false,
        sourcemap: true,
        lib: { entry: 'main.mjs', formats: ['cjs'], fileName: () => 'main.cjs' },
        ...build,
      },
    });
    return warnings;
  },
  async esbuild({ folder, path }, options, config) {
    const { warnings } = await esbuild.build({
      absWorkingDir: folder,
      entryPoints: [path('main.mjs')],
      outfile: path('out/main.cjs'),
      bundle: true,
      sourcemap: true,
      logLevel: 'silent',
      plugins: [plugin.esbuild(options)],
      ...config,
    });
    return warnings.map(({ text, location: at }) =>
      at ? `${at.file}:${at.line}:${at.column + 1}: ${text}` : text,
    );
  },
  webpack: likeWebpack('webpack', webpack),
  rspack: likeWebpack('rspack', rspack),
};
