// Adds the checks to code that Node is about to run.
import { readFileSync } from 'node:fs';
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { COVERAGE_HINT } from '../../derive/output/insert.js';
import { isFile } from '../../modules/files.js';
import { asDataUrl, findMapComment, withMapComment } from '../../source/map-comment.js';
import type { Span } from '../../source/spans.js';
import type { DerivedFile, LoadTimeDeriver } from '../load-time-deriver.js';
import { isMeasuringCoverage, OWN_MAP_FIELD } from './coverage.js';
import { addLoadedFile } from './loaded-files.js';

const SCRIPT_FORMAT = /^(module|commonjs)(-typescript)?$/;

const TEXT_ON_LINE = /[ \t]*\S/y;

/**
 * Appends a source map only if one is needed, since it slows the start. Most checks go at the end of a line, and so
 * move no column.
 */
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

export function addChecks(source: string, path: string, deriver: LoadTimeDeriver): string {
  // One file may pass through several of our hooks.
  if (!deriver.isWanted(path) || source.includes(COVERAGE_HINT)) return source;
  const { output, spans, hasChecks = false } = deriver.derive(source, path);
  const code = output ? withMapIfNeeded(output, source, spans!) : source;
  const edits = spans && isMeasuringCoverage() ? { source, spans, length: code.length } : undefined;
  addLoadedFile({ path, hasChecks, edits });
  return code;
}

/** For what Node loads through `import`. */
export function addChecksToLoaded(url: string, loaded: LoadFnOutput, deriver: LoadTimeDeriver): LoadFnOutput {
  const { format, source } = loaded;
  if (!url.startsWith('file:') || !SCRIPT_FORMAT.test(format ?? '') || !source) return loaded;
  const path = fileURLToPath(url);
  if (!deriver.isWanted(path)) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  // Unless a loader has compiled it, CommonJS goes on to the hooks for `require`, of which ours is the last.
  if (format === 'commonjs' && isFile(path) && readFileSync(path, 'utf8').endsWith(code)) return loaded;
  const checked = addChecks(code, path, deriver);
  return checked === code ? loaded : { ...loaded, source: checked };
}
