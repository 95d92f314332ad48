// dist/manual.html, which holds the docs as one page.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderManual } from '../../scripts/manual.mjs';
import { createProject, ROOT } from '../support/project.js';

const MANUAL = readFileSync(join(ROOT, 'dist/manual.html'), 'utf8');

/** The values of one attribute on one tag. Tags in code samples are not matched, since their `<` is escaped. */
const attributes = (html, tag, name) =>
  Array.from(html.matchAll(new RegExp(`<${tag} [^>]*?\\b${name}="([^"]*)"`, 'g')), ([, value]) => value);

test('each link leads to an anchor in the page, or to a file', () => {
  const ids = attributes(MANUAL, '\\w+', 'id');
  const links = attributes(MANUAL, 'a', 'href').filter((href) => !href.startsWith('https:'));
  const resolves = (href) =>
    href.startsWith('#') ? ids.includes(href.slice(1)) : existsSync(join(ROOT, 'dist', href.split('#')[0]));
  expect(links.length).toBeGreaterThan(50);
  expect(links.map(decodeURI).filter((href) => !resolves(href))).toEqual([]);
  expect(links.filter((href) => /\.md(#|$)/.test(href))).toEqual([]);
  expect(ids).toEqual([...new Set(ids)]);
});

test('it holds each page, and loads nothing', () => {
  const docs = readdirSync(join(ROOT, 'docs')).flatMap((name) => /(.*)\.md$/.exec(name)?.[1] ?? []);
  expect(attributes(MANUAL, 'article', 'id').sort()).toEqual(['readme', 'changelog', ...docs].sort());
  expect(MANUAL).not.toMatch(/<script|<link|<img src="(?!data:)/);
});

test("the pages are in the order of the readme's table, with their links adjusted", () => {
  const { folder } = createProject({
    'readme.md':
      '# Lib\n[A](docs/a.md)\n## Docs\n| Page |\n| - |\n| [Z](docs/z.md) |\n| [Log](CHANGELOG.md) |',
    'CHANGELOG.md': '# Changes',
    'docs/a.md': '# A\n[1](#a) [2](z.md#the-x-option-1) [3](../readme.md) [4](../LICENSE) ![5](c.svg)',
    'docs/z.md': '# The `x` option\n## The `x` option\n[6](https://example.com/a.md)',
    'docs/c.svg': '<svg/>',
  });
  const html = renderManual(folder).replace(/<nav>.*/g, '');
  expect(attributes(html, 'article', 'id')).toEqual(['readme', 'z', 'changelog', 'a']);
  expect(attributes(html, 'h2', 'id')).toEqual(['readme/docs', 'z/the-x-option-1']);
  expect(attributes(html, 'a', 'href').slice(3)).toEqual([
    'https://example.com/a.md',
    '#a/a',
    '#z/the-x-option-1',
    '#readme',
    '../LICENSE',
  ]);
  expect(attributes(html, 'img', 'src')).toEqual([`data:image/svg+xml;base64,${btoa('<svg/>')}`]);
});
