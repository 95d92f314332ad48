// Reads CommonJS exports, hand-written or compiled. An export is certain if it is set once, at the top level.
import type { SourceFile } from '../source/source-file.js';
import {
  type Call,
  closest,
  isWritten,
  keyName,
  type Node,
  type NodeOf,
  parentOf,
  stringValue,
  unwrap,
} from '../source/syntax.js';
import { copiedBy, gettersIn, helperName, isDeadCode, returnedBy } from './compiled.js';
import { emptyTable, type Export, type ExportTable } from './export-table.js';

type Assigned = Export & { node: Node };

const isNamed = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' &&
  isNamed(node.object, 'module') &&
  keyName(node.property, node.computed) === 'exports';

/** `exports` or `module.exports` */
export const isExportsObject = (node: Node): boolean => isModuleExports(node) || isNamed(node, 'exports');

/** Whether an expression runs once, whenever the module is loaded. */
function runsOnce(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'Program') return true;
  const isChained = parent.type === 'AssignmentExpression' && parent.operator === '=';
  const passes = ['ExpressionStatement', 'SequenceExpression', 'VariableDeclarator', 'VariableDeclaration'];
  return (isChained || passes.includes(parent.type)) && runsOnce(parent);
}

/** The value that a target is assigned with `=`. After any other write, the export is the target, and uncertain. */
function assignedTo(target: Node): Assigned {
  const assignment = parentOf(target);
  if (assignment.type !== 'AssignmentExpression' || assignment.operator !== '=') {
    return { node: target, isUncertain: true };
  }
  let node: Node = assignment.right;
  while (node.type === 'AssignmentExpression' && node.operator === '=') node = node.right;
  return { node, isUncertain: !runsOnce(assignment) };
}

/** A getter that does more than to return a value gives an uncertain export. */
const exportOfGetter = (value: Node | undefined, holder: Node): Assigned =>
  value ? { node: value } : { node: holder, isUncertain: true };

class CommonJsReader {
  readonly #starExports = new Set<Node>();

  constructor(
    readonly file: SourceFile,
    readonly table = emptyTable(true),
  ) {}

  readModuleValue(moduleValue: Assigned): void {
    const node = unwrap(moduleValue.node);
    this.table.isUncertain ||= moduleValue.isUncertain === true;
    if (node.type === 'CallExpression' && helperName(node) === '__toCommonJS') this.#readEsbuildExports(node);
    else if (node.type === 'ObjectExpression') this.#readLiteral(node);
    else this.table.moduleValue = { node };
  }

  /** One mention of the object that is exported. */
  readUse(object: Node): void {
    const parent = parentOf(object);
    const statement = closest(object, (node) => parentOf(node).type === 'Program')!;
    const copied = copiedBy(statement, this.file.code);
    if (copied) {
      this.#addStarExport(copied);
    } else if (parent.type === 'MemberExpression' && parent.object === object) {
      if (isWritten(parent)) this.#set(keyName(parent.property, parent.computed), assignedTo(parent));
    } else if (parent.type === 'CallExpression') {
      this.table.isUncertain ||= !runsOnce(parent);
      this.#readCall(parent);
    } else if (parent.type !== 'UnaryExpression') {
      this.table.isUncertain = true;
    }
  }

