/** @typedef {{ seconds: number }} Duration */

/**
 * @param {Duration} duration
 * @param {number} factor
 * @returns {Duration}
 */
export function scale(duration, factor) {
  return { seconds: duration.seconds * (factor ?? 1) };
}

/** @param {Duration} duration */
export function format({ seconds }) {
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
