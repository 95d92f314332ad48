// Single-file components. They can be rewritten only after their own compiler has turned them into JavaScript.
import { ImportResolver } from '../calls/import-resolver.js';
import { canonicalPath } from '../modules/files.js';
import { specifiersIn } from '../modules/specifiers.js';
import type { Settings } from './rewrite.js';

export const COMPONENT_FILE = /\.(vue|svelte|astro|marko|riot)$/;

/** Whether a text seems to import the library, or a module that passes it on. */
export function importsLibrary(text: string, filename: string, { libraryNames, project }: Settings): boolean {
  const imports = new ImportResolver(libraryNames, project, canonicalPath(filename));
  return [...specifiersIn(text)].some((specifier) => imports.mayProvide(specifier));
}
