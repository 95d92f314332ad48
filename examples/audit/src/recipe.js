import { format, scale } from './duration.js';

/**
 * @param {number[]} steps The seconds that each one takes.
 * @param {number} [batches]
 */
export function timetable(steps, batches) {
  return steps.map((seconds) => format(scale({ seconds }, batches)));
}
