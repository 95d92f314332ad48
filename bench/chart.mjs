import { duration } from './format.mjs';

const PANEL_WIDTH = 460;
const LABEL_WIDTH = 140;
const LONGEST_BAR = 240;
const LINE = 18;

function panel({ title, times }, x, y) {
  const sorted = [...times].sort(([, first], [, second]) => first - second);
  const [fastest, slowest] = [sorted[0][1], sorted.at(-1)[1]];
  const bars = sorted.map(([name, time], index) => {
    const top = (index + 1) * LINE;
    const length = 6 + (LONGEST_BAR * Math.log(time / fastest)) / Math.log(slowest / fastest + 1);
    return `<text x="${LABEL_WIDTH - 6}" y="${top + 4}" text-anchor="end">${name}</text>
<rect x="${LABEL_WIDTH}" y="${top - 6}" width="${length.toFixed(1)}" height="12" fill="${name.startsWith('ours') ? '#1565c0' : '#b0bec5'}"/>
<text x="${(LABEL_WIDTH + length + 5).toFixed(1)}" y="${top + 4}">${duration(time)}</text>`;
  });
  return `<g transform="translate(${x} ${y})">\n<text x="10" font-weight="bold">${title}</text>\n${bars.join('\n')}\n</g>`;
}

/** Two columns of bar charts. `results` is a list of `{ title, times }`, with a time for each contender. */
export function chart(results) {
  const bottoms = [3 * LINE, 3 * LINE];
  const panels = results.map((result) => {
    const column = bottoms[0] <= bottoms[1] ? 0 : 1;
    const drawn = panel(result, column * PANEL_WIDTH, bottoms[column]);
    bottoms[column] += (result.times.size + 2.5) * LINE;
    return drawn;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * PANEL_WIDTH}" height="${Math.max(...bottoms)}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="${LINE}">Time for one call. Shorter is better. Each panel has a logarithmic scale of its own.</text>
${panels.join('\n')}
</svg>
`;
}
