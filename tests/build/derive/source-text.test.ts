// A function that is turned into text and run elsewhere cannot reach the helpers, so `derive` adds nothing to it.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../support/derived-package.js';
import { loadDerived, refusalOf } from '../../support/derived.js';

const FUNCTIONS = `/** @param {{ size: number }} box */
function sizeOf(box) { return box.size; }
/** @param {{ size: number }} box */
const twice = (box) => sizeOf(box) * 2;
class Ruler { /** @param {{ size: number }} box */ measure(box) { return box.size; } }
/** @param {string} text */
function pad(text) { return text; }
module.exports = { sizeOf, twice, Ruler, pad, source };
`;

const TYPES = `export function sizeOf(box: { size: number }): number;
export function twice(box: { size: number }): number;
export class Ruler { measure(box: { size: number }): number }
export function pad(text: string): string;
export function source(): unknown;`;

const BOTH = 'twice({ size: 1 })';
const ONE = 'sizeOf({ size: 2 })';

describe.each(['exported', 'all', 'public'])('with %s', (functions) => {
  function derived(body) {
    const code = `${FUNCTIONS}function source() { ${body} }`;
    const { load, reasons } = derivePackage({ 'index.js': code, 'index.d.ts': TYPES }, () => ({ functions }));
    return { lib: load(), reasons };
  }

  test.each([
    ['return sizeOf.toString();', ONE],
    ['return String(sizeOf);', ONE],
    ['return Function.prototype.toString.call(sizeOf);', ONE],
    ['return module.exports.sizeOf + "";', ONE],
    ['let text = ""; text += sizeOf; return text;', ONE],
    ['return "".concat(1, ";").concat(sizeOf);', ONE],
    ['return String.raw`${sizeOf}`;', ONE],
    ['const html = String.raw; return html`/*<script>*/${sizeOf}`;', ONE],
    ['const Blob = Array; return new Blob([sizeOf], {})[0].toString();', ONE],
    ['return new Function(sizeOf).toString().replace(/^.*\\n.*|}$/g, "");', ONE],
    ['const toText = (fn) => `${fn}`; return toText(sizeOf);', ONE],
    ['return { evaluate: String }.evaluate(sizeOf);', ONE],
    ['return { $eval: (...all) => all[1].toString() }.$eval("a", sizeOf);', ONE],
    ['return { executeScript: (job) => String(job.func) }.executeScript({ func: sizeOf });', ONE],
    ['return `${sizeOf}; const twice = ${twice}`;', BOTH],
    ['return [sizeOf, "const twice =", twice].join("\\n");', BOTH],
    ['const all = [sizeOf, twice]; return all.map(String).join(";const twice =");', BOTH],
    ['return [sizeOf, twice].map((fn) => `const ${fn.name} = ${fn}`).join(";");', BOTH],
    [
      'let a = ""; for (const [key, fn] of Object.entries({ sizeOf, twice })) a += `var ${key} = ${fn};`; return a;',
      BOTH,
    ],
    [
      'const all = { sizeOf, twice }; return Object.keys(all).map((key) => `var ${key} = ${all[key]}`).join(";");',
      BOTH,
    ],
    ['const toText = (fn) => String(fn); return `${toText(sizeOf)}; var twice = ${toText(twice)}`;', BOTH],
    ['const all = { sizeOf, twice }; return all.sizeOf.toString() + "; var twice = " + all.twice;', BOTH],
    [
      'class Job { constructor(fn) { this.fn = fn; } text() { return `${this.fn}`; } } return new Job(sizeOf).text();',
      ONE,
    ],
    ['return `${Ruler}`;', 'new Ruler().measure({ size: 2 })'],
  ])('the text runs after: %s', (body, call) => {
    const { lib, reasons } = derived(body);
    expect(runInNewContext(`${lib.source()};\n${call}`)).toBe(2);
    expect(reasons).toContainEqual(expect.stringContaining('Its source text may be run elsewhere.'));
    expect(refusalOf(() => lib.pad(5))).toContain('"text" must be string');
  });

  test.each([
    'return `${pad.name} ${pad("a")}` + pad.length;',
    'throw new Error(`${pad} has failed.`);',
    'return Object.prototype.toString.call(pad);',
    'return [].concat(pad);',
    'return function answer(key) { if (key === "toString") return answer.toString(); return pad(key); };',
    'class A { constructor(tag) { this.tag = tag; } open() { const tag = this.tag; return `<${tag}>`; } } new A(() => pad("a"));',
    'const node = (...parts) => parts, group = (part) => node`(${part})`; return group(() => pad("a"));',
    'const show = (label) => (label.call ? label() : `${label}`); return show(() => pad("a"));',
    'const next = (state) => state + 1; return next(pad);',
    'class A { a() { pad("a"); } } class B extends A { toString() { return super.toString(); } }',
    'const html = () => {}; return html`<a @click=${pad}></a>`;',
    'const evaluate = (fn) => fn.length; return evaluate(pad);',
  ])('the check stays after: %s', (body) => {
    expect(refusalOf(() => derived(body).lib.pad(5))).toContain('"text" must be string');
  });
});

test.each([
  ['turned into text', '', 'export const text = String(outer);'],
  ['tagged', '/** @unchecked */', ''],
])('the functions inside one that is %s get no check either', (_, tag, use) => {
  const source = `type Box = { size: number };
${tag} export function outer(box: Box) { const inner = (box: Box) => box.size; return inner(box); }
${use}`;
  const { exports } = loadDerived(source, 'a.ts', { functions: 'all' });
  expect(runInNewContext(`(${exports.outer})({ size: 2 })`)).toBe(2);
});
