// The loader that the plugin for webpack and Rspack adds.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { LoaderContext, Module } from 'webpack';
import { isProjectError } from '../modules/project-error.js';
import { withoutBom } from '../source/bom.js';
import { getOrCompute } from '../source/collections.js';
import { lazily } from '../source/lazily.js';
import type { InputMap } from '../source/source-maps.js';
import { describeNotes } from './notes.js';
import { PLUGIN_NAME, type ResolvedPluginOptions } from './options.js';
import {
  type BundledModule,
  type BundlerSettings,
  type ModuleRecord,
  type RewrittenModule,
  Session,
} from './session.js';

/** The options must be serialisable as JSON, since thread-loader sends them to another process. */
export interface LoaderOptions {
  plugin: ResolvedPluginOptions;
  bundler: BundlerSettings;
}

type Context = LoaderContext<LoaderOptions>;

/** webpack loads only what has a path. So this empty file stands for each shared module, which a query names. */
export const placeholderPath = lazily(() =>
  createRequire(import.meta.url).resolve('./typeof-args-checks.mjs'),
);

/** An error with no stack trace, which would show only our own code. */
export const plainError = (text: string): Error =>
  Object.assign(new Error(text), { name: PLUGIN_NAME, stack: '' });

const sessions = new WeakMap<object, Map<string, Session>>();

/** The sources of the shared modules. All sessions use one map, since one may be asked for a module of another. */
const sharedSources = new Map<string, string>();

/** A compilation has one session for each set of options. */
export function sessionOf(compilation: object, options: LoaderOptions): Session {
  const byOptions = getOrCompute(sessions, compilation, () => new Map<string, Session>());
  const create = (): Session => new Session(options.plugin, options.bundler, sharedSources);
  return getOrCompute(byOptions, JSON.stringify(options), create);
}

/** A module from the cache passes no loader, so its record is kept in its `buildInfo`. */
export const recordOf = ({ buildInfo }: Module): ModuleRecord | undefined =>
  buildInfo?.[PLUGIN_NAME] as ModuleRecord | undefined;

export function rememberAll(modules: Iterable<Module>, session: Session): void {
  for (const module of modules) {
    const record = recordOf(module);
    if (record) session.remember(record);
  }
}

function loadSharedModule(context: Context, session: Session): string {
  const name = context.resourceQuery.slice('?'.length);
  // An upgrade of this package must void Rspack's whole cache. It would otherwise reload this module but not its
  // importers, whose records have its source and are out of a loader's reach.
  context.addBuildDependency(placeholderPath());
  if (!sharedSources.has(name)) rememberAll(context._compilation?.modules ?? [], session);
  return session.sharedSourceOf(name);
}

async function transformModule(
  context: Context,
  module: BundledModule,
  session: Session,
): Promise<RewrittenModule> {
  // Under thread-loader there is no real compiler, and what the loader makes is out of the compilation's reach.
  const canShare = session.isDeriving && context._compiler?.hooks !== undefined;
  const specifierFor = canShare ? (name: string): string => `${placeholderPath()}?${name}` : undefined;
  const result = await session.transform(
    { ...module, specifierFor, needsFingerprint: canShare },
    (specifier, importer) => context.getResolve({ dependencyType: 'esm' })(dirname(importer), specifier),
  );

  if (canShare) context._module!.buildInfo![PLUGIN_NAME] = result.record;
  // Whether a function is public depends on other files than its own.
  if (session.options.functions === 'public') context.cacheable(false);
  for (const file of result.dependencies) context.addDependency(file);
  for (const file of result.missingFiles) context.addMissingDependency(file);
  for (const text of describeNotes(result.warnings, module, session.project)) {
    context.emitWarning(plainError(text));
  }
  return result;
}

function load(this: Context, content: Buffer, givenMap?: string | InputMap, meta?: object): void {
  const callback = this.async();
  const session = sessionOf(this._compilation ?? this, this.getOptions());
  if (this.resourcePath === placeholderPath()) return callback(null, loadSharedModule(this, session));
  const passOn = (): void => callback(null, content, givenMap as string, meta as never);
  // A script may be imported as text, or copied as an asset.
  if (this._module?.type.startsWith('javascript') === false) return passOn();

  const inputMap =
    typeof givenMap === 'string' ? (JSON.parse(givenMap) as InputMap) : (givenMap ?? undefined);
  const module = {
    code: withoutBom(content.toString()),
    filename: this.resourcePath,
    findMap: () => inputMap,
  };
  transformModule(this, module, session).then(
    ({ code, map }) => {
      // `meta` is dropped, since it may hold the syntax tree of the code as it was.
      if (map) callback(null, code, this.sourceMap ? ({ ...map } as never) : undefined);
      else passOn();
    },
    (error) => callback(isProjectError(error) ? plainError(error.message) : error),
  );
}

/** `raw` keeps the bytes of an asset as they are. */
export const loader = Object.assign(load, { raw: true });
