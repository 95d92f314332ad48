// Which of a package's checked functions it may call itself, and which calls those are.
import { shownPath } from '../../modules/files.js';
import { lazily } from '../../source/lazily.js';
import { isOneOf, type Node } from '../../source/syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import { ArgumentAccess } from '../functions/argument-access.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { isIsolated } from '../functions/selection.js';
import { AssignmentReader } from './assignments.js';
import { type CallSite, CallSiteReader } from './call-sites.js';
import {
  connect,
  type Flow,
  FlowGraph,
  LAST_POSITION,
  perhaps,
  type Position,
  surely,
} from './flow-graph.js';
import type { GivenName, OwnCode } from './own-code.js';
import { findPortableFunctions, functionAround } from './portable-functions.js';
import { ValueReader } from './values.js';

/** A slot that all files share, or a part of one. */
type SharedSlot = [key: string, position?: Position];

function readFile(module: Module, path: string, graph: FlowGraph, code: OwnCode): CallSite[] {
  const values = new ValueReader(graph, module, path, code.resolveImport);
  new AssignmentReader(values).read();
  return new CallSiteReader(values, code.forwarders).read();
}

function addName(name: GivenName, graph: FlowGraph): void {
  const value = [surely(graph.slot(name.node))];
  if (name.as === 'module') return connect(value, surely(graph.exported('default', name.path)));
  const isSetter = name.as === 'setter';
  connect(value, surely(isSetter ? graph.setter(name.key) : graph.property(name.key)));
  connect(value, isSetter ? surely(graph.setters) : perhaps(graph.members));
}

const sharedSlotsIn = ({ previous }: Flow): SharedSlot[] =>
  [...previous.keys()].flatMap(({ key, partOf }): SharedSlot[] => {
    if (key !== undefined) return [[key]];
    return partOf?.slot.key === undefined ? [] : [[partOf.slot.key, partOf.position]];
  });

const sitesReachedBy = (flow: Flow, sites: CallSite[]): CallSite[] =>
  sites.filter(({ callee }) => flow.reaches(callee));

function handedOver(call: ModuleNode | undefined): string {
  const place = call && ` at ${shownPath(call.module.path!)}:${call.module.positionOf(call.node.start).line}`;
  return `The package may call it through other code${place ?? ''}, and such a call cannot be told from a user's.`;
}

const RUNS_ELSEWHERE = 'Its source text may be run elsewhere.';
const CANNOT_READ_MARK =
  "The package calls it, and its parameters leave no way to tell that call from a user's.";

export class OwnCalls {
  /** The functions that must tell the package's calls from others. */
  readonly called = new Set<Node>();
  /** Those that can have no check, each with the reason. */
  readonly unchecked = new Map<Node, string>();
  /** The sites that need a mark, by their files. */
  readonly #sites = new Map<Module, CallSite[]>();
  readonly #portable: Set<Node>;
  readonly #shared: SharedSlot[];

  constructor(readonly code: OwnCode) {
    const graph = new FlowGraph();
    const allSites = new Map(code.modules.map((each) => [each, readFile(each, each.path!, graph, code)]));
    for (const name of code.names) addName(name, graph);
    connect([surely(graph.property('constructor'))], perhaps(graph.members));
    this.#portable = findPortableFunctions(code.modules, graph);
    for (const [module, sites] of allSites) allSites.set(module, this.#markable(sites, graph));
    this.#findUnchecked(graph);

    const checked = code.callees.filter(({ node }) => !this.unchecked.has(node));
    const slots = checked.map(({ node }) => graph.slot(node));
    const flow = graph.follow(slots, 'possible');
    for (const [module, sites] of allSites) this.#sites.set(module, sitesReachedBy(flow, sites));
    const leading = flow.leadingTo([...this.#sites.values()].flat().map(({ callee }) => callee));
    for (const { module, node } of checked.filter((_, index) => leading.has(slots[index]))) {
      if (!isImplementation(node) || new ArgumentAccess(node, module).canReadMark) this.called.add(node);
      else this.unchecked.set(node, CANNOT_READ_MARK);
    }
    this.#shared = sharedSlotsIn(flow);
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

  /** For what another tool has made of a file. `matches` leads from each function of the file to what it became. */
  sitesInCompiled(module: Module, compiled: Module, matches: Map<Node, Node>): CallSite[] {
    if (this.sitesIn(module).length === 0) return [];
    const matching = (originals: Set<Node>): Set<Node> =>
      new Set([...matches].filter(([original]) => originals.has(original)).map(([, node]) => node));
    const graph = new FlowGraph();
    const code = { ...this.code, forwarders: matching(this.code.forwarders) };
    const sites = readFile(compiled, module.path!, graph, code);
    const starts = [
      ...[...matching(this.called)].map((node) => graph.slot(node)),
      ...this.#shared.map(([key, position]) =>
        position === undefined ? graph.slot(key) : graph.slot(key).part(position),
      ),
    ];
    const portable = matching(this.#portable);
    return sitesReachedBy(graph.follow(starts, 'possible'), sites).filter(
      ({ node }) => !functionAround(node, (fn) => isIsolated(fn) || portable.has(fn)),
    );
  }

  /** A function that may run elsewhere gets no marks. Unless it is sure to, its calls may be made here too. */
  #markable(sites: CallSite[], graph: FlowGraph): CallSite[] {
    return sites.filter(({ node, callee }) => {
      const around = functionAround(node, (fn) => isIsolated(fn) || this.#portable.has(fn));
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
    const toUnmarkable = flow.leadingTo([graph.unmarkable]);
    const toAnyOtherCode = flow.leadingTo([graph.unmarkable, ...foreignArguments]);
    callees.forEach(({ node, isWrapped }, index) => {
      const leading = isWrapped ? toUnmarkable : toAnyOtherCode;
      if (this.#portable.has(node)) this.unchecked.set(node, RUNS_ELSEWHERE);
      else if (leading.has(slots[index])) this.unchecked.set(node, handedOver(leading.get(slots[index])));
    });
  }
}