  #set(key: string | undefined, exported: Assigned): void {
    const { named } = this.table;
    const value = exported.isUncertain ? undefined : exported.node;
    // Compilers first set every export to `void 0`.
    if (value?.type === 'UnaryExpression' && value.operator === 'void' && !named.has(key!)) return;
    if (key === undefined) this.table.isUncertain = true;
    else named.set(key, named.has(key) ? { ...exported, isUncertain: true } : exported);
  }

  #addStarExport(node: Node | undefined): void {
    if (!node || this.#starExports.has(node)) return;
    this.#starExports.add(node);
    this.table.starExports.push({ node });
  }

  #readLiteral(literal: NodeOf<'ObjectExpression'>): void {
    const { properties } = literal;
    this.table.literal = literal;
    const keyOf = (entry: Node): string | undefined =>
      entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    // A spread or a computed key may replace whatever stands before it.
    const lastOpen = properties.map(keyOf).lastIndexOf(undefined);
    properties.forEach((entry, index) => {
      const key = keyOf(entry);
      if (entry.type === 'SpreadElement') {
        this.table.starExports.push({ node: entry.argument, isUncertain: index < lastOpen });
      } else if (key !== undefined) {
        const exported =
          entry.kind === 'get' ? exportOfGetter(returnedBy(entry.value), entry) : { node: entry.value };
        this.#set(key, index < lastOpen ? { ...exported, isUncertain: true } : exported);
      }
    });
  }

  #readCall(call: Call): void {
    const [first, second, third] = call.arguments;
    switch (helperName(call)) {
      case 'defineProperty':
        this.#set(stringValue(second), exportOfGetter(gettersIn(third).get('get'), call));
        break;
      case '_export':
        this.#readGetters(second);
        break;
      case '__exportStar':
      case '_export_star':
        this.#addStarExport(first);
        break;
      case '__reExport':
        this.#addStarExport(second);
        break;
      default:
        this.table.isUncertain = true;
    }
  }

  /** esbuild writes `__export(getters, { name: () => value }); module.exports = __toCommonJS(getters)`. */
  #readEsbuildExports({ arguments: [getters] }: Call): void {
    for (const statement of this.file.program.body) {
      const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (call?.type !== 'CallExpression' || helperName(call) !== '__export') continue;
      if (getters?.type !== 'Identifier' || !isNamed(call.arguments[0], getters.name)) continue;
      this.#readGetters(call.arguments[1]);
    }
  }

  #readGetters(object: Node | undefined): void {
    for (const [key, value] of gettersIn(object)) this.#set(key, exportOfGetter(value, object!));
  }
}

/** What TypeScript's `export =` is given counts as if `module.exports` were. `table` has the file's other exports. */
export function readExportAssignment(file: SourceFile, { moduleValue, ...table }: ExportTable): ExportTable {
  const reader = new CommonJsReader(file, table);
  if (moduleValue && 'node' in moduleValue) reader.readModuleValue(moduleValue);
  return reader.table;
}

/** `undefined` for a file that is no CommonJS module. */
export function readCommonJsExports(file: SourceFile): ExportTable | undefined {
  const all = file.nodes
    .filter((node) => isExportsObject(node) && !isDeadCode(node))
    .sort((first, second) => first.start - second.start);
  const nameOf = (node: Node): Node => (node.type === 'MemberExpression' ? node.object : node);
  const own = all.filter((node) => file.scopes.isGlobalUse(nameOf(node)));
  // A UMD hands the object to a function of its own.
  const passedToFactory = all.filter(
    (node) => file.scopes.variableOf(nameOf(node))?.defs[0]?.type === 'Parameter',
  );
  const reader = new CommonJsReader(file);
  if (own.length + passedToFactory.length === 0) return undefined;

  const replacements = own.filter(isWritten);
  const replaced = replacements.filter(isModuleExports).at(-1);
  reader.table.isUncertain = replacements.length > (replaced ? 1 : 0);
  if (replaced) reader.readModuleValue(assignedTo(replaced));

  for (const object of own.filter((node) => !isWritten(node))) {
    // After `module.exports` is replaced, `exports` is another object, unless it is replaced too.
    const isSame = isModuleExports(object) || replacements.length > 1;
    if (!replaced || (isSame && object.start > replaced.start)) reader.readUse(object);
  }
  if (reader.table.named.size === 0 && !replaced && reader.table.starExports.length === 0) {
    for (const object of passedToFactory) reader.readUse(object);
    reader.table.isUncertain = true;
  }
  return reader.table;
}
