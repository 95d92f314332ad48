// From the code that Node is about to run to that with checks.
import { COVERAGE_HINT } from '../../derive/output/insert.js';
import { asDataUrl, findMapComment, withMapComment } from '../../source/map-comment.js';
import type { Span } from '../../source/spans.js';
import type { DerivedFile, LoadTimeDeriver } from '../load-time-deriver.js';
import { isMeasuringCoverage, OWN_MAP_FIELD } from './coverage.js';
import type { LoadedFile } from './loaded-files.js';

export type AddChecks = (code: string, path: string) => string;

const TEXT_ON_LINE = /[ \t]*\S/y;

/** Most checks end their line, so that nothing moves. A map would then only slow the start. */
function withMapIfNeeded(
  { code, map }: NonNullable<DerivedFile['output']>,
  source: string,
  spans: Span[],
): string {
  const hasMoved = ({ sourceStart }: Span): boolean => {
    TEXT_ON_LINE.lastIndex = sourceStart;
    return TEXT_ON_LINE.test(source);
  };
  const isNeeded =
    isMeasuringCoverage() || findMapComment(source) || spans.filter(({ start }) => start > 0).some(hasMoved);
  return isNeeded ? withMapComment(code, asDataUrl({ ...map, [OWN_MAP_FIELD]: true })) : code;
}

/** `onFile` hears of each file of the project. */
export function createAddChecks(deriver: LoadTimeDeriver, onFile: (file: LoadedFile) => void): AddChecks {
  return (source, path) => {
    // One file may pass through several of our hooks.
    if (!deriver.isWanted(path) || source.includes(COVERAGE_HINT)) return source;
    const { output, spans, hasChecks = false } = deriver.derive(source, path);
    const code = output ? withMapIfNeeded(output, source, spans!) : source;
    const edits = spans && isMeasuringCoverage() ? { source, spans, length: code.length } : undefined;
    onFile({ path, hasChecks, edits });
    return code;
  };
}
