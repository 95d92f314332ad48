// Goes through the readme's first sample in the installed playground, by keyboard, on a phone's screen.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** What an on-screen keyboard leaves of a small phone. */
const SCREEN = { width: 320, height: 260 };

/** This runs in the page. */
function readScreen() {
  const { document, innerHeight } = globalThis;
  const isInFullView = (element) => {
    const { top, bottom, left } = element.getBoundingClientRect();
    const isUncovered = (y) => document.elementFromPoint(left + 8, y) === element;
    return top >= 0 && bottom <= innerHeight && isUncovered(top + 2) && isUncovered(bottom - 2);
  };
  const verdict = document.querySelector('#verdict');
  return {
    field: document.activeElement.id,
    verdict: verdict.textContent,
    marked: document.querySelector('mark')?.textContent ?? '',
    inView: [document.activeElement, verdict].map(isInFullView),
  };
}

export async function checkPlayground(page, folder) {
  const lines = [];
  const expectScreen = async (field, verdict, marked = '') => {
    assert.deepEqual(await page.evaluate(readScreen), { field, verdict, marked, inView: [true, true] });
    lines.push('ok');
  };
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await page.setViewport(SCREEN);
  await page.goto(
    pathToFileURL(join(folder, 'node_modules/typeof-args/examples/playground/index.html')).href,
  );
  const stopsBeforeTypes = await page.$$eval('nav a, #examples button', (stops) => stops.length);
  await press(...Array(stopsBeforeTypes + 1).fill('Tab'));
  await expectScreen('type', 'Passes');

  await press('End', 'Backspace');
  await expectScreen('type', 'The types cannot be read');
  await press(']', 'Tab');
  await expectScreen('arguments', 'Passes');

  await press('End', 'Backspace', 'Backspace', 'Backspace');
  await page.keyboard.type("'36']");
  await expectScreen('arguments', 'Fails', "'36'");
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  assert.match(await textOf('#message'), /^TypeError: Invalid argument \[1\]\. The \[String\] argument/);
  assert.equal(await textOf('#call'), "typeofArguments(arguments, ['string', 'number|null']);");

  await page.focus('nav a[href$="#types"]');
  await Promise.all([page.waitForNavigation(), press('Enter')]);
  assert.match(page.url(), /manual\.html#types$/);
  assert.ok(await textOf('#types h1'));
  return [...lines, 'ok'];
}
