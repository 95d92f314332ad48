import { cpSync, symlinkSync } from 'node:fs';
import { createProject, installed } from '../../support/project.js';

/** A project whose folder `app` has these files and a copy of the package. The dependencies are one folder up. */
export function installPackage(name, files) {
  const inApp = Object.entries(files).map(([path, text]) => [`app/${path}`, text]);
  const project = createProject(Object.fromEntries(inApp), []);
  symlinkSync(installed(''), project.path('node_modules'), 'junction');
  cpSync(installed(name), project.path(`app/node_modules/${name}`), { recursive: true });
  return {
    ...project,
    derive: (...flags) =>
      project.cli('derive', `app/node_modules/${name}`, '--functions', 'public', '--strict', ...flags),
  };
}
