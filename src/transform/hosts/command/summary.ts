import type { Job } from './arguments.js';

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export const unitOf = ({ mode }: Job): string => (mode === 'derive' ? 'parameter' : 'call');

export interface Totals {
  files: number;
  changedFiles: number;
  /** This and the next count calls, or parameters. */
  changed: number;
  kept: number;
  /** The notes beside those on what was kept. */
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
    `${changedFiles} of ${count(files, 'file')} ${verb}: ${count(changed, unitOf(job))} ${verb}, ${kept} kept.`,
  ];
  const remark =
    job.mode === 'derive' ? count(unfollowed, 'further note') : `${count(unfollowed, 'import')} not followed`;
  if (unfollowed > 0) sentences.push(`${remark}.`);
  if (skipped > 0) sentences.push(`${count(skipped, 'link')} skipped.`);
  if (failed > 0) sentences.push(`${failed} failed.`);
  if (kept + unfollowed > 0 && !job.verbose) sentences.push('Add --verbose to see where and why.');
  return sentences.join(' ');
}
