// The loader that the plugin for webpack and Rspack adds.
import { dirname } from 'node:path';
import type { LoaderContext } from 'webpack';
import { missingFilesOf } from '../modules/lookups.js';
import { isProjectError } from '../modules/project-error.js';
import type { RewriteResult } from '../options/results.js';
import type { Settings } from '../rewrite/rewrite.js';
import { withoutBom } from '../source/bom.js';
import type { InputMap } from '../source/source-maps.js';
import { afterAliases, type ResolveImport } from './aliases.js';
import { type BuildInfo, type LoaderOptions, plainError } from './loader-data.js';
import { describeNotes, rewriteModule } from './module.js';
import { PLUGIN_NAME, settingsFor } from './options.js';
import { placeholderPath, SharedModules } from './shared-modules.js';

type Context = LoaderContext<LoaderOptions>;

/** A compilation is one run. Its settings are by the text of the options, of which there may be several. */
const runs = new WeakMap<object, Map<string, Settings>>();

const shared = new SharedModules();
const placeholder = placeholderPath();

/** In a thread of thread-loader's, the modules would be out of the compilation's reach. */
const canShare = ({ _compiler }: Context): boolean => _compiler?.hooks !== undefined;

/** A file from the cache is not loaded again, and still imports its modules. They are kept with it. */
function sharedSource(context: Context): string {
  const name = context.resourceQuery.slice('?'.length);
  for (const { buildInfo } of shared.has(name) ? [] : (context._compilation?.modules ?? [])) {
    shared.add((buildInfo?.[PLUGIN_NAME] as BuildInfo | undefined)?.sharedModules ?? []);
  }
  return shared.sourceOf(name);
}

function settingsOf(context: Context): Settings {
  const options = context.getOptions();
  const run = context._compilation ?? context;
  const known = runs.get(run) ?? new Map<string, Settings>();
  const key = JSON.stringify(options);
  const specifierFor = canShare(context) ? (name: string): string => `${placeholder}?${name}` : undefined;
  const settings = known.get(key) ?? { ...settingsFor(options), specifierFor };
  runs.set(run, known.set(key, settings));
  return settings;
}

async function rewriteScript(
  context: Context,
  code: string,
  map: InputMap | undefined,
): Promise<RewriteResult> {
  const settings = settingsOf(context);
  const module = { code, filename: context.resourcePath, findMap: () => map };
  const resolveImport: ResolveImport = (specifier, importer) =>
    context.getResolve({ dependencyType: 'esm' })(dirname(importer), specifier);
  const result = await afterAliases(module, settings, resolveImport, () =>
    rewriteModule(code, module.filename, settings, module.findMap),
  );

  const { sharedModules = [], hasChecks = false } = result;
  shared.add(sharedModules);
  if (settings.mode === 'derive' && canShare(context)) {
    context._module!.buildInfo![PLUGIN_NAME] = {
      path: module.filename,
      hasChecks,
      sharedModules,
    } satisfies BuildInfo;
  }
  // Whether a function is public depends on other files than its own.
  if (settings.functions === 'public') context.cacheable(false);
  for (const file of result.dependencies) context.addDependency(file);
  for (const file of missingFilesOf(result.lookups, settings.project)) {
    context.addMissingDependency(file);
  }
  for (const text of describeNotes(result.warnings, module, settings)) context.emitWarning(plainError(text));
  return result;
}

function rewriteContent(this: Context, content: Buffer, givenMap?: string | InputMap, meta?: object): void {
  const callback = this.async();
  if (this.resourcePath === placeholder) return callback(null, sharedSource(this));
  const passOn = (): void => callback(null, content, givenMap as string, meta as never);
  // A script may be imported as text, or copied as an asset.
  if (this._module?.type.startsWith('javascript') === false) return passOn();

  const inputMap =
    typeof givenMap === 'string' ? (JSON.parse(givenMap) as InputMap) : (givenMap ?? undefined);
  rewriteScript(this, withoutBom(content.toString()), inputMap).then(
    ({ code, map }) => {
      // `meta` may hold the syntax tree of the code as it was.
      if (map) callback(null, code, this.sourceMap ? ({ ...map } as never) : undefined);
      else passOn();
    },
    (error) => callback(isProjectError(error) ? plainError(error.message) : error),
  );
}

/** `raw` keeps the bytes of an asset as they are. */
export const loader = Object.assign(rewriteContent, { raw: true });
