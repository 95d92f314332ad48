// What `npm pack` takes. npm's own list is of the files on the disk, and cannot tell of one that is yet to be written.
import { dirname, join, relative } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { Minimatch } from 'minimatch';
import { foldersUp, isUnder } from '../../modules/files.js';
import { manifestIn } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import { withoutBom } from '../../source/bom.js';
import { withSlashes } from '../../source/slashes.js';
import { packagesAround, startingFilesOf } from './packages.js';

function ignoreRulesIn(folder: string, project: Project): Ignore {
  return project.once(`ignore rules ${folder}`, () => {
    const text = project.textOf(join(folder, '.npmignore')) ?? project.textOf(join(folder, '.gitignore'));
    // npm takes no blanks around a rule for a part of it, as Git does.
    const rules = withoutBom(text ?? '').split('\n');
    return ignore({ allowRelativePaths: true }).add(rules.map((rule) => rule.trim()));
  });
}

/** An item of `files` stands for what it matches, and for all under that. */
function matchersOf(item: string): Minimatch[] {
  const pattern = item.replace(/^\.?\/|\/$/g, '');
  return [pattern, join(pattern, '**')].map((each) => new Minimatch(withSlashes(each), { dot: true }));
}

/** The rules of one package. Where package managers differ on them, each answer errs towards sharing nothing. */
class PackList {
  /** `undefined` for a package that has no `files`. */
  readonly #listed: Minimatch[] | undefined;
  readonly #excluded: Minimatch[];

  constructor(
    readonly folder: string,
    readonly project: Project,
  ) {
    const { files } = manifestIn(folder, project);
    const items = Array.isArray(files) ? files.filter((item) => typeof item === 'string') : undefined;
    this.#listed = items?.filter((item) => !item.startsWith('!')).flatMap(matchersOf);
    this.#excluded = (items ?? [])
      .filter((item) => item.startsWith('!'))
      .map((item) => item.slice(1))
      .flatMap((item) => (/\/./.test(item) ? item : `**/${item}`))
      .flatMap(matchersOf);
  }

  mayTake(path: string): boolean {
    if (startingFilesOf(this.folder, this.project).has(path)) return true;
    return this.#listed ? this.#matches(path, this.#listed) : !this.#isIgnored(path);
  }

  surelyTakes(path: string): boolean {
    const isListed = !this.#listed || this.#matches(path, this.#listed);
    return isListed && !this.#matches(path, this.#excluded) && !this.#isIgnored(path);
  }

  #matches(path: string, matchers: Minimatch[]): boolean {
    const inPackage = withSlashes(relative(this.folder, path));
    return matchers.some((matcher) => matcher.match(inPackage));
  }

  /** `files` takes the place of the ignore file beside it. Of the others, the nearest that names a file decides. */
  #isIgnored(path: string): boolean {
    const verdicts = foldersUp(dirname(path))
      .filter((folder) => (folder === this.folder ? !this.#listed : isUnder(folder, this.folder)))
      .map((folder) => ignoreRulesIn(folder, this.project).test(withSlashes(relative(folder, path))));
    return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  }
}

/** Tells whether a new file would be in each tarball that holds one of these. */
export function isPackedWith(paths: string[], project: Project): (path: string) => boolean {
  const lists = [...new Set(paths.flatMap((path) => packagesAround(path, project)))]
    .map((folder) => new PackList(folder, project))
    .filter((list) => paths.some((path) => isUnder(path, list.folder) && list.mayTake(path)));
  return (path) => lists.every((list) => isUnder(path, list.folder) && list.surelyTakes(path));
}

/** Whether the tarball of the package in `folder` may hold one of the importers, and not the file that they import. */
export function isLeftOut(path: string, importers: string[], folder: string, project: Project): boolean {
  const list = new PackList(folder, project);
  const isTaken = startingFilesOf(folder, project).has(path) || list.surelyTakes(path);
  return !isTaken && importers.some((importer) => isUnder(importer, folder) && list.mayTake(importer));
}
