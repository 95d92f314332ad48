// The loader that the plugin for webpack and Rspack adds.
import { dirname } from 'node:path';
import type { LoaderContext } from 'webpack';
import type { Settings } from '../../rewrite.js';
import type { Rewritten, SharedModule } from '../../rewritten.js';
import type { InputMap } from '../../source/source-maps.js';
import { afterAliases, type Resolver } from './aliases.js';
import { describeNotes, rewriteModule } from './module.js';
import { PLUGIN_NAME, settingsFor } from './options.js';
import { placeholderPath, SharedModules } from './shared-modules.js';
import type { PluginOptions } from './types.js';

type Context = LoaderContext<PluginOptions>;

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
    shared.add((buildInfo?.[PLUGIN_NAME] as SharedModule[] | undefined) ?? []);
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

async function rewriteScript(context: Context, code: string, map: InputMap | undefined): Promise<Rewritten> {
  const settings = settingsOf(context);
  const module = { code, filename: context.resourcePath, findMap: () => map };
  const resolver: Resolver = (specifier, importer) =>
    context.getResolve({ dependencyType: 'esm' })(dirname(importer), specifier);
  const result = await afterAliases(module, settings, resolver, () =>
    rewriteModule(code, module.filename, settings, module.findMap),
  );

  shared.add(result.sharedModules ?? []);
  if (result.sharedModules?.length) context._module!.buildInfo![PLUGIN_NAME] = result.sharedModules;
  for (const file of result.dependencies) context.addDependency(file);
  for (const text of describeNotes(result.warnings, module, settings)) {
    // The stack would be ours, and say nothing to the user.
    context.emitWarning(Object.assign(new Error(text), { name: PLUGIN_NAME, stack: '' }));
  }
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
  rewriteScript(this, content.toString().replace(/^\ufeff/, ''), inputMap).then(({ code, map }) => {
    // `meta` may hold the syntax tree of the code as it was.
    if (map) callback(null, code, this.sourceMap ? ({ ...map } as never) : undefined);
    else passOn();
  }, callback);
}

/** `raw` keeps the bytes of an asset as they are. */
export const loader = Object.assign(rewriteContent, { raw: true });
