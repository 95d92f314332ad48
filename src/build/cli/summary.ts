import type { Job } from './arguments.js';

export const pluralize = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`;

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
  skippedLinks: number;
  /** FIFOs, sockets, devices, and files that may hold secrets. */
  skippedSpecialFiles: number;
  /** Files and folders that could not be done. */
  failed: number;
  /** Files that have checks after `derive`, whether or not they changed. */
  checkedFiles: number;
}

export function summary(totals: Totals, job: Job): string {
  const { files, changedFiles, changed, kept, unfollowed, skippedLinks, skippedSpecialFiles, failed } =
    totals;
  const verb = job.output === 'check' ? 'would change' : 'changed';
  const sentences = [
    `${changedFiles} of ${pluralize(files, 'file')} ${verb}: ${pluralize(changed, unitOf(job))} ${verb}, ${kept} kept.`,
  ];
  const remark =
    job.mode === 'derive' ?
      pluralize(unfollowed, 'further note')
    : `${pluralize(unfollowed, 'import')} not followed`;
  if (unfollowed > 0) sentences.push(`${remark}.`);
  if (skippedLinks > 0) sentences.push(`${pluralize(skippedLinks, 'link')} skipped.`);
  if (skippedSpecialFiles > 0) sentences.push(`${pluralize(skippedSpecialFiles, 'special file')} skipped.`);
  if (failed > 0) sentences.push(`${failed} failed.`);
  if (kept + unfollowed > 0 && !job.verbose) sentences.push('Add --verbose to see where and why.');
  return sentences.join(' ');
}
