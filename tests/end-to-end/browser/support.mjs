import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';

export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  // Chromium does not start as root without this.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const NAMES = {
  CHROMIUM_PATH: ['chromium', 'chromium-browser', 'google-chrome'],
  FIREFOX_PATH: ['firefox-esr', 'firefox'],
};

/** The browser that an environment variable names, or else the one on PATH. */
export function findBrowser(setting) {
  const folders = process.env.PATH.split(delimiter);
  const found =
    process.env[setting] ||
    NAMES[setting].flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${NAMES[setting][0]} is not on PATH. Install it, or set ${setting}.`);
  return found;
}

/** Serves `pages`, and else the files under `root`, on loopback. A path with `strict` in it gets a strict CSP. */
export async function serve(root, pages) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = join(root, pathname);
    const body = pages[pathname] ?? (existsSync(file) ? readFileSync(file) : undefined);
    response.writeHead(body === undefined ? 404 : 200, {
      'Content-Type': `${pathname.endsWith('.html') ? 'text/html' : 'text/javascript'}; charset=utf-8`,
      ...(pathname.includes('strict') && { 'Content-Security-Policy': "default-src 'self'" }),
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

export const pageOf = (...scripts) =>
  `<!doctype html><body>${scripts.map((src) => `<script src="${src}"></script>`).join('')}`;
