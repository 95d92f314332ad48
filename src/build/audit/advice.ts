// The advice that an audit prints when some or all checks did not run.
import { pluralize } from '../cli/messages.js';
import { isProjectError } from '../modules/project-error.js';
import { Project } from '../modules/project.js';
import { AS_FLAGS, explainNothingChecked } from '../rewrite/nothing-checked.js';
import type { AuditJob } from './arguments.js';
import type { AuditResults } from './findings.js';
import type { Integration } from './journal.js';

/** Test runners that bypass Node's loaders, and so get checks only through their own configuration. */
const RUNNERS: { integration: Integration; program: RegExp; advice: string[] }[] = [
  {
    integration: 'jest',
    program: /[\\/]node_modules[\\/](\.bin[\\/])?jest(-cli)?([\\/]|$)/,
    advice: [
      'Jest ran without checks. Add this to its configuration, with the transformer that you use now:',
      '  transform: {',
      "    '\\\\.[jt]sx?$': ['typeof-args/jest', { transformer: 'babel-jest' }],",
      '  }',
    ],
  },
  {
    integration: 'vite',
    program: /[\\/]node_modules[\\/](\.bin[\\/])?vitest([\\/]|$)/,
    advice: [
      'Vitest ran without checks. Add this to its configuration:',
      "  import plugin from 'typeof-args/plugin';",
      "  plugins: [plugin.vite({ mode: 'derive' })]",
    ],
  },
];

export function adviseOnRunners({ starts }: AuditResults): string[] {
  return RUNNERS.filter((runner) => starts.some(({ program }) => runner.program.test(program)))
    .filter((runner) => !starts.some(({ integration }) => integration === runner.integration))
    .flatMap(({ advice }) => advice);
}

const KEEP_OPTIONS = 'If it sets NODE_OPTIONS, add $NODE_OPTIONS to the new value.';

export function explainNoCheckRan({ files, counts }: AuditResults, job: AuditJob): string {
  if (counts.checked > 0) {
    return `${pluralize(counts.checked, 'parameter')} got a check, and the command called none of their functions. Give it tests that do. ${KEEP_OPTIONS}`;
  }
  if (files.length === 0) {
    return `No file of this package was loaded with checks. The command must run them in Node. ${KEEP_OPTIONS}`;
  }
  const paths = files.map(({ path }) => path);
  try {
    return explainNothingChecked(paths, { ...job.deriveOptions, project: new Project() }, AS_FLAGS);
  } catch (error) {
    if (isProjectError(error)) return error.message;
    throw error;
  }
}
