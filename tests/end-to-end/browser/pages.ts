import { chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { ROOT } from '../../support/project.js';
import { CHROMIUM_FLAGS, findBrowser, serve } from './support.mjs';

/** Serves `pages` and the checkout to Chromium during one test file. Returns a function that opens a page. */
export function useBrowser(pages) {
  let browser, server;

  beforeAll(async () => {
    server = await serve(ROOT, pages);
    browser = await chromium.launch({ executablePath: findBrowser('CHROMIUM_PATH'), args: CHROMIUM_FLAGS });
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  return async (path) => {
    const page = await browser.newPage();
    await page.goto(server.origin + path);
    return page;
  };
}
