import { forwardersOf } from '../../calls/forwarders.js';
import { canonicalPath } from '../../modules/files.js';
import type { Settings } from '../../rewrite.js';

/** The bundler's own answer to what an import means. */
export type Resolver = (specifier: string, importer: string) => Promise<string | false | undefined>;

/** Runs `next` once the project knows each alias through which the library may come. With none, it runs at once. */
export function afterAliases<Result>(
  module: { code: string; filename: string },
  settings: Settings,
  resolver: Resolver,
  next: () => Result,
): Result | Promise<Result> {
  const { mode, project, vocabulary } = settings;
  if (mode === 'derive') return next();
  const unknown = forwardersOf(project, vocabulary).findUnknownAliases(
    canonicalPath(module.filename),
    module.code,
  );
  if (unknown.length === 0) return next();

  const lessons = unknown.map(async ({ importer, specifier }) => {
    // It may be text that only looks like an import. The bundler reports a real one that leads nowhere.
    const path = await resolver(specifier, importer).catch(() => undefined);
    project.learnAlias(importer, specifier, path || undefined);
  });
  // The files behind these may have aliases of their own.
  return Promise.all(lessons).then(() => afterAliases(module, settings, resolver, next));
}
