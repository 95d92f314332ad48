// Which of a module's exports are proved to come from other modules. `strip` and `inline` change code, so they follow
// only the exports that are certain, whereas `derive` follows all.
import type { Program } from 'oxc-parser';
import { declaredIn, type Export, exportsOf } from '../modules/exports.js';
import type { Imported } from '../modules/imports.js';
import type { Project } from '../modules/project.js';
import { getOrCompute } from '../source/collections.js';
import { isInvalidSource } from '../source/parse.js';
import type { SourceFile } from '../source/source-file.js';
import { isFunction, isOneOf, type Node, unwrap } from '../source/syntax.js';
import { type Origin, Origins } from './origins.js';

/** A value that the module makes itself, or that cannot be traced. */
export const OWN_VALUE = 'own';

export type TracedExport = Imported | typeof OWN_VALUE;

/** Holds no syntax nodes, since a large project could not keep the trees of all its files in memory. */
export interface TracedExports {
  named: Map<string, TracedExport>;
  starExports: Imported[];
  moduleValue?: TracedExport;
  isCommonJs: boolean;
  /** The start offsets of the expressions that are re-exported. */
  offsets: Set<number>;
}

const noExports = (isCommonJs = false): TracedExports => ({
  named: new Map(),
  starExports: [],
  isCommonJs,
  offsets: new Set(),
});

export function reExportedBy({ named, starExports, moduleValue = OWN_VALUE }: TracedExports): Imported[] {
  return [...named.values(), ...starExports, moduleValue].filter((exported) => exported !== OWN_VALUE);
}

const isMadeInPlace = (node: Node): boolean =>
  isFunction(node) || isOneOf(node, 'ClassExpression', 'ObjectExpression', 'ArrayExpression', 'Literal');

/** Whether a declaration creates its value, as a function or a literal does. This needs no analysis of scopes. */
function makesValue(declaration: Node): boolean {
  if (declaration.type !== 'VariableDeclarator') return declaration.type !== 'TSImportEqualsDeclaration';
  const { id, init } = declaration;
  return id.type === 'Identifier' && (!init || isMadeInPlace(unwrap(init)));
}

function namesMadeIn({ body }: Program): Set<string> {
  const declared = body.flatMap(declaredIn).filter(({ declaration }) => makesValue(declaration));
  return new Set(declared.map(({ name }) => name));
}

export function traceExports(origins: Origins): TracedExports {
  const { file } = origins;
  const table = exportsOf(file);
  const found = noExports(table.isCommonJs);
  if (table.isUncertain) return found;
  const made = namesMadeIn(file.program);

  function originOf(exported: Export): Origin | Imported | undefined {
    if ('imported' in exported) return exported.imported;
    if ('name' in exported) {
      return makesValue(exported.declaration) ? undefined : (
          origins.ofVariable(file.scopes.top.set.get(exported.name))
        );
    }
    const node = unwrap(exported.node);
    // Most exports end here, which spares the analysis of scopes.
    const isMade = node.type === 'Identifier' ? made.has(node.name) : isMadeInPlace(node);
    const origin = isMade ? undefined : origins.of(node);
    if (origin?.specifier !== undefined) found.offsets.add(node.start);
    return origin;
  }

  function trace(exported: Export): TracedExport {
    const { specifier, path = [] } = (exported.isUncertain ? undefined : originOf(exported)) ?? {};
    return specifier === undefined ? OWN_VALUE : { specifier, path };
  }

  for (const [name, exported] of table.named) if (!exported.isType) found.named.set(name, trace(exported));
  found.starExports = table.starExports
    .filter(({ isType }) => !isType)
    .map(trace)
    .filter((exported) => exported !== OWN_VALUE);
  found.moduleValue = table.moduleValue && trace(table.moduleValue);

  const reExported = new Set(reExportedBy(found).map(({ specifier }): string | undefined => specifier));
  if (reExported.size === 0) return found;
  const isMutated = file.hasEval || origins.findMutated().some(({ specifier }) => reExported.has(specifier));
  return isMutated ? noExports() : found;
}

/** A cache across runs. An entry is valid while the file's text is unchanged. */
const known = new WeakMap<Project, Map<string, { text: string; exports: TracedExports }>>();

/**
 * A file that cannot be read or parsed has no exports here, and its error is reported when it is transformed itself.
 * `parsed` saves a second parse of the file that is being transformed.
 */
export function tracedExportsOf(path: string, project: Project, parsed?: SourceFile): TracedExports {
  const files = getOrCompute(known, project, () => new Map());
  const text = project.textOf(path);
  if (text === undefined) return noExports();
  if (files.get(path)?.text !== text) {
    let exports = noExports();
    try {
      exports = traceExports(new Origins(parsed ?? project.load(path, text)));
    } catch (error) {
      // The analysis of scopes runs out of stack on an expression that is thousands of levels deep.
      if (!(error instanceof RangeError) && !isInvalidSource(error)) throw error;
    }
    files.set(path, { text, exports });
  }
  return files.get(path)!.exports;
}
