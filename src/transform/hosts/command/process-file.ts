import { isUtf8 } from 'node:buffer';
import { readFileSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { mayMention, vocabularyFor } from '../../calls/names.js';
import type { SourceMap, TransformResult } from '../../options.js';
import { rewrite } from '../../rewrite.js';
import { asLastLine } from '../../source/last-line.js';
import type { Job } from './arguments.js';
import { writeAtomically } from './files.js';

const READ_AND_WRITE_BITS = 0o666;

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

function print(content: string | Buffer, map: string | undefined): void {
  if (map === undefined) {
    process.stdout.write(content);
    return;
  }
  const url = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  process.stdout.write(withMapComment(content.toString(), url));
}

function save(content: string | Buffer, map: string | undefined, destination: string, like: Stats): void {
  if (map === undefined) {
    writeAtomically(destination, content, like);
    return;
  }
  writeAtomically(`${destination}.map`, map, like, like.mode & READ_AND_WRITE_BITS);
  const url = `${encodeURIComponent(basename(destination))}.map`;
  writeAtomically(destination, withMapComment(content.toString(), url), like);
}

/** Transforms one file, and prints or writes the result as the job asks. */
export function processFile(path: string, destination: string, job: Job): TransformResult {
  const bytes = readFileSync(path);
  const result = rewrite(decode(bytes, job), { mode: job.mode, names: job.names, filename: path });
  const isChanged = result.changed > 0;
  if (job.output === 'check' || (job.output === 'write' && !isChanged)) return result;

  const content = isChanged ? result.code : bytes;
  const map = job.sourceMap && result.map ? mapText(result.map, path, destination) : undefined;
  if (job.output === 'stdout') print(content, map);
  else save(content, map, destination, statSync(path));
  return result;
}
