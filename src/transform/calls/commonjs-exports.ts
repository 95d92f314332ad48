// The exports of CommonJS, as people and compilers write them. Each must be set once, at the top level.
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
import { createTracer, type Exports, noExports, OWN, type Tracer } from './exports.js';
import type { Origins } from './origins.js';

const isNamed = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' &&
  isNamed(node.object, 'module') &&
  keyName(node.property, node.computed) === 'exports';

/** Whether an expression runs once, whenever the module is loaded. */
function runsOnce(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'Program') return true;
  const isChained = parent.type === 'AssignmentExpression' && parent.operator === '=';
  const passes = ['ExpressionStatement', 'SequenceExpression', 'VariableDeclarator', 'VariableDeclaration'];
  return (isChained || passes.includes(parent.type)) && runsOnce(parent);
}

/** What a target of assignment is given, where that is certain. */
function assignedTo(target: Node): Node | undefined {
  const assignment = parentOf(target);
  const isPlain = assignment.type === 'AssignmentExpression' && assignment.operator === '=';
  if (!isPlain || !runsOnce(assignment)) return undefined;
  let value: Node = assignment.right;
  while (value.type === 'AssignmentExpression' && value.operator === '=') value = value.right;
  return value;
}

class CommonJsReader {
  readonly found = noExports(true);
  /** False once the exports may be changed in a way that is not followed. */
  isCertain = true;
  readonly #trace: Tracer;
  readonly #assignedKeys = new Set<string>();

  constructor(readonly origins: Origins) {
    this.#trace = createTracer(origins, this.found);
  }

  readWhole(value: Node): void {
    const node = unwrap(value);
    if (node.type === 'CallExpression' && helperName(node) === '__toCommonJS') this.#readEsbuildExports(node);
    else if (node.type === 'ObjectExpression') this.#readLiteral(node);
    else this.found.whole = this.#trace(node);
  }

  /** One mention of the object that is exported. */
  readUse(object: Node): void {
    const parent = parentOf(object);
    const statement = closest(object, (node) => parentOf(node).type === 'Program')!;
    const copied = copiedBy(statement, this.origins.file.code);
    if (copied) {
      if (!this.found.offsets.has(copied.start)) this.#spread(copied);
    } else if (parent.type === 'MemberExpression' && parent.object === object) {
      if (isWritten(parent)) this.#set(keyName(parent.property, parent.computed), assignedTo(parent));
    } else if (parent.type === 'CallExpression' && runsOnce(parent)) {
      this.#readCall(parent);
    } else if (parent.type !== 'UnaryExpression') {
      this.isCertain = false;
    }
  }

  #set(key: string | undefined, value: Node | undefined): void {
    // Compilers first set every export to `void 0`.
    if (value?.type === 'UnaryExpression' && value.operator === 'void' && !this.found.named.has(key!)) return;
    if (key === undefined) {
      this.isCertain = false;
      return;
    }
    this.found.named.set(key, value && !this.#assignedKeys.has(key) ? this.#trace(value) : OWN);
    this.#assignedKeys.add(key);
  }

  #spread(source: Node): void {
    const origin = this.#trace(source);
    if (origin !== OWN) this.found.spread.push(origin);
  }

  #readLiteral({ properties }: NodeOf<'ObjectExpression'>): void {
    const keyOf = (entry: Node): string | undefined =>
      entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    // A spread or a computed key may replace whatever stands before it.
    const lastOpen = properties.map(keyOf).lastIndexOf(undefined);
    for (const entry of properties.slice(Math.max(lastOpen, 0))) {
      const key = keyOf(entry);
      if (entry.type === 'SpreadElement') {
        this.#spread(entry.argument);
      } else if (key !== undefined) {
        this.#set(key, entry.kind === 'get' ? returnedBy(entry.value) : entry.value);
      }
    }
  }

  #readCall(call: Call): void {
    const [first, second, third] = call.arguments;
    switch (helperName(call)) {
      case 'defineProperty':
        this.#set(stringValue(second), gettersIn(third).get('get'));
        break;
      case '_export':
        this.#readGetters(second);
        break;
      case '__exportStar':
      case '_export_star':
        this.#spread(first);
        break;
      case '__reExport':
        this.#spread(second);
        break;
      default:
        this.isCertain = false;
    }
  }

  /** esbuild writes `__export(getters, { name: () => value }); module.exports = __toCommonJS(getters)`. */
  #readEsbuildExports({ arguments: [getters] }: Call): void {
    for (const statement of this.origins.file.program.body) {
      const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (call?.type !== 'CallExpression' || helperName(call) !== '__export') continue;
      if (getters?.type !== 'Identifier' || !isNamed(call.arguments[0], getters.name)) continue;
      this.#readGetters(call.arguments[1]);
    }
  }

  #readGetters(object: Node | undefined): void {
    for (const [key, value] of gettersIn(object)) this.#set(key, value);
  }
}

/** `undefined` for a file that is no CommonJS module. */
export function readCommonJsExports(origins: Origins): Exports | undefined {
  const { file } = origins;
  const reader = new CommonJsReader(origins);
  const typeScriptExport = file.program.body.find((statement) => statement.type === 'TSExportAssignment');
  if (typeScriptExport) {
    reader.readWhole(typeScriptExport.expression);
    return reader.found;
  }

  const mentions = file.nodes
    .filter((node) => isModuleExports(node) || isNamed(node, 'exports'))
    .filter((node) => file.scopes.isGlobalUse(node.type === 'MemberExpression' ? node.object : node))
    .filter((node) => !isDeadCode(node))
    .sort((first, second) => first.start - second.start);
  if (mentions.length === 0) return undefined;

  const [replaced, ...replacedAgain] = mentions.filter(isWritten);
  const whole = replaced && isModuleExports(replaced) ? assignedTo(replaced) : undefined;
  if (replaced && (!whole || replacedAgain.length > 0)) return noExports(true);
  if (whole) reader.readWhole(whole);

  for (const object of mentions.filter((node) => !isWritten(node))) {
    // After `module.exports` is replaced, `exports` is another object.
    const isExported = !replaced || (isModuleExports(object) && object.start > replaced.start);
    if (isExported) reader.readUse(object);
  }
  return reader.isCertain ? reader.found : noExports(true);
}
