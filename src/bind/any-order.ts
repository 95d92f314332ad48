// A matching in the graph that links each argument with the slots that accept it.
import { accepts, type Matcher } from '../match/matcher.js';
import type { Assignment, Mismatch } from './assignment.js';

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
  needy: Vertex[];
}

function createVertex(side: Vertex['side'], position: number): Vertex {
  return { side, position, candidates: [], isPaired: false };
}

function buildGraph(args: ArrayLike<unknown>, slots: Matcher[]): Graph {
  const rest = slots.find((slot) => slot.arity === 'rest');
  const slotVertices = slots.map((_, position) => createVertex('slot', position));
  const needy = slotVertices.filter(({ position }) => slots[position].arity === 'required');
  const argumentVertices: Vertex[] = [];

  // Each slot serves itself and one argument. Past that many, one of the needy is at fault already.
  const maxNeedy = 2 * slots.length;
  for (let index = 0; index < args.length && needy.length <= maxNeedy; index++) {
    const argument = createVertex('argument', index);
    argumentVertices.push(argument);
    const isNeedy = !rest || !accepts(rest, args[index]);
    if (isNeedy) needy.push(argument);

    for (const slot of slotVertices) {
      const matcher = slots[slot.position];
      // A slot prefers early arguments, so it never needs more candidates than there are slots.
      const isOfUse = isNeedy || slot.candidates.length < slots.length;
      if (matcher !== rest && isOfUse && accepts(matcher, args[index])) {
        slot.candidates.push(argument);
        argument.candidates.push(slot);
      }
    }
  }
  return { argumentVertices, needy };
}

/**
 * The first needy vertex that can get no partner. It looks for augmenting paths from each side apart: where both
 * sides can be served, they can be served at once (the Mendelsohn-Dulmage theorem).
 */
function findStranded(needy: Vertex[]): Vertex | undefined {
  const claimants = new Map<Vertex, Vertex>();

  function claimPartner(vertex: Vertex, visited: Set<Vertex>): boolean {
    const open = vertex.candidates.filter((candidate) => !candidate.isPaired);
    const partner =
      open.find((candidate) => !claimants.has(candidate)) ??
      open.find((candidate) => moveClaimant(candidate, visited));
    if (!partner) return false;
    claimants.set(partner, vertex);
    return true;
  }

  /** Frees a vertex by finding its claimant another partner. */
  function moveClaimant(claimed: Vertex, visited: Set<Vertex>): boolean {
    if (visited.has(claimed)) return false;
    visited.add(claimed);
    return claimPartner(claimants.get(claimed)!, visited);
  }

  return needy.find((vertex) => !vertex.isPaired && !claimPartner(vertex, new Set()));
}

/** Pairs an argument with its earliest slot that strands nobody, and returns that slot. */
function settle(argument: Vertex, needy: Vertex[]): Vertex | undefined {
  argument.isPaired = true;
  for (const slot of argument.candidates) {
    if (slot.isPaired) continue;
    slot.isPaired = true;
    if (!findStranded(needy)) return slot;
    slot.isPaired = false;
  }
  return undefined;
}

/**
 * Gives each argument in turn the earliest slot that still leaves a place for every other argument and an
 * argument for every required slot.
 */
export function assignAnyOrder(args: ArrayLike<unknown>, slots: Matcher[]): Assignment | Mismatch {
  const { argumentVertices, needy } = buildGraph(args, slots);
  const stranded = findStranded(needy);
  if (stranded?.side === 'slot') return { index: args.length, slot: stranded.position };
  if (stranded) return { index: stranded.position, slot: slots.length };

  const restPosition = slots.findIndex((slot) => slot.arity === 'rest');
  return argumentVertices.map((argument) => settle(argument, needy)?.position ?? restPosition);
}
