// Finds the `typed` wrappers whose identity matters. `strip` would make a wrapper the same object as its function, and
// as every other wrapper of that function, which a program could notice.
import type { Library } from '../calls/library.js';
import { groupBy, idOf } from '../source/collections.js';
import { asNode, type Variable } from '../source/scopes.js';
import {
  type Call,
  CALLING_METHODS,
  closest,
  isFunction,
  isWritten,
  keyName,
  type Node,
  objectMethod,
  outermost,
  parentOf,
  unwrap,
} from '../source/syntax.js';

/** Any use that is none of the first four is `stored`, as when it is exported, returned or assigned. */
type Use = 'called' | 'compared' | 'read' | 'written' | 'stored';

const CHANGES_OBJECT = /^(assign|defineProper|freeze|seal)/;

function useOf(expression: Node, library: Library): Use {
  const node = outermost(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'MemberExpression':
      if (node !== parent.object) return 'stored';
      if (isWritten(parent)) return 'written';
      return CALLING_METHODS.includes(keyName(parent.property, parent.computed) ?? '') ? 'called' : 'read';
    case 'CallExpression':
    case 'NewExpression':
      if (node === parent.arguments[0] && CHANGES_OBJECT.test(objectMethod(parent as Call) ?? '')) {
        return 'written';
      }
      // The library only calls it, or takes it for a type. Other code may compare it, as a Set does.
      return node === parent.callee || library.targetOf(parent.callee) ? 'called' : 'compared';
    case 'ArrayExpression':
      return useOf(parent, library) === 'called' ? 'called' : 'compared';
    case 'BinaryExpression':
      return parent.operator === 'instanceof' ? 'called' : 'compared';
    default:
      return 'stored';
  }
}

const usesOfVariable = ({ references }: Variable, library: Library): Use[] =>
  references.filter((use) => use.isRead()).map(({ identifier }) => useOf(asNode(identifier), library));

function usesOfWrapper(call: Call, library: Library): Use[] {
  const parent = parentOf(outermost(call));
  const { scopes } = library;
  const assigned = parent.type === 'AssignmentExpression' ? scopes.variableOf(parent.left) : undefined;
  // After `fn = typed(types, fn)`, the name no longer leads to the function.
  const isOther = assigned && assigned !== scopes.variableOf(unwrap(call.arguments[1]));
  if (isOther) return ['stored', ...usesOfVariable(assigned, library)];
  if (parent.type !== 'VariableDeclarator') return [useOf(call, library)];
  const uses = scopes.declaredBy(parent).flatMap((variable) => usesOfVariable(variable, library));
  return parentOf(parentOf(parent)).type === 'ExportNamedDeclaration' ? [...uses, 'stored'] : uses;
}

/** A function that a call names, as `handle` or `app.handle`. `variable` is that of the first name. */
interface Named {
  key: string;
  variable: Variable | undefined;
}

function nameOf(expression: Node, library: Library): Named | undefined {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') {
    const [owner, key] = [nameOf(node.object, library), keyName(node.property, node.computed)];
    return owner && key !== undefined ? { ...owner, key: `${owner.key}.${key}` } : undefined;
  }
  if (node.type === 'ThisExpression') return { key: 'this', variable: undefined };
  if (node.type !== 'Identifier') return undefined;
  const variable = library.scopes.variableOf(node);
  return { key: variable ? String(idOf(variable)) : node.name, variable };
}

function mayRunAgain(node: Node): boolean {
  if (!isFunction(node)) return /^(For|While|DoWhile|PropertyDefinition)/.test(node.type);
  const parent = parentOf(node);
  return parent.type !== 'CallExpression' || parent.callee !== node;
}

/** Whether a call may run several times while its function stays the same. */
function isRepeated(call: Call, { variable }: Named): boolean {
  const around = closest(call, mayRunAgain);
  const scope = variable && asNode(variable.scope.block);
  return around !== undefined && !(scope && scope.type !== 'Program' && scope.start >= around.start);
}

/** The calls of `typed` whose wrappers the file may tell from each other, or from their function. */
export function findDistinctWrappers(library: Library): Set<Call> {
  const wrappers = library.calls.flatMap(({ call, target }) => {
    const named = target === 'typed' && call.arguments[1] && nameOf(call.arguments[1], library);
    const uses = named ? usesOfWrapper(call, library).filter((use) => use !== 'called') : [];
    return named && uses.length > 0 ? [{ call, named, uses }] : [];
  });

  const groups = [...groupBy(wrappers, ({ named }) => named.key).values()];
  const distinct = groups.filter(([{ call, named, uses }, another]) => {
    if (another || isRepeated(call, named)) return true;
    const variable = library.scopes.variableOf(unwrap(call.arguments[1]));
    const own = variable ? usesOfVariable(variable, library) : [];
    if (uses.includes('compared') && own.includes('compared')) return true;
    return uses.includes('written') && own.some((use) => use !== 'called');
  });
  return new Set(distinct.flat().map(({ call }) => call));
}
