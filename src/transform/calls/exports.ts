// Which of a module's exports come from other modules.
import type { Program } from 'oxc-parser';
import { isFunction, isOneOf, keyName, type Node, type NodeOf, unwrap } from '../source/syntax.js';
import { extend, moduleOrigin, type Origin, type Origins } from './origins.js';

/** A value that the module makes itself, or that cannot be traced. */
export const OWN = 'own';

export type Exported = Origin | typeof OWN;

export interface Exports {
  named: Map<string, Exported>;
  /** The modules whose named exports all pass through. */
  spread: Origin[];
  /** What CommonJS assigns to `module.exports`. */
  whole?: Exported;
  isCommonJs: boolean;
  /** Where the expressions start that are so exported. */
  offsets: Set<number>;
}

export const noExports = (isCommonJs = false): Exports => ({
  named: new Map(),
  spread: [],
  isCommonJs,
  offsets: new Set(),
});

export function forwardedBy({ named, spread, whole = OWN }: Exports): Origin[] {
  return [...named.values(), ...spread, whole].filter((exported) => exported !== OWN);
}

const isMadeInPlace = (node: Node): boolean =>
  isFunction(node) || isOneOf(node, 'ClassExpression', 'ObjectExpression', 'ArrayExpression', 'Literal');

/** The top-level names of functions, classes and the like, told with no analysis of scopes. */
function namesMadeIn({ body }: Program): Set<string> {
  const declared = body.flatMap((statement): Node[] =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [statement],
  );
  return new Set(
    declared.flatMap((node) => {
      const { id, init } = node as { id?: Node; init?: Node };
      const isMade =
        init ? isMadeInPlace(unwrap(init)) : isOneOf(node, 'FunctionDeclaration', 'ClassDeclaration');
      return isMade && id?.type === 'Identifier' ? id.name : [];
    }),
  );
}

export type Tracer = (expression: Node) => Exported;

/** Traces exported expressions, and notes them in `offsets`. */
export function createTracer(origins: Origins, { offsets }: Exports): Tracer {
  const made = namesMadeIn(origins.file.program);
  return (expression) => {
    const node = unwrap(expression);
    // Most exports end here, which spares the analysis of scopes.
    const isMade = node.type === 'Identifier' ? made.has(node.name) : isMadeInPlace(node);
    const origin = isMade ? undefined : origins.of(node);
    if (origin?.specifier === undefined) return OWN;
    offsets.add(node.start);
    return origin;
  };
}

function readDeclaration(declaration: Node, origins: Origins, { named }: Exports): void {
  const declarators = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  for (const declarator of declarators) {
    const { id, init } = declarator as { id?: Node; init?: Node };
    if (id?.type === 'Identifier' && (!init || isMadeInPlace(unwrap(init)))) {
      named.set(id.name, OWN);
      continue;
    }
    for (const variable of origins.file.scopes.declaredBy(declarator)) {
      const origin = origins.ofVariable(variable);
      named.set(variable.name, origin?.specifier ? origin : OWN);
    }
  }
}

function readNamedExports(
  statement: NodeOf<'ExportNamedDeclaration'>,
  origins: Origins,
  found: Exports,
  trace: Tracer,
): void {
  const { declaration, specifiers, source } = statement;
  // An interface may share its name with a value.
  const isType = declaration && isOneOf(declaration, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration');
  if (declaration && !isType) readDeclaration(declaration, origins, found);
  for (const { local, exported, exportKind } of specifiers) {
    if (exportKind === 'type') continue;
    const origin = source ? extend(moduleOrigin(source), keyName(local, false)) : trace(local);
    found.named.set(keyName(exported, false)!, origin ?? OWN);
  }
}

export function readModuleExports(origins: Origins): Exports {
  const found = noExports();
  const trace = createTracer(origins, found);
  for (const statement of origins.file.program.body) {
    if ('exportKind' in statement && statement.exportKind === 'type') continue;
    if ('attributes' in statement && statement.attributes?.length) continue;
    if (statement.type === 'ExportNamedDeclaration') {
      readNamedExports(statement, origins, found, trace);
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const { declaration } = statement;
      const isDeclared = declaration.type.endsWith('Declaration');
      found.named.set('default', isDeclared ? OWN : trace(declaration));
    } else if (statement.type === 'ExportAllDeclaration') {
      const origin = moduleOrigin(statement.source)!;
      if (statement.exported) found.named.set(keyName(statement.exported, false)!, origin);
      else found.spread.push(origin);
    }
  }
  return found;
}
