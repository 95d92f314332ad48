// Small programs under `typeof-args audit`.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, ROOT } from './project.js';

export const SCALE = `/**
 * @param {number} seconds
 * @param {number} factor
 */
exports.scale = (seconds, factor) => seconds * (factor ?? 1);
`;

export const LOADS_SCALE = "const { scale } = require('./src/duration.js');";

/** A package to audit, with `main` as the text of its main.js. */
export function createAudited(main, files = {}) {
  const project = createProject({
    'package.json': '{ "name": "duration", "main": "src/duration.js" }',
    'src/duration.js': SCALE,
    'main.js': main,
    ...files,
  });
  const audit = (...flags) => project.cli('audit', ...flags, '--', process.execPath, 'main.js');
  return {
    ...project,
    audit,
    /** The findings as data. */
    findings(...flags) {
      audit('--json', 'report.json', ...flags);
      return JSON.parse(project.read('report.json')).findings;
    },
  };
}

export function copyAuditExample(project) {
  cpSync(join(ROOT, 'examples/audit'), project.folder, {
    recursive: true,
    filter: (path) => !path.endsWith('node_modules'),
  });
}
