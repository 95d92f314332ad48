// esbuild gives a file to the first plugin that loads it, and to no other. So where two plugins need one file,
// all that can be done is to warn.
import { resolve } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';
import { canonicalPath } from '../modules/files.js';
import { COMPONENT_FILE, importsLibrary } from '../rewrite/components.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { SOURCE_FILE } from '../source/parse.js';
import type { Session } from './session.js';

/** The paths that esbuild offered to our plugin in one build, and those of them that it took. */
export interface Loads {
  offered: Set<string>;
  taken: Set<string>;
}

function wouldChange(path: string, settings: Settings): boolean {
  if (!SOURCE_FILE.test(path) && !COMPONENT_FILE.test(path)) return false;
  const text = settings.project.textOf(canonicalPath(path)) ?? '';
  try {
    if (SOURCE_FILE.test(path)) return rewrite(text, path, settings).map !== null;
  } catch {
    // Only the other plugin can read it, as with a component.
  }
  return settings.mode !== 'derive' && importsLibrary(text, path, settings);
}

export function describeConflicts(
  { offered, taken }: Loads,
  metafile: Metafile | undefined,
  laterPlugins: Plugin[],
  session: Session,
): string[] {
  const { settings } = session;
  const missed = Object.keys(metafile?.inputs ?? {}).filter((input) => {
    const path = resolve(settings.root!, input);
    return !offered.has(path) && session.isWanted(path) && wouldChange(path, settings);
  });
  const advice =
    session.isDeriving ?
      'it got no checks. Run "typeof-args derive" first, and build from its output.'
    : `its checks were left as they are. Run "typeof-args ${settings.mode}" on the output, with the library left external.`;
  const texts = missed.map((input) => `Another plugin loaded ${input}, so ${advice}`);
  if (laterPlugins.length > 0 && taken.size > 0) {
    const names = laterPlugins.map(({ name }) => `"${name}"`).join(', ');
    texts.push(
      `The files with checks, such as ${[...taken].sort()[0]}, were not offered to ${names}. ` +
        'List this plugin last, and it will warn only of a file that both need.',
    );
  }
  return texts;
}
