// An audit's findings, as text for a terminal.
import { stripVTControlCharacters, styleText } from 'node:util';
import { shownPath } from '../modules/files.js';
import type { Finding, ReceivedKind } from './findings.js';

const WIDTH = 80;
const MAX_KINDS = 5;
const MAX_TYPE = 200;
const INDENT = '  ';

const colorize = (colour: 'cyan' | 'green' | 'red', text: string): string =>
  styleText(colour, text, { validateStream: false });

const widthOf = (text: string): number => stripVTControlCharacters(text).length;

/** A word that is longer than a line, such as a path, stays whole, so that it can be clicked. */
export function wrap(text: string, indent = ''): string {
  const lines = [''];
  for (const word of text.match(/ *[^ ]+/g) ?? []) {
    const line = lines.pop()!;
    if (line !== '' && widthOf(line + word) > WIDTH) lines.push(line, indent + word.trimStart());
    else lines.push(line + word);
  }
  return lines.join('\n');
}

/** A class may have any name, even one with control characters. */
function printable(text: string): string {
  const plain = text.replace(/\p{Cc}/gu, ' ');
  return plain.length > MAX_TYPE ? `${plain.slice(0, MAX_TYPE)}…` : plain;
}

function heading(finding: Finding): string {
  const { file, line, column, function: name, parameter, declared } = finding;
  const place = colorize('cyan', `${shownPath(file)}:${line}:${column}`);
  const claim = `${name && `${name}(): `}"${parameter}" is declared ${colorize('green', printable(declared))}`;
  const oneLine = `${place}  ${claim}`;
  return widthOf(oneLine) <= WIDTH ? oneLine : `${place}\n${wrap(claim, INDENT + INDENT)}`;
}

function describeKind({ type, path, expected, remark }: ReceivedKind, parameter: string): string {
  if (type === null) return 'further types';
  const inside = path && ` for ${printable(expected)} at ${parameter}${printable(path)}`;
  return `${colorize('red', printable(type))}${remark ? ` (${remark})` : ''}${inside}`;
}

function kindLines({ received, parameter }: Finding): string[] {
  const rows = received.slice(0, MAX_KINDS).map((kind) => ({
    what: `${INDENT}received ${describeKind(kind, parameter)}`,
    count: kind.count.toLocaleString('en'),
    unit: `${kind.count === 1 ? 'time' : 'times'}${kind.caller ? ',' : ''}`,
    from: kind.caller ? `first from ${shownPath(kind.caller.file)}:${kind.caller.line}` : '',
  }));
  const [whatWidth, countWidth, unitWidth] = (['what', 'count', 'unit'] as const).map((column) =>
    Math.max(...rows.map((row) => widthOf(row[column]))),
  );
  const table = rows.map(({ what, count, unit, from }) => {
    const gap = ' '.repeat(whatWidth - widthOf(what));
    return `${what}${gap}  ${count.padStart(countWidth)} ${unit.padEnd(unitWidth)} ${from}`.trimEnd();
  });
  const lines =
    table.every((line) => widthOf(line) <= WIDTH) ? table : (
      rows.flatMap(({ what, count, unit, from }) =>
        [what, `${INDENT}${INDENT}${count} ${unit} ${from}`].map((line) => wrap(line, INDENT.repeat(3))),
      )
    );
  const more = received.length - rows.length;
  return more > 0 ? [...lines, `${INDENT}and ${more} more, which --json lists`] : lines;
}

/** The text is coloured only if `stream` is a terminal that supports colour. */
export function describeFinding(finding: Finding, stream: NodeJS.WriteStream): string {
  const text = [heading(finding), ...kindLines(finding)].join('\n');
  return stream.isTTY && stream.hasColors() ? text : stripVTControlCharacters(text);
}
