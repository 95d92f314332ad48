// Small packages, derived with `functions: 'public'`.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { derive } from './derived.js';
import { createProject } from './project.js';

const isCode = (name) => /(?<!\.d)\.[cm]?[jt]s$/.test(name) && !name.startsWith('node_modules');

/** Derives each file in place. The default package.json has only a name. */
export function derivePackage(files, options) {
  const project = createProject({ 'package.json': '{ "name": "lib" }', ...files }, []);
  const results = Object.keys(files)
    .filter(isCode)
    .map((name) => ({
      name,
      ...derive(files[name], project.path(name), { functions: 'public', ...options?.(project) }),
    }));
  for (const { name, code } of results) writeFileSync(project.path(name), code);
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  return {
    project,
    changed: total('changed'),
    kept: total('kept'),
    changedFiles: results.filter(({ changed }) => changed > 0).map(({ name }) => name),
    reasons: results.flatMap(({ notes }) => notes.map(({ reason }) => reason)),
    load: (name = 'index.js') => createRequire(project.path('main.cjs'))(`./${name}`),
  };
}
