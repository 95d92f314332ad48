// Times span three powers of ten, so the axis is logarithmic. Such an axis has no zero for a bar to start from,
// so each time is a dot: its position can be read off the axis, and equal ratios are equally far apart.
import { duration } from './format.mjs';

const LABEL_WIDTH = 150;
const VALUE_WIDTH = 70;
/** The width of one power of ten on the axis, which is the same in every panel. */
const TENFOLD_WIDTH = 70;
const GUTTER = 20;
const LINE = 18;

/** The powers of ten between which the times lie. */
function powersAround(times) {
  const lowest = Math.floor(Math.log10(Math.min(...times)));
  const highest = Math.floor(Math.log10(Math.max(...times))) + 1;
  return Array.from({ length: highest - lowest + 1 }, (_, index) => 10 ** (lowest + index));
}

function panel({ title, times }) {
  const sorted = [...times].sort(([, first], [, second]) => first - second);
  const ticks = powersAround([...times.values()]);
  const positionOf = (time) => LABEL_WIDTH + TENFOLD_WIDTH * Math.log10(time / ticks[0]);
  const axisEnd = positionOf(ticks.at(-1));
  const bottom = (sorted.length + 1.5) * LINE;

  const axis = ticks.map((tick) => {
    const x = positionOf(tick).toFixed(1);
    return `<line x1="${x}" x2="${x}" y1="${1.5 * LINE}" y2="${bottom}" stroke="#b0bec5"/>
<text x="${x}" y="${1.2 * LINE}" text-anchor="middle" fill="#546e7a">${duration(tick)}</text>`;
  });
  const rows = sorted.map(([name, time], index) => {
    const y = (index + 2) * LINE;
    const colour = name.startsWith('ours') ? '#1565c0' : '#455a64';
    return `<line x1="${LABEL_WIDTH}" x2="${axisEnd}" y1="${y}" y2="${y}" stroke="#eceff1"/>
<g fill="${colour}"><text x="${LABEL_WIDTH - 10}" y="${y + 4}" text-anchor="end">${name}</text>
<circle cx="${positionOf(time).toFixed(1)}" cy="${y}" r="4.5"/>
<text x="${axisEnd + VALUE_WIDTH - 10}" y="${y + 4}" text-anchor="end">${duration(time)}</text></g>`;
  });
  return {
    width: axisEnd + VALUE_WIDTH + GUTTER,
    height: bottom + 2 * LINE,
    content: [`<text x="10" font-weight="bold">${title}</text>`, ...axis, ...rows].join('\n'),
  };
}

/** Two columns of dot plots. `results` is a list of `{ title, times }`, with a time for each contender. */
export function chart(results) {
  const panels = results.filter(({ times }) => times.size > 0).map(panel);
  const columnWidth = Math.max(0, ...panels.map(({ width }) => width));
  const bottoms = [3 * LINE, 3 * LINE];
  const placed = panels.map(({ height, content }) => {
    const column = bottoms[0] <= bottoms[1] ? 0 : 1;
    const top = bottoms[column];
    bottoms[column] += height;
    return `<g transform="translate(${column * columnWidth} ${top})">\n${content}\n</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * columnWidth}" height="${Math.max(...bottoms)}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="${LINE}">The time of one call. Left is faster, and each grid line is ten times the one before it.</text>
${placed.join('\n')}
</svg>
`;
}
