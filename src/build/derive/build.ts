// What the files of one build have in common, so that a type which many of them import is read and planned once.
import { dirname } from 'node:path';
import { installedFolderOf } from '../modules/files.js';
import { getOrCompute, idOf } from '../source/collections.js';
import { Planner } from './checks/planner.js';
import { DeclarationFinder } from './declarations/finder.js';
import { ModuleReader } from './declarations/module-reader.js';
import { parseModule } from './declarations/module.js';
import { Linker } from '../source/linker.js';
import type { TypeEnvironment } from './types/resolver.js';

interface SharedTypes {
  imported: TypeEnvironment;
  planner: Planner;
}

export class Build {
  readonly linker = new Linker();
  readonly #types = new Map<string, SharedTypes>();

  /**
   * The resolved types and the planner that a file shares with the rest of the build. `undefined` if the file may add
   * to the types of other files, as a script or a `declare global` block does.
   */
  typesFor(environment: TypeEnvironment): SharedTypes | undefined {
    const { strictNullChecks, noImplicitAny, finder } = environment;
    const { project, current, config, declarations } = finder.moduleReader;
    const { path, code } = current;
    if (path === undefined || current.isScript || /\bdeclare\s+(global|module)\b/.test(code)) {
      return undefined;
    }
    const key = [config.path, installedFolderOf(path), declarations && idOf(declarations)].join('\0');
    return getOrCompute(this.#types, key, () => {
      // Shared types are resolved from an empty module, so that their checks name no class that only one file can see.
      const reader = new ModuleReader(
        project,
        parseModule('', 'shared.mjs', dirname(path)),
        config,
        declarations,
      );
      const imported = { finder: new DeclarationFinder(reader), instances: new Map(), instantiationsLeft: 0 };
      return {
        imported: { ...imported, strictNullChecks, noImplicitAny },
        planner: new Planner(strictNullChecks),
      };
    });
  }
}
