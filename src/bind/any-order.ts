// Binds arguments in any order, by bipartite matching. The graph links each argument to the slots that accept it.
import { accepts, type Matcher } from '../match/matcher.js';
import type { Assignment, BindFailure } from './assignment.js';

/** An argument or a slot. */
interface Vertex {
  side: 'argument' | 'slot';
  /** Its position among those of its side. */
  position: number;
  /** The vertices on the other side that it could pair with, earliest first. */
  candidates: Vertex[];
  /** True once its partner is settled. */
  isPaired: boolean;
}

interface Graph {
  argumentVertices: Vertex[];
  /** What must get a partner: required slots, and arguments that a rest slot would not take. */
  mustPair: Vertex[];
}

function createVertex(side: Vertex['side'], position: number): Vertex {
  return { side, position, candidates: [], isPaired: false };
}

function buildGraph(args: ArrayLike<unknown>, slots: Matcher[]): Graph {
  const rest = slots.find((slot) => slot.arity === 'rest');
  const slotVertices = slots.map((_, position) => createVertex('slot', position));
  const mustPair = slotVertices.filter(({ position }) => slots[position].arity === 'required');
  const argumentVertices: Vertex[] = [];

  // Each slot pairs at most two vertices: itself and one argument. If more than that must be paired, the call fails,
  // and the remaining arguments need not be read.
  const maxMustPair = 2 * slots.length;
  for (let index = 0; index < args.length && mustPair.length <= maxMustPair; index++) {
    const argument = createVertex('argument', index);
    argumentVertices.push(argument);
    const needsSlot = !rest || !accepts(rest, args[index]);
    if (needsSlot) mustPair.push(argument);

    for (const slot of slotVertices) {
      const matcher = slots[slot.position];
      // A slot prefers early arguments, so it never needs more candidates than there are slots.
      const isOfUse = needsSlot || slot.candidates.length < slots.length;
      if (matcher !== rest && isOfUse && accepts(matcher, args[index])) {
        slot.candidates.push(argument);
        argument.candidates.push(slot);
      }
    }
  }
  return { argumentVertices, mustPair };
}

/**
 * The first vertex that must get a partner and cannot. Augmenting paths are searched from each side
 * separately: if both sides can be satisfied, they can be satisfied together (the Mendelsohn-Dulmage
 * theorem).
 */
function findUnpairable(mustPair: Vertex[]): Vertex | undefined {
  const partners = new Map<Vertex, Vertex>();

  function findPartner(vertex: Vertex, visited: Set<Vertex>): boolean {
    const open = vertex.candidates.filter((candidate) => !candidate.isPaired);
    const partner =
      open.find((candidate) => !partners.has(candidate)) ??
      open.find((candidate) => movePartner(candidate, visited));
    if (!partner) return false;
    partners.set(partner, vertex);
    return true;
  }

  /** Frees a vertex by finding another partner for the one that has it now. */
  function movePartner(taken: Vertex, visited: Set<Vertex>): boolean {
    if (visited.has(taken)) return false;
    visited.add(taken);
    return findPartner(partners.get(taken)!, visited);
  }

  return mustPair.find((vertex) => !vertex.isPaired && !findPartner(vertex, new Set()));
}

/** Pairs an argument with the earliest slot that leaves a partner for every other vertex that needs one. */
function pairWithEarliestSlot(argument: Vertex, mustPair: Vertex[]): Vertex | undefined {
  argument.isPaired = true;
  for (const slot of argument.candidates) {
    if (slot.isPaired) continue;
    slot.isPaired = true;
    if (!findUnpairable(mustPair)) return slot;
    slot.isPaired = false;
  }
  return undefined;
}

/**
 * Gives each argument in turn the earliest slot that still leaves a place for every other argument and an
 * argument for every required slot.
 */
export function assignAnyOrder(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | BindFailure {
  const { argumentVertices, mustPair } = buildGraph(args, slots);
  const unpairable = findUnpairable(mustPair);
  if (unpairable?.side === 'slot') return { index: args.length, slot: unpairable.position };
  if (unpairable) return { index: unpairable.position, slot: slots.length };

  const restPosition = slots.findIndex((slot) => slot.arity === 'rest');
  return argumentVertices.map(
    (argument) => pairWithEarliestSlot(argument, mustPair)?.position ?? restPosition,
  );
}
