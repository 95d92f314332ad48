// Sets of files, as one bit for each. They stay small where many helpers are needed by many files.
import { componentsOf } from './strongly-connected.js';

export const bitAt = (index: number): bigint => 1n << BigInt(index);

export const hasSeveralBits = (bits: bigint): boolean => (bits & (bits - 1n)) !== 0n;

/** Gives each node of a graph its own bits, and those of every node that leads to it. */
export function spreadBits<Node>(
  own: (readonly [Node, bigint])[],
  edgesOf: (node: Node) => Node[],
): Map<Node, bigint> {
  const bits = new Map<Node, bigint>();
  const bitsOf = (node: Node): bigint => bits.get(node) ?? 0n;
  for (const [node, added] of own) bits.set(node, bitsOf(node) | added);
  for (const component of componentsOf([...bits.keys()], edgesOf).reverse()) {
    const added = component.reduce((all, node) => all | bitsOf(node), 0n);
    for (const node of component.flatMap(edgesOf)) bits.set(node, bitsOf(node) | added);
  }
  return bits;
}
