// Predicts which files `npm pack` takes. npm itself cannot be asked, since the files are not written yet.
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
    // Unlike Git, npm trims each rule.
    const rules = withoutBom(text ?? '').split('\n');
    return ignore({ allowRelativePaths: true }).add(rules.map((rule) => rule.trim()));
  });
}

/** An item of `files` stands for what it matches, and for all under that. */
function matchersOf(item: string): Minimatch[] {
  const pattern = item.replace(/^\.?\/|\/$/g, '');
  return [pattern, join(pattern, '**')].map((each) => new Minimatch(withSlashes(each), { dot: true }));
}

/** A file is taken by `surely` if all package managers pack it, and by `maybe` if one of them may. */
type PackRules = Record<'surely' | 'maybe', (path: string) => boolean>;

function packRulesOf(packageFolder: string, project: Project): PackRules {
  const { files } = manifestIn(packageFolder, project);
  const hasList = Array.isArray(files);
  const items = hasList ? files.filter((item) => typeof item === 'string') : [];
  const listed = items.filter((item) => !item.startsWith('!')).flatMap(matchersOf);
  const excluded = items
    .filter((item) => item.startsWith('!'))
    .map((item) => item.slice(1))
    .flatMap((item) => matchersOf(/\/./.test(item) ? item : `**/${item}`));
  const matches = (path: string, matchers: Minimatch[]): boolean =>
    matchers.some((matcher) => matcher.match(withSlashes(relative(packageFolder, path))));

  /**
   * `files` in package.json overrides the ignore file beside it. Otherwise the nearest matching ignore file decides.
   */
  function isIgnored(path: string): boolean {
    const verdicts = foldersUp(dirname(path))
      .filter((folder) => (folder === packageFolder ? !hasList : isUnder(folder, packageFolder)))
      .map((folder) => ignoreRulesIn(folder, project).test(withSlashes(relative(folder, path))));
    return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  }

  const starting = startingFilesOf(packageFolder, project);
  const maybe = (path: string): boolean =>
    isUnder(path, packageFolder) &&
    (starting.has(path) || (hasList ? matches(path, listed) : !isIgnored(path)));
  return {
    maybe,
    surely: (path) => maybe(path) && (starting.has(path) || !(matches(path, excluded) || isIgnored(path))),
  };
}

/** Tells whether a file is in the tarball of each of the packages that may hold one of its importers. */
export function isPackedWith(
  importers: string[],
  project: Project,
  packageFolders = importers.flatMap((path) => packagesAround(path, project)),
): (path: string) => boolean {
  const rules = [...new Set(packageFolders)]
    .map((folder) => packRulesOf(folder, project))
    .filter(({ maybe }) => importers.some(maybe));
  return (path) => rules.every(({ surely }) => surely(path));
}
