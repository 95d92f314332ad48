import { parse } from '../expression/parser.js';
import { expressionMatcher } from './expression-matcher.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern-matcher.js';

// Room for about 1,000 everyday expressions. An entry costs its length, and more for itself and each array in it.
const enum Room {
  Total = 30_000,
  PerMatcher = 20,
}

type Entry = [source: string, flags: string | undefined, matcher: Matcher, next: Entry | undefined];

const enum At {
  Source,
  Flags,
  Matcher,
  Next,
}

// Engines inline a search of these chains, where a Map costs a call that takes longer than the check.
let chains: Entry[] = [];
let used = 0;

/** The matcher of an expression or, with `flags`, of a RegExp: a literal one is a new object at each call. */
export const matcherForText = (source: string, flags?: string): Matcher => {
  const chain = (source.length + source.charCodeAt(0)) & 255;
  for (let entry: Entry | undefined = chains[chain]; entry; entry = entry[At.Next]) {
    if (entry[At.Source] === source && entry[At.Flags] === flags) return entry[At.Matcher];
  }
  const matcher =
    flags === undefined ?
      expressionMatcher(source, ...parse(source || 'any'))
    : patternMatcher(source, flags);
  // A full cache starts afresh, which leaves no bookkeeping for a hit.
  if (used > Room.Total) {
    chains = [];
    used = 0;
  }
  used += source.length + Room.PerMatcher * source.split('[').length;
  chains[chain] = [source, flags, matcher, chains[chain]];
  return matcher;
};
