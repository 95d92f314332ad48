import { Arity } from '../expression/parser.js';
import { accepts, type Matcher } from '../match/matcher.js';
import type { Assignment, Mismatch } from './assignment.js';

/** Gives each argument in turn the first free slot that accepts it, or -1. A rest slot is always free. */
export const assignFirstFit = (args: ArrayLike<unknown>, slots: Matcher[]): Assignment => {
  const taken: boolean[] = [];
  return Array.from(args, (value) => {
    const found = slots.findIndex((slot, position) => !taken[position] && accepts(slot, value));
    if (found >= 0) taken[found] = slots[found].arity !== Arity.Rest;
    return found;
  });
};

/**
 * Gives each argument in turn the earliest slot that still leaves a place for every other argument and an
 * argument for every required slot. In the graph, slots are the nodes below `slots.length`, and arguments follow.
 */
export const assignAnyOrder = (args: ArrayLike<unknown>, slots: Matcher[]): Assignment | Mismatch => {
  const count = slots.length;
  const rest = slots.findIndex((slot) => slot.arity === Arity.Rest);
  const links: number[][] = slots.map(() => []);
  // The nodes that must get a partner: required slots, and arguments that a rest slot would not take.
  const needy = [...slots.keys()].filter((slot) => slots[slot].arity === Arity.Required);
  const paired = new Set<number>();

  // Once the needy arguments outnumber the slots, one of them is at fault.
  for (let index = 0; index < args.length && needy.length <= 2 * count; index++) {
    const node = links.push([]) - 1;
    const isNeedy = rest < 0 || !accepts(slots[rest], args[index]);
    if (isNeedy) needy.push(node);
    slots.forEach((matcher, slot) => {
      // A slot prefers early arguments, so it never needs more candidates than there are slots.
      if (slot !== rest && (isNeedy || links[slot].length < count) && accepts(matcher, args[index])) {
        links[slot].push(node);
        links[node].push(slot);
      }
    });
  }

  // Augmenting paths, for each side apart: where both sides can be served, they can be served at once
  // (the Mendelsohn-Dulmage theorem).
  const findStranded = (): number | undefined => {
    const claims = new Map<number, number>();
    const claim = (node: number, seen: Set<number>): boolean => {
      const open = links[node].filter((other) => !paired.has(other));
      const partner =
        open.find((other) => !claims.has(other)) ??
        open.find((other) => !seen.has(other) && claim(claims.get(other)!, seen.add(other)));
      if (partner !== undefined) claims.set(partner, node);
      return partner !== undefined;
    };
    return needy.find((node) => !paired.has(node) && !claim(node, new Set()));
  };

  const stranded = findStranded();
  if (stranded !== undefined) {
    return stranded < count ?
        { index: args.length, slot: stranded }
      : { index: stranded - count, slot: count };
  }

  const tryPair = (slot: number): boolean => {
    if (paired.has(slot)) return false;
    paired.add(slot);
    if (findStranded() !== undefined) paired.delete(slot);
    return paired.has(slot);
  };
  return links.slice(count).map((candidates, index) => {
    paired.add(count + index);
    return candidates.find(tryPair) ?? rest;
  });
};
