// Removes what an earlier run added to a file, so that it can be derived afresh. Every other phase sees a file only
// after this. Generated code is recognised by its syntax, so each new form in ../output needs its reverse here.
import MagicString from 'magic-string';
import { isProjectError } from '../../modules/project-error.js';
import { packageNameOf } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute } from '../../source/collections.js';
import { asNode } from '../../source/scopes.js';
import { SourceFile } from '../../source/source-file.js';
import {
  type Call,
  closest,
  isFunction,
  type Node,
  type NodeOf,
  parentOf,
  statementsOf,
  type Stretch,
} from '../../source/syntax.js';
import { COVERAGE_HINT } from '../output/insert.js';
import { findHelperSection, type HelperSection, mayHaveHeading } from './heading.js';
import { helperNameOf } from './helper-names.js';
import { restoreAccessor, restoreParameters } from './restore-syntax.js';

const HIDDEN_ARGUMENTS = /^const \w+ = \(\(\) => arguments\)\(\);$/;

function isParameterOrTopStatement(node: Node): boolean {
  const parent = parentOf(node);
  return isFunction(parent.type === 'BlockStatement' ? parentOf(parent) : parent);
}

class CheckRemover {
  readonly text: MagicString;
  /** The statements that hold checks. */
  readonly #checks = new Set<Node>();

  constructor(readonly file: SourceFile) {
    this.text = new MagicString(file.code);
  }

  remove({ start, end, helpers, imports }: HelperSection): void {
    const { code, scopes } = this.file;
    const variables = [
      ...helpers.flatMap((statement) => scopes.declaredBy(statement).slice(0, 1)),
      ...imports.flatMap((statement) => scopes.declaredBy(statement)),
    ];
    const uses = variables
      .flatMap(({ references }) => references.filter(({ init }) => !init))
      .map(({ identifier }) => asNode(identifier))
      .filter((use) => use.start < start || use.start > end);
    for (const statement of imports) {
      this.text.remove(statement.start, code[statement.end] === ' ' ? statement.end + 1 : statement.end);
    }
    for (const use of uses) this.#removeUse(parentOf(use).type === 'MemberExpression' ? parentOf(use) : use);
    for (const statement of this.#checks) this.#removeStatement(statement);
    for (const body of new Set([...this.#checks].map(parentOf))) {
      const rest = statementsOf(body)!.filter((statement) => !this.#checks.has(statement));
      restoreParameters(parentOf(body), rest, this.text);
      restoreAccessor(parentOf(body), rest, this.text);
    }
    const blankLine = /(\r?\n|\r)$/.exec(code.slice(Math.max(0, start - 2), start))?.[0] ?? '';
    const lineBreak = /^(\r?\n|\r)/.exec(code.slice(end, end + 2))?.[0] ?? '';
    this.text.remove(start - blankLine.length, end + lineBreak.length);
  }

  #removeUse(use: Node): void {
    const call = parentOf(use) as Call;
    const holder = parentOf(call);
    switch (helperNameOf(use)) {
      case 'takeMark':
        return;
      case 'callPure':
        return this.#keepOnly(call, (call.arguments[0] as NodeOf<'ArrowFunctionExpression'>).body);
      case 'markList':
        return holder.type === 'SpreadElement' ? this.#keepItems(holder, call) : this.#keepArgument(call);
      case 'markLast':
        return this.#removeLastItem(holder);
      case 'markAny':
        return this.#removeAnyMark(call);
      case 'restoreMark':
      case 'markOwn':
      case 'markCallback':
      case 'ownValue':
        return this.#keepArgument(call);
    }
    // A generator reads the mark in a generated rest parameter. Every other use is in a statement of checks.
    const owner = closest(use, isParameterOrTopStatement)!;
    if (owner.type === 'RestElement') this.#removeLastItem(owner);
    else this.#checks.add(owner);
  }

  #keepOnly({ start, end }: Node, inner: Stretch): void {
    this.text.remove(start, inner.start).remove(inner.end, end);
  }

  #keepArgument(call: Call): void {
    this.#keepOnly(call, call.arguments.at(-1)!);
  }

  #keepItems(spread: Node, { arguments: [list] }: Call): void {
    this.#keepOnly(spread, { start: list.start + '['.length, end: list.end - ']'.length });
  }

  #removeAnyMark(call: Call): void {
    const holder = parentOf(call);
    if (holder.type === 'SpreadElement') return this.#removeLastItem(holder);
    const isBeforeCall =
      holder.type === 'SequenceExpression' &&
      holder.start === call.start &&
      parentOf(holder).type === 'CallExpression';
    if (isBeforeCall) this.#keepOnly(holder, holder.expressions[1]);
    else this.#keepArgument(call);
  }

  #removeLastItem({ start, end }: Node): void {
    const separator = ', ';
    this.text.remove(this.file.code.endsWith(separator, start) ? start - separator.length : start, end);
  }

  #removeStatement(statement: Node): void {
    const { code } = this.file;
    const siblings = statementsOf(parentOf(statement))!;
    const previous = siblings[siblings.indexOf(statement) - 1];
    if (previous && HIDDEN_ARGUMENTS.test(code.slice(previous.start, previous.end))) {
      this.#checks.add(previous);
    }
    this.text.remove(
      code[statement.start - 1] === ' ' ? statement.start - 1 : statement.start,
      statement.end,
    );
  }
}

function sectionOf(file: SourceFile, path: string | undefined, project: Project): HelperSection | undefined {
  try {
    return (
      findHelperSection(file, '') ??
      (path ? findHelperSection(file, packageNameOf(path, project)) : undefined)
    );
  } catch (error) {
    // A broken package.json is reported where it is needed.
    if (isProjectError(error)) return undefined;
    throw error;
  }
}

/** The edits that remove the checks. `undefined` if the file has none, or none that can be told from its own code. */
export function removeChecks(
  code: string,
  filename: string,
  path: string | undefined,
  project: Project,
): MagicString | undefined {
  // Coverage-safe checks are never written to disk, so they are never out of date.
  if (!mayHaveHeading(code) || code.includes(COVERAGE_HINT)) return undefined;
  // Cached, because a file is read for its types and exports, and then again to be derived.
  const removals = project.once(`removals ${path}`, () => new Map<string, MagicString | undefined>());
  return getOrCompute(removals, code, () => {
    const file = new SourceFile(code, filename);
    const section = sectionOf(file, path, project);
    if (!section) return undefined;
    const remover = new CheckRemover(file);
    remover.remove(section);
    return remover.text;
  });
}
