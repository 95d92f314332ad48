// How an instance of a class is told at run time.
import { createRequire } from 'node:module';
import { asNode, type Variable } from '../../source/scopes.js';
import { keyName, type Node, outermost, parentOf } from '../../source/syntax.js';
import { OBJECT, type Reference, unchecked } from '../annotations/annotation.js';
import type { ClassDeclaration } from '../declarations/declaration.js';
import type { Imported } from '../declarations/imports.js';
import type { Module } from '../declarations/module.js';
import { type Meaning, within } from './meaning.js';

/** So many methods tell a class from a mistake. */
const MAX_METHODS = 5;

export function withMethods(name: string, methods: string[]): Meaning {
  const tests = methods
    .slice(0, MAX_METHODS)
    .map((key) => `typeof value?.[${JSON.stringify(key)}] === 'function'`);
  return { type: 'instance', name, test: tests.join(' && ') };
}

/** In a circular import, the name may not hold its class yet. */
function byIdentity(path: string[]): Meaning {
  const source = path.join('.');
  return {
    type: 'instance',
    name: path.at(-1)!,
    test: `typeof ${source} !== 'function' || value instanceof ${source}`,
  };
}

const isValueUse = ({ identifier, isValueReference }: Variable['references'][number]): boolean => {
  let use = parentOf(asNode(identifier));
  while (use.type === 'TSQualifiedName') use = parentOf(use);
  return isValueReference && use.type !== 'TSTypeQuery' && use.type !== 'ExportSpecifier';
};

/** Inside a class, its name is a variable of its own. */
function outerVariable(variable: Variable | undefined, { file }: Module): Variable | undefined {
  if (variable?.scope.type !== 'class') return variable;
  const outer = file.scopes.lookUp(variable.name, file.program);
  return outer?.defs.some(({ node }) => node === variable.defs[0].node) ? outer : undefined;
}

/** Whether a function at the end of the file can read the name, with no import that the file would otherwise lose. */
function isInReach(reference: Reference, module: Module): boolean {
  const { path } = reference;
  const variable = outerVariable(reference.variable, module);
  const definition = variable?.defs.find(({ type }) => type !== 'Type' && type !== 'TSModuleName');
  if (!variable || !definition || variable.scope.block.type !== 'Program') return false;
  // The test has a parameter of that name.
  if (path[0] === 'value' || !path.every((name) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name))) {
    return false;
  }
  if (module.docTypes.has(path[0]) || (definition.node as { declare?: boolean }).declare) return false;
  if (variable.references.some((use) => use.isWrite() && !use.init)) return false;
  return !module.isTypeScript || definition.type !== 'ImportBinding' || variable.references.some(isValueUse);
}

/** `isCurrent` says that the reference stands in the file that gets the check. */
export function ownClass(
  { name, methods }: ClassDeclaration,
  reference: Reference,
  module: Module,
  isCurrent: boolean,
): Meaning {
  if (isCurrent && isInReach(reference, module)) return byIdentity(reference.path);
  const label = name === 'default' ? (reference.path.at(-1) ?? name) : name;
  const reason = `The file does not load ${label}, so`;
  if (methods.length === 0) return within(OBJECT, { reason: `${reason} any object passes for it.` });
  return within(withMethods(label, methods), {
    reason: `${reason} any value with its methods passes for it.`,
  });
}

/** Whether the file has `new`, `extends` or `instanceof` before the name. */
function isUsedAsClass({ variable, path }: Reference): boolean {
  return variable!.references.some(({ identifier }) => {
    let use: Node = asNode(identifier);
    for (const key of path.slice(1)) {
      use = parentOf(use);
      if (use.type !== 'MemberExpression' || keyName(use.property, use.computed) !== key) return false;
    }
    const node = outermost(use);
    const parent = parentOf(node);
    if (parent.type === 'BinaryExpression') return parent.operator === 'instanceof' && parent.right === node;
    return parent.type === 'NewExpression' ?
        parent.callee === node
      : 'superClass' in parent && parent.superClass === node;
  });
}

/** Those of Node's modules that have classes, and load with no warning. */
const NODE_MODULE =
  /^(node:)?(buffer|child_process|crypto|dgram|events|fs|https?|net|stream|tls|url|worker_threads)$/;

/** Packages have copies of these, and Node itself takes them by their methods. */
const STREAM_METHODS = new Map([
  ['Stream', ['on']],
  ['EventEmitter', ['on']],
  ['Readable', ['pipe']],
  ['Writable', ['write']],
  ['Duplex', ['pipe', 'write']],
  ['Transform', ['pipe', 'write']],
]);

function nodeClassName({ specifier, path }: Imported): string | undefined {
  if (!NODE_MODULE.test(specifier)) return undefined;
  let value: unknown = createRequire(import.meta.url)(specifier);
  for (const key of path.filter((name) => name !== 'default')) {
    value = (value as Record<string, unknown> | undefined)?.[key];
  }
  return typeof value === 'function' && /^[A-Z]/.test(value.name) ? value.name : undefined;
}

export function packageType(
  imported: Imported,
  reference: Reference,
  module: Module,
  isCurrent: boolean,
): Meaning {
  const nodeClass = nodeClassName(imported);
  const methods = STREAM_METHODS.get(nodeClass ?? '');
  if (methods) return withMethods(nodeClass!, methods);
  if (isCurrent && isInReach(reference, module) && (nodeClass || isUsedAsClass(reference))) {
    return byIdentity(reference.path);
  }
  const name = reference.path.join('.') || 'The type';
  return unchecked(`${name} comes from "${imported.specifier}", and the file does not use it as a class.`);
}
