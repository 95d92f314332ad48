import type { Node } from '../../source/syntax.js';
import { AssignmentReader } from './assignments.js';
import { type CallSite, CallSiteReader } from './call-sites.js';
import { connect, surely } from './flow-graph.js';
import { mayBeData } from './source-texts.js';
import type { ValueReader } from './values.js';

/** Adds to the graph where the values of a file go, and gives its calls. `texts` come from `findTexts`. */
export function readFlows(values: ValueReader, texts: Set<Node>, forwarders = new Set<Node>()): CallSite[] {
  new AssignmentReader(values).read();
  const sites = new CallSiteReader(values, forwarders).read();
  const { stringified, sourceTexts } = values.graph;
  connect([surely(sourceTexts)], surely(stringified));
  for (const text of texts) {
    connect(values.valueOf(text), surely(mayBeData(text, values) ? stringified : sourceTexts));
  }
  return sites;
}
