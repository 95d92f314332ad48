import { reExportersOf } from '../calls/re-exporters.js';
import { canonicalPath } from '../modules/files.js';
import type { Settings } from '../rewrite/rewrite.js';

/** The bundler's own answer to what an import means. */
export type ResolveImport = (specifier: string, importer: string) => Promise<string | false | undefined>;

/** Runs `next` once the project knows each alias through which the library may come. With none, it runs at once. */
export function afterAliases<Result>(
  module: { code: string; filename: string },
  settings: Settings,
  resolveImport: ResolveImport,
  next: () => Result,
): Result | Promise<Result> {
  const { mode, project, libraryNames } = settings;
  if (mode === 'derive') return next();
  const unknown = reExportersOf(project, libraryNames).findUnknownAliases(
    canonicalPath(module.filename),
    module.code,
  );
  if (unknown.length === 0) return next();

  const resolutions = unknown.map(async ({ importer, specifier }) => {
    // It may be text that only looks like an import. The bundler reports a real one that leads nowhere.
    const path = await resolveImport(specifier, importer).catch(() => undefined);
    project.setAlias(importer, specifier, path || undefined);
  });
  // The files behind these may have aliases of their own.
  return Promise.all(resolutions).then(() => afterAliases(module, settings, resolveImport, next));
}
