import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { asLastLine } from '../../source/last-line.js';
import { mayMention, vocabularyFor } from '../../calls/names.js';
import type { SourceMap, TransformResult } from '../../options.js';
import { rewrite } from '../../rewrite.js';
import type { Job } from './arguments.js';
import { writeAtomically } from './files.js';

function decode(bytes: Buffer, job: Job): string {
  // UTF-16 and UTF-32 hide the library's name behind zero bytes.
  const isWide = bytes.subarray(0, 4).includes(0) || /^(fffe|feff)/.test(bytes.toString('hex', 0, 2));
  const code = bytes.toString('utf8');
  // A file in a legacy code page that never mentions the library passes through as bytes.
  if (isWide || (!isUtf8(bytes) && mayMention(code, vocabularyFor(job.names)))) {
    throw new Error('The file is not UTF-8. Convert it to UTF-8 and run again.');
  }
  return code;
}

const withMapComment = (code: string, url: string): string =>
  code + asLastLine(code, `//# sourceMappingURL=${url}`);

function mapText(map: SourceMap, path: string, destination: string): string {
  const source = relative(dirname(destination), path).split(sep).join('/');
  return JSON.stringify({ ...map, file: basename(destination), sources: [source] });
}

/** Transforms one file, and prints or writes the result as the job asks. */
export function processFile(path: string, destination: string, job: Job): TransformResult {
  const bytes = readFileSync(path);
  const result = rewrite(decode(bytes, job), { mode: job.mode, names: job.names, filename: path });
  if (job.output === 'check' || (job.output === 'write' && !result.changed)) return result;

  const map = job.sourceMap && result.map && mapText(result.map, path, destination);
  const content = result.changed ? result.code : bytes;
  if (job.output === 'stdout') {
    const url = map && `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
    process.stdout.write(url ? withMapComment(result.code, url) : content);
    return result;
  }

  const stats = statSync(path);
  if (map) writeAtomically(`${destination}.map`, map, stats, stats.mode & 0o666);
  const url = map && `${encodeURIComponent(basename(destination))}.map`;
  writeAtomically(destination, url ? withMapComment(result.code, url) : content, stats);
  return result;
}
