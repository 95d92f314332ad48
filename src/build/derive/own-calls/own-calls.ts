// Finds which of its checked functions a package may call itself, and where. Most packages call their own functions
// with values that their published types forbid. So each such call gets a mark that makes the callee skip its checks
// (see output/support/marks.ts), and a function that may be called where no mark can be placed gets no check.
import { shownPath } from '../../modules/files.js';
import { isRelative, looksLikeAlias } from '../../modules/specifiers.js';
import { lazily } from '../../source/lazily.js';
import { closest, isOneOf, parentOf, type Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { closuresIn } from '../evaluation/values.js';
import { ArgumentAccess } from '../functions/argument-access.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { isIsolated } from '../functions/selection.js';
import type { CallSite } from './call-sites.js';
import { connect, FlowGraph, LAST_POSITION, leadingTo, perhaps, type Slot, surely } from './flow-graph.js';
import { findPortableCode, RUNS_ELSEWHERE } from './portable-functions.js';
import { readFlows } from './read-flows.js';
import { findTexts } from './source-texts.js';
import { ValueReader } from './values.js';

/** A public function that may get a check. */
interface Callee extends ModuleNode {
  /** The property names under which it is declared. */
  keys?: string[];
  /** Whether it is public through another package's wrapper, such as `memo`, whose calls are the user's. */
  isWrapped?: boolean;
}

interface OwnCode {
  packageName: string;
  evaluator: PackageEvaluator;
  modules: Module[];
  callees: Callee[];
  /** The functions that only pass their arguments on to a public one. */
  forwarders: Set<Node>;
}

function readFile(module: Module, path: string, graph: FlowGraph, code: OwnCode): CallSite[] {
  const values = new ValueReader(graph, module, path, (specifier) => {
    const found = code.evaluator.files.resolve(path, specifier);
    const isOwn =
      isRelative(specifier) ||
      looksLikeAlias(specifier) ||
      `${specifier}/`.startsWith(`${code.packageName}/`);
    return found.length > 0 || isOwn ? found : 'foreign';
  });
  return readFlows(values, findTexts(values), code.forwarders);
}

/** Adds the names that functions get as the package loads, which the syntax alone may not show. */
function addLoadedNames({ callees, evaluator }: OwnCode, graph: FlowGraph): void {
  for (const { node, keys = [] } of callees) {
    for (const key of keys) graph.addMember(key, [surely(graph.slot(node))]);
  }
  for (const path of evaluator.files.modules.keys()) {
    const exported = closuresIn(evaluator.valuesOf(path)).map(({ node }) => surely(graph.slot(node)));
    connect(exported, surely(graph.exported('default', path)));
  }
  for (const [node, { computedKeys, setterKeys }] of evaluator.evaluation.usages) {
    for (const key of computedKeys) graph.addMember(key, [surely(graph.slot(node))]);
    for (const key of setterKeys) graph.addSetter(key, node);
  }
}

/**
 * The nearest function around a site whose source text may run elsewhere. The search starts at the parent, because a
 * callback site's node may itself be a function, and its mark goes outside that.
 */
const portableAround = ({ node }: CallSite, portable: Set<Node>): Node | undefined =>
  closest(parentOf(node), (fn) => isIsolated(fn) || portable.has(fn));

function handedOver(call: ModuleNode | undefined): string {
  const place = call && ` at ${shownPath(call.module.path!)}:${call.module.positionOf(call.node.start).line}`;
  return `The package may call it through other code${place ?? ''}, and such a call cannot be told from a user's.`;
}

const CANNOT_READ_MARK =
  "The package calls it, and its parameters leave no way to tell that call from a user's.";

export class OwnCalls {
  /** The checked functions that the package may call, and that must therefore read the mark. */
  readonly called = new Set<Node>();
  /** The functions that can have no check, each with the reason. */
  readonly unchecked = new Map<Node, string>();
  /** The sites that need a mark, by their files. */
  readonly #sites = new Map<Module, CallSite[]>();
  readonly #portable: Set<Node>;
  /** The slots that all files share, and their arguments and results, that a checked function may reach. */
  readonly #shared: Slot[];

  constructor(readonly code: OwnCode) {
    const graph = new FlowGraph();
    const allSites = new Map(code.modules.map((each) => [each, readFile(each, each.path!, graph, code)]));
    addLoadedNames(code, graph);
    connect([surely(graph.property('constructor'))], perhaps(graph.members));
    this.#portable = findPortableCode(code.modules, graph);
    for (const [module, sites] of allSites) allSites.set(module, this.#markable(sites, graph));
    this.#findUnchecked(graph);

    const checked = code.callees.filter(({ node }) => !this.unchecked.has(node));
    const slots = checked.map(({ node }) => graph.slot(node));
    const flow = graph.follow(slots, 'possible');
    for (const [module, sites] of allSites) {
      const reached = sites.filter(({ callee }) => flow.has(callee));
      this.#sites.set(module, reached);
    }
    const ends = [...this.#sites.values()].flat().map(({ callee }) => callee);
    const leading = leadingTo(ends, flow);
    for (const { module, node } of checked.filter((_, index) => leading.has(slots[index]))) {
      if (!isImplementation(node) || new ArgumentAccess(node, module).canReadMark) this.called.add(node);
      else this.unchecked.set(node, CANNOT_READ_MARK);
    }
    this.#shared = [...flow.keys()].filter((slot) => (slot.partOf?.slot ?? slot).key !== undefined);
  }

  /** Whether all marks are set and read in one file. */
  readonly isInOneFile = lazily(() => {
    const marking = [...this.#sites].filter(([, sites]) => sites.length > 0).map(([module]) => module);
    const reading = this.code.callees.filter(({ node }) => this.called.has(node));
    return new Set([...marking, ...reading.map(({ module }) => module)]).size === 1;
  });

  /** The names of the type guards, assertions and functions that never return, by whose calls TypeScript narrows. */
  readonly narrowingNames = lazily(() => {
    const nodes = this.code.modules.flatMap(({ file, isTypeScript }) => (isTypeScript ? file.nodes : []));
    const narrowing = nodes.filter((node) => {
      const result = isImplementation(node) ? node.returnType?.typeAnnotation : undefined;
      return result !== undefined && isOneOf(result, 'TSTypePredicate', 'TSNeverKeyword');
    });
    return new Set(narrowing.map((fn) => lastKeyOf(functionName(fn))));
  });

  sitesIn(module: Module): CallSite[] {
    return this.#sites.get(module) ?? [];
  }

  /** The sites to mark in the compiled form of a file. `matches` maps each of its functions to the compiled one. */
  sitesInCompiled(module: Module, compiled: Module, matches: Map<Node, Node>): CallSite[] {
    if (this.sitesIn(module).length === 0) return [];
    const matching = (originals: Set<Node>): Set<Node> =>
      new Set([...matches].filter(([original]) => originals.has(original)).map(([, node]) => node));
    const graph = new FlowGraph();
    const code = { ...this.code, forwarders: matching(this.code.forwarders) };
    const sites = readFile(compiled, module.path!, graph, code);
    const starts = [
      ...[...matching(this.called)].map((node) => graph.slot(node)),
      ...this.#shared.map(({ key, partOf }) =>
        partOf ? graph.slot(partOf.slot.key!).part(partOf.position) : graph.slot(key!),
      ),
    ];
    const flow = graph.follow(starts, 'possible');
    const portable = matching(this.#portable);
    return sites.filter((site) => flow.has(site.callee) && !portableAround(site, portable));
  }

  /**
   * Drops the sites in functions whose source text may run elsewhere, where the helpers of marks are missing. If such a
   * function may run here too, what it calls loses its check.
   */
  #markable(sites: CallSite[], graph: FlowGraph): CallSite[] {
    return sites.filter((site) => {
      const { callee } = site;
      const around = portableAround(site, this.#portable);
      if (around && !isIsolated(around)) {
        connect(callee.sources.map(surely), surely(callee));
        connect([surely(callee)], surely(graph.unmarkable));
      }
      return !around;
    });
  }

  #findUnchecked(graph: FlowGraph): void {
    const { callees } = this.code;
    const slots = callees.map(({ node }) => graph.slot(node));
    const flow = graph.follow(slots, 'sure');
    const foreignArguments = Array.from({ length: LAST_POSITION + 1 }, (_, at) => graph.foreign.part(at));
    const toUnmarkable = leadingTo([graph.unmarkable], flow);
    const toAnyOtherCode = leadingTo([graph.unmarkable, ...foreignArguments], flow);
    callees.forEach(({ node, isWrapped }, index) => {
      const leading = isWrapped ? toUnmarkable : toAnyOtherCode;
      if (this.#portable.has(node)) this.unchecked.set(node, RUNS_ELSEWHERE);
      else if (leading.has(slots[index])) this.unchecked.set(node, handedOver(leading.get(slots[index])));
    });
  }
}
