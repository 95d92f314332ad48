// Jest counts coverage with Istanbul, either in the next transformer or on what that gives.
import { callsCheck } from '../../derive/earlier-checks/find-checks.js';
import { COVERAGE_HINT } from '../../derive/output/insert.js';
import type { SourceMap } from '../../source/source-map.js';
import { Editor } from '../../source/editor.js';
import { nodesIn } from '../../source/parse.js';
import { SourceFile } from '../../source/source-file.js';
import { mapOf } from '../../source/source-maps.js';
import { keyName, type Node, parentOf } from '../../source/syntax.js';

export interface MappedCode {
  code: string;
  map: SourceMap;
}

/** From a place in the code with checks to its column in the source. Lines count from 1, and columns from 0. */
export type ColumnFinder = (line: number, column: number) => number;

const COMPILED = 'compiled.jsx';

function edit({ code, map }: MappedCode, change: (nodes: Node[], editor: Editor) => void): MappedCode {
  const editor = new Editor(code);
  change(new SourceFile(code, COMPILED).nodes, editor);
  return { code: editor.text.toString(), map: mapOf(editor.text, COMPILED, map) };
}

/** tsc and swc drop the comments by which Istanbul knows to leave the checks out. */
export function restoreHints(compiled: MappedCode): MappedCode {
  return edit(compiled, (nodes, editor) => {
    for (const node of nodes) {
      const isInnerBlock = node.type === 'BlockStatement' && parentOf(node).type === 'BlockStatement';
      if (isInnerBlock && callsCheck(node)) editor.replace(node.start, node.start, `${COVERAGE_HINT} `);
    }
  });
}

function numberAt(object: Node, key: string): (Node & { value: number }) | undefined {
  const properties = object.type === 'ObjectExpression' ? object.properties : [];
  const property = properties.find(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === key,
  );
  const value = property?.type === 'Property' ? property.value : undefined;
  return value?.type === 'Literal' && typeof value.value === 'number' ?
      (value as Node & { value: number })
    : undefined;
}

/**
 * Istanbul writes the place of each statement into a function of its own, and the checks have moved some. A source map
 * would fix that too, but under one, Jest 29 drops the branch of each `if` that has no `else`.
 */
export function restoreColumns(instrumented: MappedCode, sourceColumnOf: ColumnFinder): MappedCode {
  return edit(instrumented, (nodes, editor) => {
    const holder = nodes.find(
      (node) => node.type === 'FunctionDeclaration' && node.id?.name.startsWith('cov_'),
    );
    for (const node of holder ? nodesIn(holder) : []) {
      const [line, column] = [numberAt(node, 'line'), numberAt(node, 'column')];
      if (line && column) {
        editor.replace(column.start, column.end, `${sourceColumnOf(line.value, column.value)}`);
      }
    }
  });
}
