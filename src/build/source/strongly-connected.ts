// Tarjan's algorithm for strongly connected components. It does not recurse, so the call stack cannot overflow.

interface Visit<Node> {
  index: number;
  /** The lowest index that it leads back to. */
  lowest: number;
  next: Iterator<Node>;
}

/** Each group of nodes that lead to each other, after all the groups that it leads to. */
export function componentsOf<Node>(roots: Iterable<Node>, edgesOf: (node: Node) => Node[]): Node[][] {
  const components: Node[][] = [];
  const seen = new Set<Node>();
  const open: Node[] = [];
  const openIndexes = new Map<Node, number>();
  const path: Visit<Node>[] = [];

  function enter(node: Node): void {
    seen.add(node);
    openIndexes.set(node, open.length);
    path.push({ index: open.length, lowest: open.length, next: edgesOf(node).values() });
    open.push(node);
  }

  function leave({ index, lowest }: Visit<Node>): void {
    path.pop();
    if (lowest < index) {
      path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, lowest);
      return;
    }
    components.push(open.splice(index));
    for (const node of components.at(-1)!) openIndexes.delete(node);
  }

  for (const root of roots) {
    if (!seen.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const { done, value: node } = visit.next.next();
      if (done) leave(visit);
      else if (seen.has(node)) visit.lowest = Math.min(visit.lowest, openIndexes.get(node) ?? Infinity);
      else enter(node);
    }
  }
  return components;
}
