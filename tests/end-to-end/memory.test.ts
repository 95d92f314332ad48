// How much memory the built package retains, measured on a real heap.
import { expect, test } from 'vitest';
import { outputOf } from '../support/project.js';

// A background compile job would hold on to dropped matchers for a while, and blur the reading.
const bytesPrintedBy = (source) =>
  JSON.parse(outputOf(source, '--expose-gc', '--no-concurrent-recompilation'));

test('a million distinct expressions leave under 10 MB behind', () => {
  const source = `
    import check, { ofType } from 'typeof-args';
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const before = used();
    let most = 0;
    for (let count = 1; count <= 1e6; count++) {
      ofType(1, count % 100 ? \`name\${count}\` : new RegExp(\`Name\${count}\`));
      if (count % 99_999 === 0) most = Math.max(most, used() - before);
    }
    // These pieces make the largest matchers per character. Each inner loop is long enough to fill the cache.
    for (const piece of ['a[]|', 'any[]|', '("ab"|instanceof Cd|integer|Ef)[]|', 'Żİ']) {
      for (let count = 0; count < 200; count++) ofType(1, piece.repeat(9600 / piece.length) + count);
      most = Math.max(most, used() - before);
    }
    for (const piece of ['[]|', '{a:{}}|', '[a,b?]|', 'Record<string,a>|', 'number>0|', 'a&b|', '1|2|']) {
      for (let count = 0; count < 100; count++) ofType(1, piece.repeat(3000 / piece.length) + count);
      most = Math.max(most, used() - before);
    }
    for (const piece of ['();', 'f(a:b,c?:d,...e:f[]):g;']) {
      for (let count = 0; count < 100; count++) check([], piece.repeat(3000 / piece.length) + \`f\${count}()\`);
      most = Math.max(most, used() - before);
    }
    console.log(most);`;
  expect(bytesPrintedBy(source)).toBeLessThan(10e6);
});

test('the mini entry leaves under 10 MB behind after many distinct expressions', () => {
  const source = `
    import check from 'typeof-args/mini';
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const before = used();
    let most = 0;
    for (const [start, count] of [['any|name', 200_000], ['a|'.repeat(4000), 500], ['Żİ|'.repeat(3000), 500]]) {
      for (let number = 0; number < count; number++) check([1], [start + 'x' + number], () => {});
      most = Math.max(most, used() - before);
    }
    console.log(most);`;
  expect(bytesPrintedBy(source)).toBeLessThan(10e6);
});

test('no class or value is kept alive', () => {
  const source = `
    import { ofType, typeofArguments } from 'typeof-args';
    import insist from 'typeof-args/insist';
    function use() {
      class Person {}
      const person = new Person();
      for (const type of ['person', 'instanceof Person', 'instance', /Person/, Person, [Person], 'date']) {
        typeofArguments([person], [type], () => {});
      }
      insist.isOfType(person, Person);
      return [new WeakRef(Person), new WeakRef(person)];
    }
    const references = use();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(references.map((reference) => reference.deref()), ofType(1, 'person'));`;
  expect(outputOf(source, '--expose-gc')).toBe('[ undefined, undefined ] false');
});
