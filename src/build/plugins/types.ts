// Each bundler's interface for a plugin. They are repeated here, since a project has the types of its own bundler only.
import type { TransformOptions } from '../options/options.js';
import type { SourceMap } from '../source/source-map.js';

export interface PluginOptions extends Omit<TransformOptions, 'filename'> {
  /** The paths to leave alone. By default, those under `node_modules`. */
  exclude?: RegExp;
}

export type Transformed = { code: string; map: SourceMap | null; meta?: Record<string, unknown> } | null;

export interface RollupPlugin {
  name: string;
  transform(this: unknown, code: string, id: string): Transformed | Promise<Transformed>;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void;
}

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}

export interface Plugins {
  rollup(options: PluginOptions): RollupPlugin;
  rolldown(options: PluginOptions): RollupPlugin;
  vite(options: PluginOptions): RollupPlugin;
  esbuild(options: PluginOptions): EsbuildPlugin;
  webpack(options: PluginOptions): WebpackPlugin;
  rspack(options: PluginOptions): WebpackPlugin;
}
