// What an audit says where checks were missing.
import type { DeriveSettings } from '../derive/settings.js';
import { isProjectError } from '../modules/project-error.js';
import type { Integration } from './journal.js';
import { AS_FLAGS, explainNothingChecked } from '../rewrite/nothing-checked.js';
import { pluralize } from '../cli/summary.js';
import type { AuditResults } from './findings.js';

/** These load a project's files by themselves. */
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

export function adviseOnRunners({ programs, integrations }: AuditResults): string[] {
  return RUNNERS.filter(
    ({ integration, program }) =>
      !integrations.has(integration) && programs.some((path) => program.test(path)),
  ).flatMap(({ advice }) => advice);
}

const KEEP_OPTIONS = 'If it sets NODE_OPTIONS, add $NODE_OPTIONS to the new value.';

export function explainNoCheckRan({ files, counts }: AuditResults, settings: DeriveSettings): string {
  if (counts.checked > 0) {
    return `${pluralize(counts.checked, 'parameter')} got a check, and the command called none of their functions. Give it tests that do. ${KEEP_OPTIONS}`;
  }
  if (files.length === 0) {
    return `No file of this package was loaded with checks. The command must run them in Node. ${KEEP_OPTIONS}`;
  }
  try {
    return explainNothingChecked(
      files.map(({ path }) => path),
      settings,
      AS_FLAGS,
    );
  } catch (error) {
    if (isProjectError(error)) return error.message;
    throw error;
  }
}
