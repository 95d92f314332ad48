// Renders the readme, the docs and the changelog as one page for `dist`, which a browser can show from a file.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked, Renderer } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

const README = 'readme.md';
const IMAGE_TYPES = { '.svg': 'image/svg+xml', '.png': 'image/png' };

const idOf = (page) => posix.basename(page, '.md').toLowerCase();

/** The readme, the pages in its table of docs, and then those that the table leaves out. */
function listPages(root) {
  const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const pages = [...docs.sort().map((name) => `docs/${name}`), 'CHANGELOG.md'];
  const [, section] = readFileSync(join(root, README), 'utf8').split(/^#+ Docs$/m);
  const rows = section.match(/^\|.*/gm).join('\n');
  const listed = Array.from(rows.matchAll(/\]\(([^)#]+)/g), ([, path]) => posix.normalize(path));
  return [...new Set([README, ...listed.filter((path) => pages.includes(path)), ...pages])];
}

function renderPage(root, page, pages) {
  /** Embeds an image as a data URL. Points a link at an anchor in the manual, or else at a path relative to `dist`. */
  function adjustLink(token) {
    if (!['link', 'image'].includes(token.type) || URL.canParse(token.href)) return;
    const [file, heading] = token.href.split('#');
    const path = file ? posix.join(posix.dirname(page), file) : page;
    if (token.type === 'image') {
      token.href = `data:${IMAGE_TYPES[posix.extname(path)]};base64,${readFileSync(join(root, path), 'base64')}`;
    } else if (pages.includes(path)) {
      token.href = heading ? `#${idOf(path)}/${heading}` : `#${idOf(path)}`;
    } else {
      token.href = heading ? `../${path}#${heading}` : `../${path}`;
    }
  }

  const marked = new Marked(gfmHeadingId({ prefix: `${idOf(page)}/` }), {
    walkTokens: adjustLink,
    renderer: {
      table(token) {
        return `<div class="table">${Renderer.prototype.table.call(this, token)}</div>\n`;
      },
    },
  });
  return `<article id="${idOf(page)}">
<nav><a href="#readme/docs">All pages</a> · <a href="../examples/playground/index.html">Playground</a></nav>
${marked.parse(readFileSync(join(root, page), 'utf8'))}</article>`;
}

export function renderManual(root) {
  const pages = listPages(root);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>typeof-args manual</title>
<style>
${readFileSync(new URL('manual.css', import.meta.url), 'utf8')}</style>
${pages.map((page) => renderPage(root, page, pages)).join('\n')}
</html>
`;
}
