import { parse } from '../expression/parser.js';
import { expressionMatcher } from './expression-matcher.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern-matcher.js';

// Room for about 1,200 everyday expressions. Length counts, because a long one makes a large matcher.
const enum Room {
  Total = 20_000,
  PerEntry = 4,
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
  // A full cache starts afresh, which leaves no bookkeeping for a hit.
  used += source.length + Room.PerEntry;
  if (used > Room.Total) {
    chains = [];
    used = source.length;
  }
  const matcher =
    flags === undefined ?
      expressionMatcher(source, ...parse(source || 'any'))
    : patternMatcher(source, flags);
  chains[chain] = [source, flags, matcher, chains[chain]];
  return matcher;
};
