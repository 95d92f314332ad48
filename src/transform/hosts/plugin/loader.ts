// The loader that the plugin for webpack and Rspack adds.
import type { LoaderContext } from 'webpack';
import type { Settings } from '../../rewrite.js';
import type { InputMap } from '../../source/source-maps.js';
import { describeNotes, notesToWarnOf, rewriteModule } from './module.js';
import { PLUGIN_NAME, settingsFor } from './options.js';
import type { PluginOptions } from './types.js';

type Context = LoaderContext<PluginOptions>;

/** A compilation is one run. Its settings are by the text of the options, of which there may be several. */
const runs = new WeakMap<object, Map<string, Settings>>();

function settingsOf(context: Context): Settings {
  const options = context.getOptions();
  const run = context._compilation ?? context;
  const known = runs.get(run) ?? new Map<string, Settings>();
  const key = JSON.stringify(options);
  const settings = known.get(key) ?? settingsFor(options);
  runs.set(run, known.set(key, settings));
  return settings;
}

function rewriteContent(this: Context, content: Buffer, givenMap?: string | InputMap, meta?: object): void {
  const passOn = (): void => this.callback(null, content, givenMap as string, meta as never);
  // A script may be imported as text, or copied as an asset.
  if (this._module?.type.startsWith('javascript') === false) return passOn();

  const settings = settingsOf(this);
  const code = content.toString().replace(/^\ufeff/, '');
  const map = (typeof givenMap === 'string' ? JSON.parse(givenMap) : (givenMap ?? undefined)) as
    InputMap | undefined;
  const filename = this.resourcePath;
  const result = rewriteModule(code, filename, settings, map);
  for (const file of result.dependencies) this.addDependency(file);
  for (const text of describeNotes(
    notesToWarnOf(result, settings),
    { code, filename, findMap: () => map },
    settings,
  )) {
    // The stack would be ours, and say nothing to the user.
    this.emitWarning(Object.assign(new Error(text), { name: PLUGIN_NAME, stack: '' }));
  }
  if (!result.map) return passOn();
  // `meta` may hold the syntax tree of the code as it was.
  this.callback(null, result.code, this.sourceMap ? ({ ...result.map } as never) : undefined);
}

/** `raw` keeps the bytes of an asset as they are. */
export const loader = Object.assign(rewriteContent, { raw: true });
