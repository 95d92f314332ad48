// What the files of a build import from each other, as far as their text shows.
import { loadModule } from '../../derive/declarations/module.js';
import { mayHaveHeading } from '../../derive/earlier-checks/heading.js';
import { bitAt, spreadBits } from '../../source/bit-sets.js';
import { manifestIn } from '../../modules/manifest.js';
import { isRelative, specifiersIn } from '../../modules/specifiers.js';
import type { Project } from '../../modules/project.js';
import { isSharedFile } from '../../source/shared-file.js';
import { packagesAround, startingFilesOf } from './packages.js';

/** The imports that an earlier run added do not count. */
export function relativeSpecifiersIn(path: string, project: Project): string[] {
  const text = project.textOf(path) ?? '';
  const code = mayHaveHeading(text) ? (loadModule(path, project)?.code ?? text) : text;
  return [...specifiersIn(code)].filter((each) => isRelative(each) && !isSharedFile(each));
}

/** An import of types counts too. */
export const filesImportedBy = (path: string, project: Project): string[] =>
  project.once(`files imported by ${path}`, () =>
    relativeSpecifiersIn(path, project).flatMap(
      (specifier) =>
        project.resolveCode(path, specifier).at(0) ?? project.resolveTypes(path, specifier) ?? [],
    ),
  );

/** Without `exports`, a package lets its users import any of its files. */
function isOpenToUsers(path: string, project: Project): boolean {
  const packages = packagesAround(path, project);
  const sealed = packages.find((folder) => manifestIn(folder, project).exports !== undefined);
  return sealed === undefined || startingFilesOf(sealed, project).has(path);
}

/**
 * For each file, the bit set of the files that users can import and that load it, directly or not. A bundler takes a
 * CommonJS file whole, so the checks of types share one only if the same entry files need them.
 */
export function loadersOf(sources: string[], project: Project): Map<string, bigint> {
  const own = sources.map((path, index) => [path, isOpenToUsers(path, project) ? bitAt(index) : 0n] as const);
  return spreadBits(own, (path) => filesImportedBy(path, project));
}
