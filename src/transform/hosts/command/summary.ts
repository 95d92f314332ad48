import type { Job } from './arguments.js';

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export interface Totals {
  files: number;
  changedFiles: number;
  /** This and the next count calls. */
  changed: number;
  kept: number;
  /** The notes that are on no call. */
  unfollowed: number;
  /** Links that were not followed. */
  skipped: number;
  /** Files and folders that could not be done. */
  failed: number;
}

export function summary(totals: Totals, job: Job): string {
  const { files, changedFiles, changed, kept, unfollowed, skipped, failed } = totals;
  const verb = job.output === 'check' ? 'would change' : 'changed';
  const sentences = [
    `${changedFiles} of ${count(files, 'file')} ${verb}: ${count(changed, 'call')} ${verb}, ${kept} kept.`,
  ];
  if (unfollowed > 0) sentences.push(`${count(unfollowed, 'import')} not followed.`);
  if (skipped > 0) sentences.push(`${count(skipped, 'link')} skipped.`);
  if (failed > 0) sentences.push(`${failed} failed.`);
  if (kept + unfollowed > 0 && !job.verbose) sentences.push('Add --verbose to see where and why.');
  return sentences.join(' ');
}
